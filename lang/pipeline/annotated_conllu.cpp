#include "lang/pipeline/annotated_conllu.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lang/io/conllu/chunk.hpp"
#include "lang/io/conllu/lines.hpp"
#include "lang/io/text/cleaning.hpp"

namespace proplet::corpus::conllu {
namespace {

void spell_comment(std::string_view key, std::string_view value, std::string& out) {
  spell_meta({key, value}, out);
  out += '\n';
}

void spell_number(std::size_t number, std::string& out) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

void spell_cell(std::string_view cell, std::string& out) { (out += '\t') += cell.empty() ? "_" : cell; }

void spell_word(std::size_t number, const prose::TreeWord& word, std::string_view misc, std::string& out) {
  spell_number(number, out);
  for (const std::string_view cell :
       {std::string_view(word.form), std::string_view(word.lemma), word.upos, word.xpos, word.feats})
    spell_cell(cell, out);
  spell_cell(word.deprel.empty() ? "" : fmt::format_int(word.head).c_str(), out);
  for (const std::string_view cell : {word.deprel, std::string_view(), misc}) spell_cell(cell, out);
  out += '\n';
}

}  // namespace

void spell_tree(const prose::TreeSentence& sentence, const TreeComments& comments, std::string& out) {
  if (!comments.document.empty())
    spell_comment("newdoc id", prose::with_single_spaces(comments.document), out);
  if (comments.begins_paragraph) out += "# newpar\n";
  spell_comment("sent_id", comments.sent_id, out);
  spell_comment("text", sentence.text, out);
  const std::string_view text = sentence.text;
  std::size_t number = 1;
  for (const auto& [span, words] : sentence.tokens) {
    const bool has_tree = !sentence.words.at(number - 1).deprel.empty();
    std::string_view misc =
        has_tree && span.end < text.size() && text[span.end] != ' ' ? "SpaceAfter=No" : "";
    if (words > 1) {
      fmt::format_to(std::back_inserter(out), "{}-{}\t{}\t_\t_\t_\t_\t_\t_\t_", number, number + words - 1,
                     text.substr(span.begin, span.end - span.begin));
      spell_cell(std::exchange(misc, ""), out);
      out += '\n';
    }
    for (const std::size_t end = number + words; number < end; ++number)
      spell_word(number, sentence.words.at(number - 1), misc, out);
  }
  out += '\n';
}

storage::SentenceBatch map_trees(std::string text) {
  MappedChunk mapped = map_chunk({std::move(text), 1, {}, "the grammar's CoNLL-U", {}});
  if (!mapped.bad.empty()) throw Error(mapped.bad.front().kind, mapped.bad.front().message);
  return std::move(mapped.batch);
}

std::string sentence_id(std::string_view document, std::uint64_t number) {
  // Universal Dependencies allows no space in an id, and keeps the slash for parallel treebanks.
  std::string id = prose::with_single_spaces(document);
  std::ranges::replace_if(
      id, [](char c) { return c == ' ' || c == '/'; }, '_');
  return fmt::format("{}-{}", id, number);
}

}  // namespace proplet::corpus::conllu
