#pragma once

#include "lang/meaning/reference/rules.hpp"
#include "lang/meaning/reference/tree.hpp"

namespace proplet::reference {

/// The sorts of each proplet.
std::vector<Sorts> sorts_of(const Rules& rules, const Tree& tree);

}  // namespace proplet::reference
