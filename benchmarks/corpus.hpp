#pragma once

#include <absl/container/flat_hash_map.h>
#include <proplet/proplet.hpp>

#include <array>

namespace proplet::bench {

using Number = std::uint32_t;

/// A row of the peers' table `words`, less its id: see peers/sqlite-schema.sql.
struct Word {
  Number sent, prn, wrn, lemma, form, kind, upos, xpos, feats, rel, misc, head, place, turn;

  [[nodiscard]] std::array<Number, 14> cells() const { return std::bit_cast<std::array<Number, 14>>(*this); }
};

/// A corpus as ready-cut columns. Ids start at 1, so the first word and sentence are empty.
struct Columns {
  struct SentenceRow {
    Number document = 0;
    Number first_word = 0;
    std::string comments{};
  };

  std::vector<Word> words{Word{}};
  std::vector<SentenceRow> sentences{{}};
  std::vector<std::string> texts{""};
  std::vector<bool> is_lemma{false};

  Number symbol(const std::string& text);
  /// One that no word has, if the text is unknown.
  [[nodiscard]] Number find(const std::string& text) const;
  /// The id after the sentence's last word.
  [[nodiscard]] Number end_of(Number sentence) const;
  /// symbols.csv, sentences.csv and words.csv.
  void write_csv(const std::filesystem::path& folder) const;

 private:
  absl::flat_hash_map<std::string, Number> numbers_{{"", 0}};
};

/// A corpus, and its copies. Each copy has its own names for the rare words, so that the vocabulary grows.
class Corpus {
 public:
  /// Keeps its own files in `folder`.
  Corpus(const Snapshot& original, const std::filesystem::path& folder);

  /// Writes a file for each copy, up to the first sentence that reaches `words`.
  void write(std::uint64_t words, const std::filesystem::path& folder) const;
  /// The same words.
  [[nodiscard]] Columns cut(std::uint64_t words) const;

 private:
  void add(const Sentence& sentence);
  [[nodiscard]] bool is_renamed(Number lemma, Number copy) const;

  std::string text_;
  Columns columns_;
  std::vector<Number> counts_;  // by lemma
};

/// A treebank of made-up words with Zipf frequencies, for where there is no real one.
std::string generate_treebank(std::uint64_t words);

}  // namespace proplet::bench
