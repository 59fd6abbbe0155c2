// Warnings for searches that would find nothing, or something else, without a sign.

#pragma once

#include "query/bind/binding.hpp"

namespace proplet::binding {

/// All that is no query is a phrase, also a query that lacks its brackets.
void warn_of_query_in_phrase(Binding& binding, const syntax::Element& phrase);
/// Many corpora of CWB have the treebank's own tags under `pos`, where we have the universal ones.
void warn_of_tag_as_pos(Binding& binding, const syntax::Feature& feature);

}  // namespace proplet::binding
