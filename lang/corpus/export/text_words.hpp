#pragma once

// A grammar with rules absorbs function words and punctuation into other proplets. They are still in the
// sentence's text, and these find them there again.

#include <proplet/model.hpp>

#include <optional>

#include "lang/lexicon/prose/annotator.hpp"

namespace proplet::corpus::conllu {

struct TextWord {
  prose::Span span;
  std::string surface;                   // as the grammar respells it
  std::optional<std::size_t> proplet{};  // the index of the one whose surface it is, or is a part of
  bool is_aside = false;
};

/// Such as the "be" of "if possible", which is no word of the text.
bool is_elided(const Proplet& proplet);

/// All words of the sentence's text, in order. None if it has no text, or its proplets do not spell a part of
/// it.
std::optional<std::vector<TextWord>> find_text_words(const Sentence& sentence);

/// Takes a sentence with a word for each proplet of `heard`, and adds the other words of the text to its
/// tree.
void add_absorbed_words(const Sentence& heard, const std::vector<TextWord>& words, bool has_tree,
                        Sentence& treebank);

}  // namespace proplet::corpus::conllu
