#pragma once

// A plan is a source of proplets and a chain of steps. Each step takes the bindings so far and passes on
// none, one or several to the next.

#include "engine/plan/search.hpp"

namespace proplet::engine {

struct Join;

struct Step {
  enum class Kind {
    match,     // tests `feature`, and binds its new variables
    accept,    // `variable` must be a proplet whose shell passes `shells`
    differ,    // `variable` must be none of the proplets in `others`
    filter,    // `expression` must hold
    sentence,  // binds `variable` to each proplet in the sentence of `from` that passes `shells`
    probe,     // binds `variable` to each proplet that `join` has under the key `expression`
    negation,  // `steps` must find nothing
    optional,  // passes on what `steps` find, or else once with `others` empty
    // Binds `variable` to each span of `sequence` in the sentence of `from`. Of the sequence's variables,
    // `others` are bound already, and must come out the same.
    sequence,
    // Its `steps` are branches. It passes on what each finds, but the same words with the same named
    // bindings only once. `others` are all that they bind.
    alternatives,
    branch,  // `others` are the patterns that its `steps` bind
    // Only a navigation takes these. All but the last bind `variable`.
    line_next,      // to the member after `from` on its token line
    line_previous,  // to the one before
    seek,           // to each proplet with the core value and the prn that are the operands of `expression`
    next_sentence,  // to each proplet of the sentence that follows `from` in its document
    is_new,         // `variable` must not have been activated
  };

  Kind kind = Kind::match;
  Variable variable = 0;
  Variable from = 0;
  FeatureTest feature{};
  std::shared_ptr<const ShellFilter> shells{};
  Expression expression{};
  std::vector<Variable> others{};
  std::shared_ptr<Join> join{};
  std::vector<Step> steps{};
  std::shared_ptr<const Sequence> sequence{};
  std::vector<Handover> handovers{};  // of a branch
  std::vector<Variable> shared{};     // of alternatives: the named variables that get those
};

/// The propositions from `first` up to `end`.
struct PrnRange {
  Prn first = 0;
  Prn end = 0;
  [[nodiscard]] bool empty() const { return first >= end; }
};

struct Source {
  Variable variable = 0;
  std::shared_ptr<const ShellFilter> shells;
  PrnRange range;                            // it cuts no sentence
  std::optional<std::vector<Symbol>> lines;  // the token lines to read; else it scans the propositions
  std::uint64_t proplets = 0;                // about how many it reads
  std::vector<Step> member_steps;            // run on member records, before any sentence is read
  bool by_sentence = false;  // of each sentence, it gives only the first proplet that it finds
};

struct Plan {
  Source source;
  std::vector<Step> steps;
  bool members_only = false;  // the steps too run on member records
};

/// Finds candidates by a key, where no link leads to them. Later steps check each one in full.
struct Join {
  struct Entry {
    std::uint64_t hash = 0;
    Address proplet;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  Plan plan;  // its source gives the candidates
  Expression key;
  bool by_identity = false;    // a proplet in the key counts as itself, and not as its core value
  std::vector<Entry> entries;  // sorted; filled before the outer plan runs
};

}  // namespace proplet::engine
