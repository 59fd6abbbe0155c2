#pragma once

// From a treebank's tree to the book's shape. Failures are thrown as proplet::Error.

#include <proplet/grammar.hpp>

namespace proplet {

/// The sentence as `english` would have given it, numbered from 1 and without coreference. One that came from
/// no treebank is returned as it is, and one without a tree as unlinked words. `grammar` is a lift grammar,
/// or one that names one. It may run on any thread.
Sentence lift(const Sentence& sentence, const Grammar& grammar = Grammar::load("english-lift"));

}  // namespace proplet
