#pragma once

// A bank's treebank sentences, in the form that an annotator gives.

#include <set>

#include "lang/lexicon/prose/annotator.hpp"

namespace proplet::learning {

struct GoldSentence : prose::TreeSentence {
  bool starts_paragraph = false;
  /// For each word, whether it had Universal Dependencies' Typo=Yes. That is taken out of its features, since
  /// a model would guess it of any word that it does not know.
  std::vector<bool> is_misspelt;

  [[nodiscard]] bool has_tree() const { return !words.front().deprel.empty(); }
};

class GoldReader {
 public:
  /// The sentence must be a treebank's. The result's views live as long as the reader.
  GoldSentence read(const Sentence& sentence);

 private:
  std::string_view keep(std::string cell) { return *cells_.insert(std::move(cell)).first; }

  std::set<std::string> cells_;
  std::uint64_t last_sentence_ = 0;
  std::uint64_t last_document_ = 0;
};

/// With its tokens and the forms of its words, and nothing else.
prose::TreeSentence bare_words_of(const prose::TreeSentence& sentence);

}  // namespace proplet::learning
