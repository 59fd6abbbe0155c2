#include "engine/think/navigator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace proplet::engine {
namespace {

// The trail marks a rule that applies once like a value, in this list that no attribute has.
constexpr std::uint32_t rules_applied = UINT32_MAX;

std::size_t most_variables(const ThinkProgram& program) {
  std::size_t most = 1;
  for (const ThinkRule& rule : program.rules) most = std::max(most, rule.match.names.size());
  for (const ThinkState& state : program.starts) most = std::max(most, state.match.names.size());
  for (const ThinkState& state : program.finals) most = std::max(most, state.match.names.size());
  return most;
}

}  // namespace

Navigator::Navigator(const storage::Version& version, Limits& limits, const ThinkProgram& program,
                     std::uint64_t idle_steps, Measures* measures)
    : program_(program),
      idle_limit_(idle_steps),
      reader_(version),
      context_(reader_, limits, most_variables(program)),
      table_(program),
      uses_table_(table_.is_useful() && measures == nullptr) {
  context_.trail = &trail_;
  for (const ThinkRule& rule : program.rules) rules_.emplace_back(rule.match.steps, stop_, measures);
  for (const ThinkState& state : program.starts) starts_.emplace_back(state.match.steps, stop_, measures);
  for (const ThinkState& state : program.finals) finals_.emplace_back(state.match.steps, stop_, nullptr);
  if (!uses_table_) return;
  for (const ThinkRule& rule : program.rules) runs_.push_back(runs_of(rule.package));
  for (const ThinkState& state : program.starts) runs_.push_back(runs_of(state.rules));
}

Navigator::Package Navigator::runs_of(const std::vector<std::size_t>& rules) {
  Package runs;
  for (const std::size_t rule : rules) {
    if (runs.empty() || runs.back() >> rule != 0) runs.push_back(0);
    runs.back() |= RuleSet{1} << rule;
  }
  return runs;
}

bool Navigator::start(Address address) {
  reader_.unpin();
  trail_.clear();
  table_.restart();
  marks_.clear();
  package_ = nullptr;
  rule_ = nullptr;
  step_ = idle_ = 0;
  position_is_new_ = false;
  context_.tick(16);
  const std::optional<storage::Place> place = reader_.find(address);
  for (std::size_t i = 0; place && package_ == nullptr && i < starts_.size(); ++i) {
    context_.variables.front() = Term::proplet(*place);
    if (starts_[i].push(context_)) continue;
    package_ = &program_.starts[i].rules;
    package_number_ = program_.rules.size() + i;
  }
  if (package_ == nullptr) context_.variables.front() = Term();
  reached_ = position();
  return package_ != nullptr && trail_.activate(reached_);
}

[[gnu::always_inline]] inline void Navigator::count_step(std::size_t index) {
  rule_ = &program_.rules[index];
  package_ = &rule_->package;
  package_number_ = index;
  ++step_;
  idle_ = (idle_ + 1) * static_cast<std::uint64_t>(!(reached_is_new_ || position_is_new_));
  if (idle_ > idle_limit_) [[unlikely]]
    fail_on_cycle();
}

bool Navigator::apply_if_matching(std::size_t index) {
  const ThinkRule& rule = program_.rules[index];
  if ((rule.once && trail_.is_marked(position(), rules_applied, index)) || rules_[index].push(context_))
    return false;
  if (rule.once) trail_.mark(position(), rules_applied, index);
  marks_.clear();
  for (const ThinkRule::Mark& mark : rule.marks) put_mark(mark);
  reached_ = context_.variables[rule.next];
  reached_is_new_ = trail_.activate(reached_);
  const bool leads_beyond = rule.output != 0 && rule.output != rule.next;
  context_.variables.front() = context_.variables[rule.output];
  position_is_new_ = leads_beyond && trail_.activate(position());
  count_step(index);
  return true;
}

[[gnu::always_inline]] inline bool Navigator::advance_by_table() {
  for (const RuleSet rules : runs_[package_number_]) {
    RuleSet doubtful = 0;
    const MoveTable::Move move = table_.first_move(context_, position(), rules, doubtful);
    for (; doubtful != 0; doubtful &= doubtful - 1) {
      if (apply_if_matching(static_cast<std::size_t>(std::countr_zero(doubtful)))) return true;
    }
    if (move.rule == MoveTable::most_rules) continue;
    const Term target = position().at(move.target);
    marks_.clear();
    reached_is_new_ = trail_.activate(target);
    position_is_new_ = false;
    context_.variables.front() = target;
    reached_ = target;
    count_step(move.rule);
    return true;
  }
  return false;
}

[[gnu::always_inline]] inline bool Navigator::advance() {
  if (package_ == nullptr) return false;
  if (reader_.holds_outgrown_pages()) [[unlikely]]
    let_go_of_pages();
  context_.tick(4);
  if (uses_table_) return advance_by_table();
  return std::ranges::any_of(*package_, [&](std::size_t index) { return apply_if_matching(index); });
}

bool Navigator::next() { return advance(); }

bool Navigator::next_new() {
  while (!std::exchange(position_is_new_, false)) {
    if (!advance()) return false;
    if (reached_is_new_) return true;
  }
  reached_ = position();
  return true;
}

void Navigator::put_mark(const ThinkRule::Mark& mark) {
  const Term& owner = context_.variables[mark.owner];
  values_.clear();
  read_values(context_, owner, mark.attribute, values_);
  for (std::size_t index = 0; index < values_.size(); ++index) {
    if (!context_.same(values_[index], context_.variables[mark.value])) continue;
    if (trail_.is_marked(owner, mark.attribute.list_number(), index)) continue;
    trail_.mark(owner, mark.attribute.list_number(), index);
    marks_.push_back({owner.where(), &mark, index});
    return;
  }
}

void Navigator::let_go_of_pages() {
  const Address at = position().where();
  const Address last = reached_.where();
  reader_.unpin();
  context_.variables.front() = Term::proplet(reader_.locate(at));
  reached_ = Term::proplet(reader_.locate(last));
}

std::optional<std::size_t> Navigator::final_state() {
  for (std::size_t i = 0; package_ != nullptr && i < finals_.size(); ++i) {
    const std::vector<std::size_t>& rules = program_.finals[i].rules;
    const auto came_last = [&](std::size_t index) { return &program_.rules[index] == rule_; };
    if ((rules.empty() || std::ranges::any_of(rules, came_last)) && !finals_[i].push(context_)) return i;
  }
  return std::nullopt;
}

void Navigator::fail_on_cycle() const {
  throw Error(
      ErrorKind::limit,
      fmt::format("the grammar {} runs in a cycle: the step limit of {} rules that activate nothing new was "
                  "passed by {} at proplet {}",
                  program_.name, idle_limit_, rule_->name, to_string(position().where())));
}

}  // namespace proplet::engine
