#pragma once

// A checked query: what to find, and nothing of how.

#include "engine/match/expression.hpp"
#include "engine/match/sequence.hpp"

namespace proplet::engine {

/// A branch of an `or` hands the value of one of its variables on to a variable that all branches share.
struct Handover {
  Variable from = 0;
  Variable to = 0;
  bool by_text = false;  // `to` stands for a value, so a proplet counts as its core value
};

/// The plain patterns of a query, a `not` or `maybe` group, an `or`, or one of its branches.
struct Scope {
  bool negated = false;
  /// Each stands for a proplet or a span, and a proplet may come from outside. A query that is only an `or`
  /// has one for what its branches match first.
  std::vector<Variable> patterns;
  std::vector<Variable> inputs;  // bound outside, and used here or in a group within
  std::vector<Variable> own;     // first bound by its features or patterns; of an `or`, the shared ones
  std::vector<FeatureTest> features;
  std::vector<std::shared_ptr<const Sequence>> sequences;
  std::vector<Expression> conditions;  // all must hold
  std::vector<std::pair<Variable, Variable>> different;
  /// Variables that must be in one sentence, as by a shared `sent`, `prn` or `id`. The second may be from
  /// outside.
  std::vector<std::pair<Variable, Variable>> mates;
  std::vector<Scope> groups;
  std::vector<Scope> branches;      // of an `or`, which has nothing else but `inputs` and `own`
  std::vector<Handover> handovers;  // of a branch
  bool is_only_or = false;

  /// Null unless the variable is the span of one.
  [[nodiscard]] std::shared_ptr<const Sequence> sequence_of(Variable variable) const {
    const auto found = std::ranges::find(sequences, variable, [](const auto& one) { return one->span; });
    return found == sequences.end() ? nullptr : *found;
  }
  /// Those that a match may leave bound, with the variables of its groups and branches.
  [[nodiscard]] std::vector<Variable> bound_variables() const;
  /// The same for its patterns, in order, and without those from outside.
  [[nodiscard]] std::vector<Variable> bound_patterns() const;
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
  bool may_repeat = false;        // two of them may give one proplet, as a span and a word of it do
  Prn prn_offset = 0;             // of the addresses, in a shard
};

struct Search {
  std::vector<std::string> names;  // of the variables, with the `$`
  Scope scope;
  Output output;
};

}  // namespace proplet::engine
