// parse() and hear().

#include <algorithm>

#include "lang/grammar/compiled.hpp"
#include "lang/hear/motor.hpp"
#include "lang/hear/proplets.hpp"
#include "storage/text.hpp"

namespace proplet {
namespace {

using hearing::Program;

// How many propositions back to look for a counter's last value.
constexpr Prn counter_reach = 256;

const Program& program_of(const Grammar& grammar) {
  return *grammar::Compiled::of(grammar, Grammar::Kind::hear).hear;
}

std::uint64_t highest_value(const Sentence& sentence, std::string_view attribute) {
  std::int64_t highest = 0;
  for (const Proplet& proplet : sentence.proplets) {
    for (const Value& value : proplet.values(attribute)) {
      highest = std::max(highest, text::parse_integer(value.text).value_or(0));
    }
  }
  return static_cast<std::uint64_t>(highest);
}

/// Counters go on from the newest sentence that has them, in any document, so that no number comes twice.
std::vector<std::uint64_t> last_counts(const Program& program, const Transaction& transaction,
                                       const std::optional<Sentence>& last_of_document) {
  const Snapshot snapshot = transaction.snapshot();
  const Prn next = transaction.next_prn();
  std::vector<std::uint64_t> counts;
  for (const hearing::Counter& counter : program.counters) {
    const std::string& attribute = program.attributes[counter.attribute];
    std::uint64_t count = 0;
    for (Prn prn = next - 1; count == 0 && prn > 0 && next - prn <= counter_reach; --prn) {
      if (const std::optional<Sentence> sentence = snapshot.sentence(prn))
        count = highest_value(*sentence, attribute);
    }
    counts.push_back(std::max(count, last_of_document ? highest_value(*last_of_document, attribute) : 0));
  }
  return counts;
}

struct Derived {
  Parse parse;
  std::optional<Sentence> revised;  // the last sentence, as the first reading leaves it
};

Derived derive(const Program& program, std::string_view input, const HearOptions& options,
               hearing::Context context, std::optional<Sentence> last) {
  const std::string text = text::nfc(input);
  const std::vector<hearing::Word> words = program.tokeniser.split(text);
  hearing::Symbols symbols(&program.symbols);
  hearing::StoredSentence stored;
  if (last && !program.resumptions.empty()) stored = hearing::restore(std::move(*last), program, symbols);
  context.last_sentence = stored.nodes;

  hearing::Motor motor(program, symbols, words, options);
  Derived derived{{.refusal = motor.run(context)}, {}};
  if (!derived.parse.ok()) return derived;
  for (const hearing::Branch& branch : motor.branches()) {
    options.cancel.throw_if_cancelled();
    const hearing::Transcript transcript(branch, stored, program, symbols);
    if (derived.parse.readings.empty()) derived.revised = transcript.revised();
    derived.parse.readings.push_back(transcript.sentences(text, words));
    derived.parse.reading_count = hearing::add_readings(derived.parse.reading_count, branch.readings);
  }
  return derived;
}

}  // namespace

Parse parse(const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return derive(program_of(grammar), text, options, {}, std::nullopt).parse;
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options) {
  const Program& program = program_of(grammar);
  Transaction transaction = bank.begin();
  if (!options.document.empty()) transaction.continue_document(options.document);
  const std::optional<Sentence> last = transaction.last_sentence();
  Derived derived =
      derive(program, text, options, {transaction.next_prn(), last_counts(program, transaction, last)}, last);
  if (!derived.parse.ok()) return std::move(derived.parse);

  for (const std::string& link : grammar::Compiled::of(grammar).definition.link_attributes) {
    transaction.declare_link(link);
  }
  for (const Sentence& sentence : derived.parse.readings.front()) {
    options.cancel.throw_if_cancelled();
    transaction.append(sentence);
  }
  if (derived.revised) transaction.replace(std::move(*derived.revised));
  transaction.commit();
  return std::move(derived.parse);
}

}  // namespace proplet
