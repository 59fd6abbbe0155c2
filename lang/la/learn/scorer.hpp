#pragma once

// Compares two analyses of one text as the CoNLL 2018 shared task does. Tokens and sentences agree if they
// cover the same characters. So do words, except that inside multiword tokens they are paired by their forms.

#include <proplet/train.hpp>

#include "lang/la/learn/gold.hpp"

namespace proplet::learning {

class Scorer {
 public:
  /// Both must spell the same stretch of text, but for spaces and for what a reader of text tidies away.
  void add(std::span<const GoldSentence> gold, std::span<const prose::TreeSentence> heard);
  [[nodiscard]] GrammarScores scores() const;

 private:
  struct Count {
    std::uint64_t gold = 0;
    std::uint64_t heard = 0;
    std::uint64_t right = 0;
  };

  Count tokens_;
  Count sentences_;
  Count words_;
  std::uint64_t upos_ = 0;
  std::uint64_t xpos_ = 0;
  std::uint64_t feats_ = 0;
  std::uint64_t lemmas_ = 0;
  std::uint64_t heads_ = 0;
  std::uint64_t relations_ = 0;
};

}  // namespace proplet::learning
