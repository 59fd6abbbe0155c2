#pragma once

#include "engine/run/stages.hpp"
#include "engine/think/move_table.hpp"

namespace proplet::engine {

/// Runs a think program, on one thread. All that it is given must outlive it.
class Navigator {
 public:
  struct MadeMark {
    Address owner;
    const ThinkRule::Mark* mark = nullptr;
    std::size_t index = 0;
  };

  /// More than `idle_steps` rules in a row that activate nothing new are taken for a cycle: a limit error.
  Navigator(const storage::Version& version, Limits& limits, const ThinkProgram& program,
            std::uint64_t idle_steps, Measures* measures);

  bool start(Address address);
  bool next();
  /// On to the next proplet that is activated for the first time, which becomes reached().
  bool next_new();

  [[nodiscard]] std::uint64_t step() const { return step_; }
  /// Null at step 0.
  [[nodiscard]] const ThinkRule* rule() const { return rule_; }
  /// These two are empty unless a start state has matched.
  [[nodiscard]] const Term& reached() const { return reached_; }
  [[nodiscard]] const Term& position() const { return context_.variables.front(); }
  [[nodiscard]] const std::vector<MadeMark>& marks() const { return marks_; }
  [[nodiscard]] std::optional<std::size_t> final_state();
  [[nodiscard]] Context& context() { return context_; }

 private:
  /// The rules of a package in their order, as runs within which their numbers ascend.
  using Package = std::vector<RuleSet>;
  struct Stop : Stage {
    bool push(Context& /*context*/) override { return false; }
  };

  static Package runs_of(const std::vector<std::size_t>& rules);
  bool advance();
  bool advance_by_table();
  bool apply_if_matching(std::size_t index);
  void count_step(std::size_t index);
  void put_mark(const ThinkRule::Mark& mark);
  void let_go_of_pages();
  [[noreturn]] void fail_on_cycle() const;

  const ThinkProgram& program_;
  std::uint64_t idle_limit_;
  storage::Reader reader_;
  Context context_;
  Trail trail_;
  Stop stop_;
  std::vector<Chain> rules_;
  std::vector<Chain> starts_;
  std::vector<Chain> finals_;
  MoveTable table_;
  bool uses_table_;
  std::vector<Package> runs_;  // of each rule, then of each start state
  std::size_t package_number_ = 0;

  const std::vector<std::size_t>* package_ = nullptr;
  const ThinkRule* rule_ = nullptr;
  std::uint64_t step_ = 0;
  std::uint64_t idle_ = 0;
  Term reached_;
  bool reached_is_new_ = false;
  bool position_is_new_ = false;  // and yet to be given by next_new()
  std::vector<MadeMark> marks_;
  Terms values_;
};

}  // namespace proplet::engine
