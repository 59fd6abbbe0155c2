#pragma once

// A checked query: what to find, and nothing of how.

#include "engine/match/expression.hpp"
#include "engine/match/feature.hpp"

namespace proplet::engine {

/// The plain patterns of a query, or a `not` or `maybe` group.
struct Scope {
  bool negated = false;
  std::vector<Variable> patterns;  // each stands for a proplet; one may come from outside
  std::vector<Variable> inputs;    // bound outside, and used here or in a group within
  std::vector<Variable> own;       // first bound by its features or patterns
  std::vector<FeatureTest> features;
  std::vector<Expression> conditions;  // all must hold
  std::vector<std::pair<Variable, Variable>> different;
  /// Patterns that a shared `sent`, `prn` or `id` puts in one sentence. The second may be from outside.
  std::vector<std::pair<Variable, Variable>> mates;
  std::vector<Scope> groups;
};

struct Ordering {
  Expression key;          // for matches
  std::size_t column = 0;  // for counts; the count is the last column
  bool descending = false;
};

struct Output {
  bool counts = false;
  std::vector<Expression> columns;    // of a count: those after `by`
  std::optional<Expression> counted;  // count distinct
  bool distinct = false;
  std::vector<Ordering> order;
  std::uint64_t limit = UINT64_MAX;
  std::vector<Variable> matched;  // they order the matches, and rows report their addresses
  Prn prn_offset = 0;             // of those addresses, in a shard
};

struct Search {
  std::vector<std::string> names;  // of the variables, with the `$`
  Scope scope;
  Output output;
};

}  // namespace proplet::engine
