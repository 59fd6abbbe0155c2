#pragma once

// The parts of a model that are counted or compiled, and no part of its network. Each function writes the
// arrays that the class of the same name reads.

#include <proplet/train.hpp>

#include "lang/la/learn/train/examples.hpp"

namespace proplet::learning {

/// Without a file in the options, the lexicon is empty.
void write_lexicon(const TrainOptions& options, ModelWriter& writer);
void write_lemmatiser(std::span<const GoldSentence> sentences, const Labels& labels, const Lexicon& lexicon,
                      const CancelToken& cancel, ModelWriter& writer);
void write_segmenter(std::span<const GoldSentence> sentences, const TrainOptions& options,
                     ModelWriter& writer);

}  // namespace proplet::learning
