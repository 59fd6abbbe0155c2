#pragma once

#include "lang/lag/definition.hpp"
#include "lang/lexicon/prose/word.hpp"

namespace proplet::hearing {

using prose::Word;
using prose::Words;

/// How a grammar wants its input cut into words. Space always separates words.
struct Tokeniser {
  bool splits_letters = false;
  std::vector<std::pair<std::string, std::string>> respellings;
  grammar::Regex tokens;                 // what is one word in spite of the marks in it; may be null
  std::vector<std::string> punctuation;  // each is a word wherever it stands; longest first
  std::vector<std::string> edges;        // each is a word at the start or the end of another
  std::vector<std::string> clitics;      // each is a word at the end of another, in any letter case

  /// `text` must be UTF-8.
  [[nodiscard]] std::vector<Word> split(std::string_view text) const;
  /// For text that has been cut into words already, at single spaces. They are only respelt.
  [[nodiscard]] std::vector<Word> split_at_spaces(std::string_view text) const;
};

/// What the words cover of the text, on one line.
std::string line_of(std::string_view text, Words words);

}  // namespace proplet::hearing
