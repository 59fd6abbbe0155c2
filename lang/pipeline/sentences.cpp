#include "lang/pipeline/sentences.hpp"

#include <algorithm>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/proplets.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/words.hpp"
#include "lang/meaning/reference/mention.hpp"

namespace proplet::hearing {
namespace {

Proplet* root_of(Sentence& sentence) {
  const auto root = std::ranges::find_if(sentence.proplets, [](const Proplet& proplet) {
    return proplet.head == 0 && proplet.kind != "word" && proplet.values("fnc").empty() &&
           proplet.values("mdd").empty() && proplet.values("pc").empty();
  });
  return root == sentence.proplets.end() ? nullptr : &*root;
}

}  // namespace

std::vector<Word> words_to_hear(const grammar::Compiled& grammar, const prose::TreeSentence& sentence,
                                bool is_tokenised) {
  return is_tokenised ? grammar.hear->tokeniser.split_at_spaces(sentence.text)
                      : prose::words_of(*grammar.conventions, sentence.text, sentence.asides);
}

Parse SentenceHearer::hear(std::string_view text, Words words, std::size_t words_before) {
  Motor motor(program_, loan_->lexicon, loan_->symbols, words, options_);
  Parse parse{.refusal = motor.run({.words_before = words_before})};
  if (!parse.ok()) return parse;
  parse.reading_count = motor.branches().size();
  const StoredSentence none;
  for (const Branch& branch : motor.branches()) {
    if (parse.readings.size() == std::max<std::size_t>(options_.max_readings, 1)) break;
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

bool chain(Sentence& earlier, Sentence& later) {
  Proplet* from = root_of(earlier);
  Proplet* to = root_of(later);
  if (from == nullptr || to == nullptr || earlier.treebank) return false;
  from->set("next", {Value::link(to->core, to->address())});
  to->set("prev", {Value::link(from->core, from->address())});
  return true;
}

void declare_links(const Program& program, Transaction& transaction) {
  if (program.reference) transaction.declare_link(reference::reference_attribute);
  for (Attribute attribute = 0; attribute < program.attributes.size(); ++attribute) {
    if (program.is_link(attribute) && !program.transients[attribute])
      transaction.declare_link(program.attributes[attribute]);
  }
}

}  // namespace proplet::hearing
