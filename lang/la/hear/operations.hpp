#pragma once

#include "lang/la/hear/matcher.hpp"

namespace proplet::hearing {

/// Carries out the operations of one rule, or of percentage rules that matched together. `next` joins the
/// branch if a rule keeps it. Returns whether it did. The matches are used up.
bool apply(const Program& program, std::span<Match> matches, const SharedNode& next, Branch& branch);

}  // namespace proplet::hearing
