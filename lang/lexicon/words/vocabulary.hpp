#pragma once

// A grammar's open word classes and their inflection. One set of rules serves both ways: a form is
// recognised by finding the words that would produce it.

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "lang/lag/definition.hpp"
#include "lang/lexicon/words/dictionary.hpp"

namespace proplet::words {

/// `inflect CLASS FORM`, with the rows of `irregular`.
struct Inflection {
  struct Way {
    bool is_variant = false;  // `also`: it adds to what the first other way gives
    grammar::Regex listed{};  // which of the dictionary's irregular forms; else the endings count
    std::string old_ending{};
    std::string new_ending{};
    grammar::Regex only_for{};  // may be null
  };
  std::string name;
  std::string word_class;
  std::vector<Way> ways{};
  absl::flat_hash_map<std::string, std::vector<std::string>> irregular_forms{};
  absl::flat_hash_map<std::string, std::vector<std::string>> irregular_words{};  // by form
};

/// `trait CLASS NAME {MARKS} [FEATURES]`. A word has it by a mark in the dictionary, or by a `words` line.
struct Trait {
  std::string name;
  std::string word_class;
  std::vector<std::string> marks;
  grammar::Line line;
};

/// One way to understand a word form.
struct Analysis {
  std::string word_class;
  std::string word;
  const Inflection* inflection = nullptr;  // null for the word as it is
  bool is_variant = false;                 // not the form that would be said first
  bool is_listed = false;                  // by a `words` line, which makes it a usual use of the word
  std::uint32_t count = 0;
  std::vector<const Trait*> traits{};
  std::vector<const Trait*> rare_traits{};  // those of them that only unusual senses have
};

/// Safe to use from many threads.
class Vocabulary {
 public:
  /// True of the declarations that the constructor reads.
  static bool declares(std::string_view keyword);
  /// Throws an input error with file, line and cause.
  explicit Vocabulary(const grammar::Definition& definition);
  Vocabulary(const Vocabulary&) = delete;
  Vocabulary& operator=(const Vocabulary&) = delete;

  [[nodiscard]] const std::vector<Trait>& traits() const { return traits_; }
  [[nodiscard]] const Inflection* find_inflection(std::string_view name) const;

  /// Whether the grammar itself has the word.
  [[nodiscard]] bool lists(const std::string& word, const std::string& word_class) const {
    return own_words_.contains(Key(word_class, word));
  }
  /// Whether it is any form of a known word, of any class.
  [[nodiscard]] bool knows(const std::string& form) const;
  /// The usual form first. The word need not be known.
  [[nodiscard]] std::vector<std::string> forms(const Inflection& inflection, const std::string& word) const;
  /// As a form of the known words of this class; a null inflection asks for the word itself.
  [[nodiscard]] std::vector<Analysis> analyse(const std::string& form, const std::string& word_class,
                                              const Inflection* inflection) const;
  /// The same for the shortest word that a `guess` line allows.
  [[nodiscard]] std::optional<Analysis> guess(const std::string& form, const std::string& word_class,
                                              const Inflection* inflection) const;

 private:
  struct Guess {
    std::string word_class;
    grammar::Regex shape;
    grammar::Regex except;  // may be null
    std::vector<const Trait*> traits;
  };
  using Key = std::pair<std::string, std::string>;  // class and word

  // In vocabulary_reader.cpp.
  void read_inflection(const grammar::Declaration& declaration);
  void read_irregular(const grammar::Declaration& declaration);
  void read_trait(const grammar::Line& line);
  void read_words(const grammar::Declaration& declaration);
  void read_omitted(const grammar::Declaration& declaration);
  void read_guess(const grammar::Line& line);
  [[nodiscard]] std::vector<const Trait*> traits_named(const grammar::Line& line, std::size_t first) const;

  [[nodiscard]] std::vector<Analysis> candidates(const std::string& form, const std::string& word_class,
                                                 const Inflection* inflection, bool must_be_known) const;
  [[nodiscard]] bool is_known(const std::string& word, const std::string& word_class) const;
  void describe(Analysis& analysis) const;

  Dictionary dictionary_;
  std::vector<Inflection> inflections_;
  std::vector<Trait> traits_;
  absl::flat_hash_map<std::string, std::vector<std::size_t>> traits_by_mark_;
  absl::flat_hash_map<Key, std::vector<const Trait*>> own_words_;
  absl::flat_hash_set<Key> omitted_words_;
  std::vector<Guess> guesses_;
};

}  // namespace proplet::words
