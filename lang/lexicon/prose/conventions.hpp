#pragma once

// What a grammar declares about the way its language is written. docs/text.md explains each declaration.

#include <absl/container/flat_hash_set.h>

#include "lang/lag/definition.hpp"
#include "lang/lexicon/prose/annotator.hpp"
#include "lang/lexicon/prose/word.hpp"

namespace proplet::prose {

class WordList {
 public:
  void add(std::string word) { words_.insert(std::move(word)); }
  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] bool has(std::string_view word) const {
    return words_.contains(absl::string_view(word.data(), word.size()));
  }
  /// A word that is listed in small letters may also be written with capitals.
  [[nodiscard]] bool has_in_any_case(std::string_view word) const;

 private:
  absl::flat_hash_set<std::string> words_;
};

/// Safe to use from many threads.
struct Conventions {
  /// True of the declarations that the constructor reads.
  static bool declares(std::string_view keyword);
  /// Throws an input error with file, line and cause.
  explicit Conventions(const grammar::Definition& definition);

  std::vector<std::string> sentence_ends;
  WordList sentence_starts;
  WordList reporting_verbs;
  std::vector<grammar::Regex> asides;

  // Each of these is listed with its mark.
  WordList titles;                   // never end a sentence
  WordList numbering_abbreviations;  // are abbreviations only before a number
  WordList abbreviations;            // end a sentence before one of the sentence_starts
  WordList final_abbreviations;      // end a sentence before any capital
  std::vector<grammar::Regex> initials;
  WordList words_before_ordinals;
  WordList words_after_ordinals;

  WordList elisions;         // such as l', which is a word of its own
  WordList joining_words;    // never end a heading
  WordList compound_starts;  // keep their hyphen at the end of a line

  /// Cuts text into words. Where a grammar has no way of its own, this is empty and plain_words() does it.
  std::function<std::vector<Word>(std::string_view text)> cut_words;
  /// Asks the grammar's lexicon about a word in small letters. It is empty if there is no lexicon.
  std::function<bool(const std::string& word)> knows;

  /// The length of the sentence-end that the text ends with, or 0.
  [[nodiscard]] std::size_t final_mark_bytes(std::string_view text) const;
  [[nodiscard]] bool is_initial(std::string_view word) const;
  /// Whether the word, with its mark, is an abbreviation wherever it stands.
  [[nodiscard]] bool is_abbreviation(std::string_view word) const;
};

}  // namespace proplet::prose
