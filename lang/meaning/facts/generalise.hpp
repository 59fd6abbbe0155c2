#pragma once

// From facts about particular terms to patterns with variables.

#include "lang/meaning/facts/reading.hpp"

namespace proplet::inference {

/// Each term of `variables` becomes the variable with its index. A clause stays only if it is one of them.
Pattern pattern_of(const Fact& fact, const TermList& variables);

/// The ways to meet these conditions: all that are not alternatives, with one of those that are.
std::vector<std::vector<const Reading::Part*>> ways_to_meet(const std::vector<const Reading::Part*>& parts);

/// What a generic or conditional sentence allows one to infer: a rule for each of its conclusions.
std::vector<Rule> rules_of(const Reading& reading);

}  // namespace proplet::inference
