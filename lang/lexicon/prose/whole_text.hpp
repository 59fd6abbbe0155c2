#pragma once

// For a text that is in memory. It must be UTF-8, or else these throw an input error.

#include "lang/lexicon/prose/reader.hpp"

namespace proplet::prose {

/// The sentences that `load` would find, each with its text and its asides. The grammar must hear open text.
std::vector<TreeSentence> find_sentences(const Grammar& grammar, std::string_view text, Layout layout);

/// The same, with their tokens and words, whose views live as long as the grammar. `options.is_tokenised`
/// overrules the layout. Throws an input error if the grammar has rules in place of an annotator.
std::vector<TreeSentence> annotate_text(const Grammar& grammar, std::string_view text,
                                        const AnnotateOptions& options = {}, Layout layout = Layout::prose);

}  // namespace proplet::prose
