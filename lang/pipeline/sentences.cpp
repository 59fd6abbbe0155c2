#include "lang/pipeline/sentences.hpp"

#include <algorithm>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/proplets.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/words.hpp"
#include "lang/meaning/reference/mention.hpp"
#include "lang/pipeline/fallback.hpp"

namespace proplet::hearing {

std::vector<Word> words_to_hear(const grammar::Compiled& grammar, const prose::TreeSentence& sentence,
                                bool is_tokenised) {
  return is_tokenised ? grammar.hear->tokeniser.split_at_spaces(sentence.text)
                      : prose::words_of(*grammar.conventions, sentence.text, sentence.asides);
}

SentenceHearer::SentenceHearer(const grammar::Compiled& grammar, const HearOptions& options, NameTest is_met)
    : grammar_(grammar),
      program_(*grammar.hear),
      options_(options),
      loan_(program_.shelf->borrow(program_, std::move(is_met))) {}

Parse SentenceHearer::hear(const prose::TreeSentence& input, Words words, std::size_t words_before) {
  // In a shorter sentence the learned tree gains little, and would overrule the book's readings of gapping.
  constexpr std::size_t long_sentence = 20;
  constexpr std::size_t readings_compared = 16;
  const std::size_t wanted = std::max<std::size_t>(options_.max_readings, 1);
  const bool may_choose = options_.lenient && grammar_.definition.fallback && words.size() >= long_sentence;
  Parse parse =
      derive(input.text, words, words_before, may_choose ? std::max(wanted, readings_compared) : wanted);
  if (!(parse.ok() ? may_choose && parse.readings.size() > 1 : options_.lenient)) return parse;

  std::optional<LearnedReading> learned = hear_by_fallback(grammar_, input, options_);
  if (learned && !parse.ok()) return {.readings = {{std::move(learned->sentence)}}, .reading_count = 1};
  if (learned) {
    const auto compared = std::span(parse.readings).first(std::min(parse.readings.size(), readings_compared));
    const auto best = parse.readings.begin() + static_cast<std::ptrdiff_t>(learned->nearest(compared, words));
    std::rotate(parse.readings.begin(), best, best + 1);
  }
  parse.readings.resize(std::min(parse.readings.size(), wanted));
  return parse;
}

Parse SentenceHearer::derive(std::string_view text, Words words, std::size_t words_before,
                             std::size_t most_readings) {
  Motor motor(program_, loan_->lexicon, loan_->symbols, words, options_);
  Parse parse{.refusal = motor.run({.words_before = words_before})};
  if (!parse.ok()) return parse;
  parse.reading_count = motor.branches().size();
  const StoredSentence none;
  for (const Branch& branch : motor.branches()) {
    if (parse.readings.size() == most_readings) break;
    parse.readings.push_back(Transcript(branch, none, program_, loan_->symbols).sentences(text, words));
    parse.readings.back().front().meta = {{"text", std::string(text)}};
  }
  return parse;
}

Sentence unparsed_sentence(std::string_view text, Words words, const Refusal& refusal) {
  Sentence sentence{.proplets = {}, .meta = {{"text", std::string(text)}}};
  for (const Word& word : words) {
    const auto wrn = static_cast<std::uint32_t>(sentence.proplets.size() + 1);
    sentence.proplets.push_back({"word", word.surface, {{"sur", {Value::plain(word.surface)}}}, 1, wrn});
  }
  constexpr std::array causes = {"unknown", "misfit", "incomplete", "ambiguous", "long"};
  sentence.proplets[std::min(refusal.position, words.size()) - 1].set(
      "stop", {Value::plain(causes.at(static_cast<std::size_t>(refusal.cause)))});
  return sentence;
}

void declare_links(const Program& program, Transaction& transaction) {
  if (program.reference) transaction.declare_link(reference::reference_attribute);
  for (Attribute attribute = 0; attribute < program.attributes.size(); ++attribute) {
    if (program.is_link(attribute) && !program.transients[attribute])
      transaction.declare_link(program.attributes[attribute]);
  }
}

}  // namespace proplet::hearing
