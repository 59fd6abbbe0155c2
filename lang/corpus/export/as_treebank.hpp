#pragma once

#include <proplet/model.hpp>

namespace proplet::corpus::conllu {

/// The nearest that a treebank can come to a sentence from elsewhere: words numbered from 1, tags and
/// relations from kinds and links, and other plain values in FEATS or MISC. It has no links but the heads.
/// A sentence that was heard gets back the words of its text that the grammar has absorbed.
Sentence as_treebank(const Sentence& stored);

}  // namespace proplet::corpus::conllu
