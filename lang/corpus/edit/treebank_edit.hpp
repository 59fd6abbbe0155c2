#pragma once

#include <proplet/model.hpp>

namespace proplet::corpus {

/// Throws an input error unless `set` may give these values to the attribute in a treebank sentence: what
/// links and kinds are derived from is fixed, and the result must survive an export as CoNLL-U. The
/// attribute has its canonical name (`core`, `sur`, `rel`), or is `text`, `sent_id` or `meta.KEY`.
void check_treebank_edit(const Sentence& sentence, std::string_view attribute,
                         const std::vector<Value>& values);

}  // namespace proplet::corpus
