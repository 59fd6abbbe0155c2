#pragma once

#include "lang/meaning/reference/rules.hpp"
#include "lang/meaning/sentence/tree.hpp"

namespace proplet::reference {

using meaning::Index, meaning::Indexes, meaning::nowhere, meaning::Tree;

/// The sorts of each proplet.
std::vector<Sorts> sorts_of(const Rules& rules, const Tree& tree);

}  // namespace proplet::reference
