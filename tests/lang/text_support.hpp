#pragma once

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {

/// The built-in grammars that hear open text.
inline const std::vector<std::string> text_grammars = {"english", "words", "english-ud"};
/// Those of them that give a treebank's columns.
inline const std::vector<std::string> annotating_grammars = {"words", "english-ud"};

/// Each cell of the first column, followed by a bar.
inline std::string first_column(WordBank& bank, std::string_view text) {
  std::string cells;
  for (const Row& row : query(bank, text)) cells += row[0] + '|';
  return cells;
}

/// Each sentence's text, followed by a bar.
inline std::string texts_of(const ScratchCorpus& corpus) {
  std::string texts;
  for (const Sentence& sentence : corpus.sentences()) texts.append(sentence.meta_value("text")) += '|';
  return texts;
}

inline std::string sentences_in(const std::string& grammar, std::string_view text,
                                const std::string& name = "a.txt") {
  ScratchCorpus corpus;
  corpus.options.grammar = Grammar::load(grammar);
  corpus.add(text, name);
  return texts_of(corpus);
}

/// `expected` has a bar after each sentence.
inline void check_sentences(std::string_view text, const std::string& expected,
                            const std::string& name = "a.txt") {
  for (const std::string& grammar : text_grammars) {
    INFO(grammar);
    CHECK(sentences_in(grammar, text, name) == expected);
  }
}

/// The cells of one column of CoNLL-U, from 0, with a space after each.
inline std::string conllu_column(const std::string& conllu, std::size_t column) {
  std::string cells;
  std::istringstream lines(conllu);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    std::istringstream row(line);
    std::string cell;
    for (std::size_t i = 0; i <= column; ++i) std::getline(row, cell, '\t');
    cells += cell + ' ';
  }
  return cells;
}

}  // namespace proplet::testing
