#pragma once

// Expressions and conditions, computed on the text that they print as.

#include <proplet/query.hpp>

#include "tests/query/naive_bank.hpp"

namespace proplet::testing {

/// Variables by name. One that is absent is not bound yet; one that a `maybe` left empty is present.
using Bindings = std::map<std::string, Term>;

bool matches_in_full(const std::string& text, const std::string& regex, bool ignore_case);

/// A condition gives "true" or "false".
std::string evaluate(const syntax::Expr& expr, const Bindings& bindings, NaiveBank& bank);

/// The order of `order by`: integers stand as one block between the texts below "0" and the others.
std::weak_ordering sort_order(const std::string& a, const std::string& b);

}  // namespace proplet::testing
