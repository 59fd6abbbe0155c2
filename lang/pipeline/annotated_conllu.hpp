#pragma once

// The way from an annotator's sentences to a bank's, which leads through CoNLL-U.

#include "lang/io/tables/fields.hpp"
#include "lang/lexicon/prose/annotator.hpp"
#include "storage/sentence_batch.hpp"

namespace proplet::corpus::conllu {

struct TreeComments {
  std::string_view document{};  // the id of the document that the sentence begins; else empty
  bool begins_paragraph = false;
  std::string sent_id{};
};

/// A sentence without a tree has only ID and FORM, so its spacing is only in `# text`.
void spell_tree(const prose::TreeSentence& sentence, const TreeComments& comments, std::string& out);
/// Of what spell_tree() has written. It throws if an annotator has given something that is no tree.
storage::SentenceBatch map_trees(std::string text);

/// Such as `story.txt-3`.
std::string sentence_id(std::string_view document, std::uint64_t number);

}  // namespace proplet::corpus::conllu
