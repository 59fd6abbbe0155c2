#pragma once

// Modus ponens, backwards from a goal. Nothing that is inferred is stored, so a conclusion goes when a
// premise does. Each goal is solved once, in a table, and goals that need one another are repeated until no
// table grows.

#include "lang/reason/infer/memory.hpp"

namespace proplet::inference {

/// One way to meet a list of conditions.
struct Solution {
  Binding binding;
  Facts premises;  // for each condition; null for an `unless`
  Certainty certainty = Certainty::certain;

  [[nodiscard]] Evidence evidence() const;
};

class Reasoner {
 public:
  Reasoner(Workspace& workspace, bool uses_wordnet)
      : workspace_(workspace), memory_(workspace), uses_wordnet_(uses_wordnet) {}

  [[nodiscard]] Memory& memory() { return memory_; }
  /// For the sake of argument. It must come before any goal that it fits.
  void assume(Fact fact) { assumed_.push_back(&facts_.emplace_back(std::move(fact))); }

  /// All that has happened, and of a state, each time that it began.
  Facts events(const Pattern& goal, Reach reach) { return solve(goal, reach, false); }
  /// All that is so now: what has happened and is not denied, and the states that last.
  Facts current(const Pattern& goal, Reach reach) { return solve(goal, reach, true); }
  std::vector<Solution> meet(const Rule& rule, Binding binding, Reach reach);
  /// The core values that things of this kind may have; empty if there is no telling.
  Words cores_of_kind(const std::string& kind, bool is_name);

 private:
  struct Table {
    Facts facts;
    absl::flat_hash_map<std::string, std::size_t> places;  // by what tells facts apart
    bool is_complete = false;
    bool is_running = false;
    std::size_t round = 0;
    std::size_t link = 0;  // the oldest running goal that it depends on; while it runs, itself
  };
  class Search;

  // In reasoner.cpp.
  Facts solve(const Pattern& goal, Reach reach, bool is_current);
  void find_events(const Pattern& goal, Reach reach, Table& table);
  void find_current(const Pattern& goal, Reach reach, Table& table);
  void find_kinds(const Pattern& goal, Reach reach, Table& table);
  void apply(const Rule& rule, const Pattern& goal, Reach reach, Table& table);
  void add(Table& table, const Fact* fact, bool is_timeless = false);
  const Fact* keep(Fact fact) { return &facts_.emplace_back(std::move(fact)); }
  void take_step();

  // In states.cpp.
  [[nodiscard]] Moment now() const;
  Facts holding(const Pattern& goal, const State& state, const Moment& when, bool just_before = false);
  Facts onsets(const Pattern& goal, const State& state);
  Facts following(const Pattern& goal, const State& state, const Moment& when);
  Facts history(const State& state, const Term* key, bool negated);
  Facts undenied(const Pattern& goal, Reach reach);

  Workspace& workspace_;
  Memory memory_;
  const bool uses_wordnet_;
  std::deque<Fact> facts_;
  Facts assumed_;
  absl::node_hash_map<std::string, Table> tables_;
  std::vector<Table*> unfinished_;
  std::size_t goals_ = 0;
  std::size_t link_ = SIZE_MAX;
  std::size_t round_ = 1;
  std::size_t depth_ = 0;
  std::uint64_t additions_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace proplet::inference
