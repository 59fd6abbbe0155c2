#pragma once

// Matches the patterns of a grammar with a sentence in memory, by backtracking.

#include <proplet/error.hpp>

#include "lang/lag/content.hpp"

namespace proplet::grammar {

/// The values of each variable of a condition; none while it is free.
using Bindings = std::vector<std::optional<Values>>;

/// Two links must have one target; else the texts are compared.
bool is_same(const Value& a, const Value& b);

/// Whether a link may lead to a proplet that is not activated. A pattern that no variable leads to always
/// stands for an activated proplet, the latest that fits.
enum class Reach { activated, linked };

/// Extends the bindings by the first match. `first`, if given, is the proplet for the first pattern.
bool match(const Condition& condition, Content& content, Reach reach, Bindings& bindings,
           const CancelToken& cancel, Concept* first = nullptr);

/// A quick look, which spares most calls of match().
inline bool may_match(const Pattern& pattern, const Concept& item) {
  for (const Sieve& need : pattern.needs) {
    if (!item.may_have(need)) return false;
  }
  return pattern.kind.empty() || pattern.kind == item.kind();
}

}  // namespace proplet::grammar
