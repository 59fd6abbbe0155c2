#pragma once

// A grammar with rules may name a learned grammar and a lift. Together they hear what its rules refuse, and
// choose among its readings of a long sentence.

#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/annotator.hpp"
#include "lang/lexicon/prose/word.hpp"
#include "lang/meaning/sentence/values.hpp"

namespace proplet::hearing {

/// The comment of a sentence that the fallback has heard. Its value is the name of the learned grammar.
using meaning::heard_by_key;

struct LearnedReading {
  Sentence sentence;                // in the book's shape, and numbered from 1
  std::vector<prose::Span> places;  // in the text, of each word, by its number less 1

  /// The index of the reading whose links are most like its own, or the first of those that tie.
  [[nodiscard]] std::size_t nearest(std::span<const std::vector<Sentence>> readings,
                                    prose::Words words) const;
};

/// None if the grammar has no fallback, or that gives no tree which can be lifted.
std::optional<LearnedReading> hear_by_fallback(const grammar::Compiled& grammar, prose::TreeSentence input,
                                               const HearOptions& options);

}  // namespace proplet::hearing
