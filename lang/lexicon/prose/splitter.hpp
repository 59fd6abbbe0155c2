#pragma once

// Finds the sentences of a paragraph, in time that is linear in its length. A paragraph is NFC, with single
// ASCII spaces inside and none at its ends.

#include "lang/lexicon/prose/conventions.hpp"

namespace proplet::prose {

/// Text without any end is cut after so many words, far below what a bank allows.
inline constexpr std::size_t longest_sentence = 10'000;

/// Each has its text and its asides. The annotator, which may be null, is asked where the rules are not sure.
std::vector<TreeSentence> split_sentences(const Conventions& conventions, std::string_view paragraph,
                                          const Annotator* annotator);

/// Where a sentence ends by the rules alone.
struct SentenceEnd {
  std::size_t offset = 0;
  bool is_sure = false;
};

/// The last is the end of the paragraph.
std::vector<SentenceEnd> find_sentence_ends(const Conventions& conventions, std::string_view paragraph);

/// For a line that is known to be one sentence.
TreeSentence as_one_sentence(const Conventions& conventions, std::string_view line);

}  // namespace proplet::prose
