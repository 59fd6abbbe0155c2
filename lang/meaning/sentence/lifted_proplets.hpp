#pragma once

// What the rules of a lift start from, and what is made of their work.

#include "lang/lag/content.hpp"
#include "lang/meaning/sentence/lift.hpp"

namespace proplet::meaning {

/// Of a treebank's sentence.
bool has_tree(const Sentence& sentence);

/// Each word has its plain values, and the links `head`, `left` and `right`. `head` follows the treebank's
/// links, so that it is a content word in any scheme, and `link` names the one in which the word stood there.
Sentence words_to_lift(const Sentence& tree);

/// Of the proplets that have not been absorbed.
Sentence lifted_sentence(const Lift& rules, grammar::Content& content, const Sentence& tree, Numbers numbers);
Sentence unlinked_words(const Sentence& tree, Numbers numbers);

}  // namespace proplet::meaning
