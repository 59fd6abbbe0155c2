#pragma once

#include "lang/hear/matcher.hpp"

namespace proplet::hearing {

/// Carries out the operations of one rule, or of percentage rules that matched together. `next` joins the
/// branch if a rule keeps it. Returns whether it did.
bool apply(const Program& program, std::span<const Match> found, const std::shared_ptr<Node>& next,
           Branch& branch);

}  // namespace proplet::hearing
