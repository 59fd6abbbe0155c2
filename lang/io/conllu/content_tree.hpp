#pragma once

// Some schemes make a preposition the head of its noun, or an auxiliary that of its verb. Links run between
// content words, so such a tree is first turned into one where content words are the heads.

#include "lang/io/conllu/schemes.hpp"

namespace proplet::corpus::conllu {

/// What each of the schemes says of one DEPREL.
using LabelRules = std::vector<std::vector<const RelationRule*>>;

struct TreeWord {
  std::uint32_t head = 0;  // 1 + an index; 0 for none
  const LabelRules* label = nullptr;
  WordFacts facts{};
};

/// The index of the scheme that knows most of the labels.
std::size_t likeliest_scheme(std::span<const TreeWord> words);

/// One node for each word, whose heads form no cycle if those of the words form none.
void read_content_tree(std::span<const TreeWord> words, std::size_t scheme, std::span<Node> nodes);

}  // namespace proplet::corpus::conllu
