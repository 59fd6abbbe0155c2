// parse() and hear().

#include <fmt/core.h>

#include <algorithm>

#include "lang/grammar/compiled.hpp"
#include "lang/hear/motor.hpp"
#include "lang/hear/proplets.hpp"
#include "lang/hear/sentences.hpp"
#include "storage/text.hpp"

namespace proplet {
namespace {

using hearing::Numbering;
using hearing::Program;
using hearing::Words;

// All of an input is in memory until it is stored.
constexpr std::size_t max_input_words = 500'000;

const Program& program_of(const Grammar& grammar) {
  return *grammar::Compiled::of(grammar, Grammar::Kind::hear).hear;
}

struct Derived {
  Parse parse;
  std::optional<Sentence> revised;  // the last sentence, as the first reading leaves it
};

/// In one derivation, whose rules begin each sentence and join it to the one before.
Derived derive_whole(const Program& program, std::string_view text, Words words, const HearOptions& options,
                     const Numbering& numbering, std::optional<Sentence> last) {
  hearing::Symbols symbols(&program.symbols);
  hearing::Lexicon lexicon(program, symbols);
  hearing::StoredSentence stored;
  if (last && !program.resumptions.empty()) stored = hearing::restore(std::move(*last), program, symbols);

  hearing::Motor motor(program, lexicon, symbols, words, options);
  Derived derived{{.refusal = motor.run({numbering.next_prn, numbering.counts, stored.nodes})}, {}};
  if (!derived.parse.ok()) return derived;
  for (const hearing::Branch& branch : motor.branches()) {
    options.cancel.throw_if_cancelled();
    derived.parse.reading_count = hearing::add_readings(derived.parse.reading_count, branch.readings);
    if (derived.parse.readings.size() == std::max<std::size_t>(options.max_readings, 1)) continue;
    const hearing::Transcript transcript(branch, stored, program, symbols);
    if (derived.parse.readings.empty()) derived.revised = transcript.revised();
    derived.parse.readings.push_back(transcript.sentences(text, words));
  }
  return derived;
}

Derived derive_by_sentence(const Program& program, std::string_view text, Words words,
                           const HearOptions& options, Numbering numbering, std::optional<Sentence> last) {
  hearing::SentenceHearer hearer(program, options);
  const std::vector<Words> sentences = program.tokeniser.sentences(text, words);
  Derived derived{{.reading_count = 1}, {}};
  std::vector<Sentence> earlier;
  const auto join = [&](std::vector<Sentence>& before, Sentence sentence, Numbering& numbers, bool is_best) {
    numbers.admit(program, sentence);
    if (!before.empty()) hearing::chain(before.back(), sentence);
    if (std::optional<Sentence> stored = before.empty() ? last : std::nullopt) {
      if (hearing::chain(*stored, sentence) && is_best) derived.revised = std::move(stored);
    }
    before.push_back(std::move(sentence));
  };
  for (const Words& sentence : sentences) {
    Parse parse = hearer.hear(text, sentence, static_cast<std::size_t>(sentence.data() - words.data()));
    if (!parse.ok()) return {std::move(parse), {}};
    const double readings =
        static_cast<double>(derived.parse.reading_count) * static_cast<double>(parse.reading_count);
    derived.parse.reading_count =
        hearing::add_readings(static_cast<std::uint64_t>(std::min(readings, 1e18)), 0);
    if (&sentence != &sentences.back()) {
      join(earlier, std::move(parse.readings.front().front()), numbering, true);
      continue;
    }
    for (std::vector<Sentence>& reading : parse.readings) {
      Numbering numbers = numbering;
      const bool is_best = derived.parse.readings.empty();
      join(derived.parse.readings.emplace_back(earlier), std::move(reading.front()), numbers, is_best);
    }
  }
  return derived;
}

Derived derive(const Program& program, std::string_view input, const HearOptions& options,
               const Numbering& numbering, std::optional<Sentence> last) {
  const std::string text = text::nfc(input);
  const std::vector<hearing::Word> words = program.tokeniser.split(text);
  if (words.size() > max_input_words) {
    throw Error(
        ErrorKind::limit,
        fmt::format("one input is limited to {} words: give it line by line, or load it", max_input_words));
  }
  if (program.tokeniser.sentence_ends.empty() || words.empty())
    return derive_whole(program, text, words, options, numbering, std::move(last));
  return derive_by_sentence(program, text, words, options, numbering, std::move(last));
}

}  // namespace

Parse parse(const Grammar& grammar, std::string_view text, const HearOptions& options) {
  const Program& program = program_of(grammar);
  return derive(program, text, options, Numbering(program), std::nullopt).parse;
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options) {
  const Program& program = program_of(grammar);
  Transaction transaction = bank.begin();
  if (!options.document.empty()) transaction.continue_document(options.document);
  const std::optional<Sentence> last = transaction.last_sentence();
  Derived derived = derive(program, text, options, Numbering(program, transaction, last), last);
  if (!derived.parse.ok()) return std::move(derived.parse);

  hearing::declare_links(program, transaction);
  for (const Sentence& sentence : derived.parse.readings.front()) {
    options.cancel.throw_if_cancelled();
    transaction.append(sentence);
  }
  if (derived.revised) transaction.replace(std::move(*derived.revised));
  transaction.commit();
  return std::move(derived.parse);
}

}  // namespace proplet
