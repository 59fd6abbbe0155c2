#include "lang/la/learn/gold.hpp"

#include <algorithm>

#include "lang/io/conllu/cells.hpp"
#include "lang/io/conllu/residue.hpp"
#include "lang/io/conllu/written_sentence.hpp"
#include "storage/base/text.hpp"

namespace proplet::learning {
namespace {

namespace conllu = corpus::conllu;

struct WrittenToken {
  std::string form;
  std::uint32_t words = 1;
  bool has_space_after = true;
};

std::string first_value(const Proplet& proplet, std::string_view attribute) {
  const std::vector<Value>& values = proplet.values(attribute);
  return values.empty() ? "" : values.front().text;
}

/// A model keeps its texts in lines with tabs, and a sentence's text has only single spaces.
std::string tidied(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  const auto doubles = std::ranges::unique(text, [](char a, char b) { return a == ' ' && b == ' '; });
  text.erase(doubles.begin(), doubles.end());
  return std::string(corpus::trimmed(text));
}

std::string form_or_blank(std::string text) {
  text = tidied(std::move(text));
  return text.empty() ? "_" : text;
}

/// Many treebanks show their spaces only in the sentence's text.
void take_spaces_from(std::string_view text, std::vector<WrittenToken>& tokens) {
  std::vector<bool> spaces;
  for (const WrittenToken& token : tokens) {
    if (!text.starts_with(token.form)) return;
    text.remove_prefix(token.form.size());
    spaces.push_back(text.starts_with(' '));
    text = corpus::trimmed(text);
  }
  for (std::size_t i = 0; i < tokens.size(); ++i) tokens[i].has_space_after = spaces[i];
}

bool has_paragraph_mark(const Sentence& sentence, const conllu::Residue& residue) {
  return std::ranges::any_of(sentence.meta,
                             [](const auto& pair) { return pair.first.starts_with("newpar"); }) ||
         std::ranges::any_of(residue.odd_comments(), [](const auto& comment) {
           return corpus::trimmed(comment.second.substr(comment.second.find('#') + 1)) == "newpar";
         });
}

}  // namespace

GoldSentence GoldReader::read(const Sentence& sentence) {
  const conllu::Residue residue(sentence.source);
  const std::vector<Proplet>& proplets = sentence.proplets;
  const bool has_tree =
      !residue.has(conllu::Flag::no_tree) &&
      std::ranges::all_of(proplets, [](const Proplet& word) { return !word.values("rel").empty(); });
  GoldSentence gold;
  gold.starts_paragraph = sentence.document_number != last_document_ ||
                          sentence.number != last_sentence_ + 1 || has_paragraph_mark(sentence, residue);
  last_document_ = sentence.document_number;
  last_sentence_ = sentence.number;

  for (const Proplet& proplet : proplets) {
    std::vector<Feature> features = proplet.features;
    gold.is_misspelt.push_back(std::erase(features, Feature{"Typo", {Value::plain("Yes")}}) > 0);
    const std::string feats = conllu::spell_cell(conllu::feats, features, true);
    const bool lacks_lemma = residue.has(conllu::Flag::no_lemmas) ||
                             residue.cell_spelling(gold.words.size(), conllu::lemma) == "_";
    const auto head = std::ranges::lower_bound(proplets, proplet.head, {}, &Proplet::wrn);
    gold.words.push_back({.form = form_or_blank(first_value(proplet, "sur")),
                          .lemma = lacks_lemma ? "" : tidied(proplet.core),
                          .upos = keep(tidied(first_value(proplet, "upos"))),
                          .xpos = keep(tidied(first_value(proplet, "xpos"))),
                          .feats = keep(feats == "_" ? "" : tidied(feats)),
                          .deprel = keep(has_tree ? form_or_blank(first_value(proplet, "rel")) : ""),
                          .head = proplet.head == 0 || head == proplets.end()
                                      ? 0
                                      : static_cast<std::uint32_t>(head - proplets.begin() + 1)});
  }

  std::vector<WrittenToken> tokens;
  const std::vector<conllu::MultiwordToken> ranges = conllu::multiword_tokens(sentence);
  auto range = ranges.begin();
  for (std::size_t word = 0; word < proplets.size(); word += tokens.back().words) {
    if (range == ranges.end() || range->first != word) {
      tokens.push_back({gold.words[word].form, 1, conllu::has_space_after(proplets[word])});
      continue;
    }
    tokens.push_back(
        {form_or_blank(range->form), static_cast<std::uint32_t>(range->end - word), range->has_space_after});
    ++range;
  }
  take_spaces_from(sentence.meta_value("text"), tokens);
  for (const WrittenToken& token : tokens) {
    gold.tokens.push_back({{gold.text.size(), gold.text.size() + token.form.size()}, token.words});
    gold.text.append(token.form).append(token.has_space_after && &token != &tokens.back() ? " " : "");
  }
  return gold;
}

prose::TreeSentence bare_words_of(const prose::TreeSentence& sentence) {
  prose::TreeSentence bare{.text = sentence.text, .tokens = sentence.tokens};
  for (const prose::TreeWord& word : sentence.words) bare.words.push_back({word.form});
  return bare;
}

}  // namespace proplet::learning
