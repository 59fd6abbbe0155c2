#pragma once

// What the network is told of a word: its form, its beginning and ending, its shape, the spaces around it
// and the lexicon's hints. Each feature that was frequent enough in training has a row of weights.
//
//   features  from the key of a feature to the number of its row

#include "lang/la/learn/model/lexicon.hpp"
#include "lang/lexicon/prose/annotator.hpp"

namespace proplet::learning {

/// Whether a word touches its neighbours. Text that comes cut into words does not tell.
enum class Spacing : std::uint8_t { apart, touches_next, touches_last, touches_both, unknown };

/// For each word of a sentence that has its tokens.
std::vector<Spacing> spacing_of(const prose::TreeSentence& sentence);

struct WordKeys {
  Key form = 0;
  std::vector<Key> others;  // the shape comes first

  void read(const Letters& letters, const Lexicon& lexicon);
  static Key of(Spacing spacing);
};

}  // namespace proplet::learning
