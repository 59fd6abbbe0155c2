#pragma once

// A treebank has constructions for which the book's shape has no values, and other languages than the
// grammar's. What is said of such a sentence is therefore held against its words, though it was made without
// them.

#include <proplet/model.hpp>

#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::speaking {

/// Why these words are not the sentence, or "". A word may have another form, since its values may have been
/// changed, but none may be added, lost or moved.
std::string find_unfaithfulness(const Sentence& tree, const std::vector<std::string>& said,
                                const words::Vocabulary& vocabulary);
/// The same for a sentence that the fallback heard. It has lost its function words, so the line that was said
/// is held against its text.
std::string find_unfaithfulness(const Sentence& guessed, const std::string& line,
                                const words::Vocabulary& vocabulary);

}  // namespace proplet::speaking
