#pragma once

#include <proplet/model.hpp>

namespace proplet::corpus {

/// After a `set` has changed words or their spacing, makes the same change in the sentence's text, and in a
/// token that its words spell, such as "don't". A text that was set as well, or that never fitted the words,
/// stays.
void follow_words_in_text(const Sentence& before, Sentence& after);

}  // namespace proplet::corpus
