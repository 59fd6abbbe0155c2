#include "lang/hear/sentences.hpp"

#include <algorithm>

#include "lang/hear/motor.hpp"
#include "lang/hear/proplets.hpp"
#include "storage/text.hpp"

namespace proplet::hearing {
namespace {

// How many propositions back to look for a counter's last value.
constexpr Prn counter_reach = 256;

std::uint64_t highest_value(const Sentence& sentence, std::string_view attribute) {
  std::int64_t highest = 0;
  for (const Proplet& proplet : sentence.proplets) {
    for (const Value& value : proplet.values(attribute)) {
      highest = std::max(highest, text::parse_integer(value.text).value_or(0));
    }
  }
  return static_cast<std::uint64_t>(highest);
}

Proplet* root_of(Sentence& sentence) {
  const auto root = std::ranges::find_if(sentence.proplets, [](const Proplet& proplet) {
    return proplet.head == 0 && proplet.kind != "word" && proplet.values("fnc").empty() &&
           proplet.values("mdd").empty() && proplet.values("pc").empty();
  });
  return root == sentence.proplets.end() ? nullptr : &*root;
}

}  // namespace

Parse SentenceHearer::hear(std::string_view text, Words words, std::size_t words_before) {
  Motor motor(program_, lexicon_, symbols_, words, options_);
  Parse parse{.refusal = motor.run({.words_before = words_before})};
  if (!parse.ok()) return parse;
  parse.reading_count = motor.branches().size();
  const StoredSentence none;
  for (const Branch& branch : motor.branches()) {
    if (parse.readings.size() == std::max<std::size_t>(options_.max_readings, 1)) break;
    parse.readings.push_back(Transcript(branch, none, program_, symbols_).sentences(text, words));
  }
  return parse;
}

Sentence unparsed_sentence(std::string_view text, Words words, const Refusal& refusal) {
  Sentence sentence{.proplets = {}, .meta = {{"text", line_of(text, words)}}};
  for (const Word& word : words) {
    const auto wrn = static_cast<std::uint32_t>(sentence.proplets.size() + 1);
    sentence.proplets.push_back({"word", word.surface, {{"sur", {Value::plain(word.surface)}}}, 1, wrn});
  }
  constexpr std::array causes = {"unknown", "misfit", "incomplete", "ambiguous", "long"};
  sentence.proplets[std::min(refusal.position, words.size()) - 1].set(
      "stop", {Value::plain(causes.at(static_cast<std::size_t>(refusal.cause)))});
  return sentence;
}

/// Counters go on from the newest sentence that has them, in any document, so that no number comes twice.
Numbering::Numbering(const Program& program, const Transaction& transaction,
                     const std::optional<Sentence>& last)
    : next_prn(transaction.next_prn()) {
  const Snapshot snapshot = transaction.snapshot();
  for (const Counter& counter : program.counters) {
    const std::string& attribute = program.attributes[counter.attribute];
    std::uint64_t count = 0;
    for (Prn prn = next_prn - 1; count == 0 && prn > 0 && next_prn - prn <= counter_reach; --prn) {
      if (const std::optional<Sentence> sentence = snapshot.sentence(prn))
        count = highest_value(*sentence, attribute);
    }
    counts.push_back(std::max(count, last ? highest_value(*last, attribute) : 0));
  }
}

void Numbering::admit(const Program& program, Sentence& sentence) {
  const Prn shift = next_prn - 1;
  for (Proplet& proplet : sentence.proplets) {
    proplet.prn += shift;
    next_prn = std::max(next_prn, proplet.prn + 1);
    for (Feature& feature : proplet.features) {
      for (Value& value : feature.values) value.target.prn += value.kind == Value::Kind::link ? shift : 0;
    }
  }
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const std::string& attribute = program.attributes[program.counters[i].attribute];
    for (Proplet& proplet : sentence.proplets) {
      std::vector<Value> values = proplet.values(attribute);
      for (Value& value : values) {
        if (const auto number = text::parse_integer(value.text))
          value.text = std::to_string(static_cast<std::uint64_t>(*number) + counts[i]);
      }
      proplet.set(attribute, std::move(values));
    }
    counts[i] = std::max(counts[i], highest_value(sentence, attribute));
  }
}

bool chain(Sentence& earlier, Sentence& later) {
  Proplet* from = root_of(earlier);
  Proplet* to = root_of(later);
  if (from == nullptr || to == nullptr || earlier.treebank) return false;
  from->set("next", {Value::link(to->core, to->address())});
  to->set("prev", {Value::link(from->core, from->address())});
  return true;
}

void declare_links(const Program& program, Transaction& transaction) {
  for (Attribute attribute = 0; attribute < program.attributes.size(); ++attribute) {
    if (program.is_link(attribute) && !program.transients[attribute])
      transaction.declare_link(program.attributes[attribute]);
  }
}

}  // namespace proplet::hearing
