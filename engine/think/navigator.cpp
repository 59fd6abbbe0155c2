#include "engine/think/navigator.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace proplet::engine {
namespace {

std::size_t most_variables(const ThinkProgram& program) {
  std::size_t most = 1;
  for (const ThinkRule& rule : program.rules) most = std::max(most, rule.match.names.size());
  for (const ThinkState& state : program.starts) most = std::max(most, state.match.names.size());
  for (const ThinkState& state : program.finals) most = std::max(most, state.match.names.size());
  return most;
}

Address address_of(const Term& proplet) { return proplet.page().address(proplet.index()); }

}  // namespace

Navigator::Navigator(const storage::Version& version, Limits& limits, const ThinkProgram& program,
                     std::uint64_t idle_steps, Measures* measures)
    : program_(program),
      idle_limit_(idle_steps),
      reader_(version),
      context_(reader_, limits, most_variables(program)) {
  context_.trail = &trail_;
  for (const ThinkRule& rule : program.rules) {
    rules_.push_back({Chain(rule.match.steps, stop_, measures), lists_needed(rule.match.steps),
                      measures == nullptr ? FollowShortcut::of(rule) : std::nullopt});
  }
  for (const ThinkState& state : program.starts) starts_.emplace_back(state.match.steps, stop_, measures);
  for (const ThinkState& state : program.finals) finals_.emplace_back(state.match.steps, stop_, nullptr);
}

bool Navigator::start(Address address) {
  reader_.unpin();
  trail_.clear();
  if (++navigation_ == 0) prospects_ = {};
  marks_.clear();
  package_ = nullptr;
  rule_ = nullptr;
  step_ = idle_ = 0;
  position_is_new_ = false;
  context_.tick(16);
  const std::optional<storage::Place> place = reader_.find(address);
  for (std::size_t i = 0; place && package_ == nullptr && i < starts_.size(); ++i) {
    context_.variables.front() = Term::proplet(*place);
    if (!starts_[i].push(context_)) package_ = &program_.starts[i].rules;
  }
  if (package_ == nullptr) context_.variables.front() = Term();
  reached_ = position();
  return package_ != nullptr && trail_.activate(reached_);
}

inline std::uint64_t& Navigator::prospects_of(const Term& proplet) {
  Prospects& known = prospects_[proplet.index() % prospects_.size()];
  if (known.slot == proplet.index() && known.page == proplet.page().first_prn() &&
      known.navigation == navigation_) {
    return known.rules;
  }
  const std::uint64_t lacking = ~lists_of(proplet);
  std::uint64_t hopeless = 0;
  for (std::size_t index = std::min<std::size_t>(rules_.size(), 64); index-- > 0;) {
    hopeless = hopeless << 1U | static_cast<std::uint64_t>((rules_[index].needs & lacking) != 0);
  }
  known = {proplet.page().first_prn(), proplet.index(), navigation_, ~hopeless};
  return known.rules;
}

inline bool Navigator::matches(std::size_t index, std::uint64_t& prospects) {
  using Outcome = FollowShortcut::Outcome;
  const std::uint64_t bit = index < 64 ? std::uint64_t{1} << index : 0;
  if ((bit & ~prospects) != 0) return false;
  Matcher& matcher = rules_[index];
  Term& found = context_.variables[program_.rules[index].next];
  const Outcome outcome =
      matcher.shortcut ? matcher.shortcut->find(context_, position(), found) : Outcome::unsure;
  // What is activated stays so, and a shortcut depends on nothing else that changes.
  if (outcome == Outcome::none) prospects &= ~bit;
  return outcome == Outcome::unsure ? !matcher.chain.push(context_) : outcome == Outcome::found;
}

inline void Navigator::apply(const ThinkRule& rule) {
  marks_.clear();
  for (const ThinkRule::Mark& mark : rule.marks) put_mark(mark);
  rule_ = &rule;
  package_ = &rule.package;
  ++step_;
  reached_ = context_.variables[rule.next];
  reached_is_new_ = trail_.activate(reached_);
  const bool leads_beyond = rule.output != 0 && rule.output != rule.next;
  context_.variables.front() = context_.variables[rule.output];
  position_is_new_ = leads_beyond && trail_.activate(position());
  idle_ = reached_is_new_ || position_is_new_ ? 0 : idle_ + 1;
  if (idle_ > idle_limit_) [[unlikely]]
    fail_on_cycle();
}

bool Navigator::next() {
  if (package_ == nullptr) return false;
  if (reader_.holds_outgrown_pages()) [[unlikely]]
    let_go_of_pages();
  context_.tick(4);
  std::uint64_t& prospects = prospects_of(position());
  for (const std::size_t index : *package_) {
    if (!matches(index, prospects)) continue;
    apply(program_.rules[index]);
    return true;
  }
  return false;
}

bool Navigator::next_new() {
  while (!std::exchange(position_is_new_, false)) {
    if (!next()) return false;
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
    marks_.push_back({address_of(owner), &mark, index});
    return;
  }
}

void Navigator::let_go_of_pages() {
  const Address at = address_of(position());
  const Address last = address_of(reached_);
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
                  program_.name, idle_limit_, rule_->name, to_string(address_of(position()))));
}

}  // namespace proplet::engine
