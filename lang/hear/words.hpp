#pragma once

#include <span>

#include "lang/grammar/definition.hpp"

namespace proplet::hearing {

struct Word {
  std::string surface;  // to look up
  std::size_t begin;    // its bytes in the input
  std::size_t end;
};
using Words = std::span<const Word>;

/// How a grammar wants its input cut into words and sentences. Space always separates words.
struct Tokeniser {
  bool splits_letters = false;
  std::vector<std::pair<std::string, std::string>> respellings;
  grammar::Regex tokens;                 // what is one word in spite of the marks in it; may be null
  std::vector<std::string> punctuation;  // each is a word wherever it stands; longest first
  std::vector<std::string> edges;        // each is a word at the start or the end of another
  std::vector<std::string> clitics;      // each is a word at the end of another, in any letter case
  std::vector<std::string> sentence_ends;
  std::vector<std::string> sentence_starts;  // before these, the mark of an abbreviation ends a sentence too

  /// `text` must be UTF-8.
  [[nodiscard]] std::vector<Word> split(std::string_view text) const;
  /// A sentence ends at a blank line, and at the first space after one of the sentence_ends.
  [[nodiscard]] std::vector<Words> sentences(std::string_view text, Words words) const;
};

/// What the words cover of the text, on one line.
std::string line_of(std::string_view text, Words words);

}  // namespace proplet::hearing
