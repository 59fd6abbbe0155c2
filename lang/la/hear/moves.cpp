// The ways in which a branch can take the next word.

#include <algorithm>
#include <span>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/operations.hpp"

namespace proplet::hearing {
namespace {

// Settling and leaving may take this many steps at a word, for each branch that is allowed.
constexpr std::size_t steps_for_a_branch = 100;

bool has_same_numbers(const Branch& a, const Branch& b, bool is_counted) {
  return a.prn == b.prn && a.first_word == b.first_word && (!is_counted || a.counts == b.counts);
}

}  // namespace

bool Motor::is_hopeless(int cost) const {
  return steps_ > steps_for_a_branch * options_.max_branches ||
         (program_.ranking && std::int64_t{cost} - program_.ranking->margin > best_cost_);
}

void Motor::find_moves(Branch& branch) {
  const auto skipped = program_.skipped_words.find(words_[word_].surface);
  if (branch.words_taken > 0 || skipped != program_.skipped_words.end()) {
    const int cost = branch.cost + (branch.words_taken > 0 ? 0 : skipped->second);
    moves_.push_back({{&branch, branch.top, cost}});
    best_cost_ = std::min(best_cost_, cost);
  }
  if (branch.words_taken > 0) return;
  for_each_view(branch, [&](const View& view) {
    for (std::size_t reading = 0; reading < nexts_.size(); ++reading) try_rules(view, reading);
  });
}

/// The branch as it is, then as each series of settle rules leaves it, the shorter series first.
void Motor::for_each_view(Branch& branch, absl::FunctionRef<void(const View&)> visit) {
  absl::InlinedVector<View, 4> pending{{&branch, branch.top, branch.cost}};
  while (!pending.empty()) {
    const View view = pending.back();
    pending.pop_back();
    if (is_hopeless(view.cost)) continue;
    visit(view);
    if (view.top == no_node) continue;
    Matcher matcher(*view.branch, nullptr, options_.cancel, view.top);
    for (std::size_t i = program_.settles.size(); i-- > 0;) {
      if (!matcher.top_may_pass(program_.settle_sieves[i])) continue;
      const std::uint64_t rule_bit = std::uint64_t{1} << i;
      const Rule& rule = program_.settles[i];
      const Match* match = (view.settles_applied & rule_bit) == 0 ? matcher.match(rule) : nullptr;
      if (match == nullptr) continue;
      ++steps_;
      const Node& top = view.branch->node(view.top);
      View settled = rule.only_closes && !options_.trace
                         ? View{view.branch, top.below, view.cost + match->cost}
                         : pass_through(view, *match, nullptr);
      const bool has_closed = settled.top != view.top;
      settled.closed_kinds = view.closed_kinds | (has_closed ? bit(top.kind) : Attributes());
      settled.settles_applied = has_closed ? 0 : view.settles_applied | rule_bit;
      settled.is_settled = true;
      pending.push_back(settled);
    }
  }
}

/// Applies a rule that takes no word to a copy of the branch.
Motor::View Motor::pass_through(const View& view, Match match, const SharedNode& next) {
  Branch& copy = passing_.emplace_back(*view.branch);
  copy.top = view.top;
  if (options_.trace) trace(match, next.get(), copy);
  apply(program_, {&match, 1}, next, copy);
  if (next) copy.last_rules = {static_cast<std::size_t>(match.rule - program_.rules.data())};
  return {&copy, copy.top, view.cost + match.cost};
}

void Motor::try_rules(const View& view, std::size_t reading) {
  Branch& branch = *view.branch;
  Next& next = nexts_[reading];
  const int cost = view.cost + next.reading->cost;
  if (is_hopeless(cost)) return;
  number(next, branch);
  const SharedNode node = next.node;
  Matcher matcher(branch, node.get(), options_.cancel, view.top);
  std::optional<std::size_t> joint;
  const auto try_rule = [&](const Rule& rule) {
    const bool is_shut_out = rule.attachment == Pattern::Role::top && view.top != no_node &&
                             view.closed_kinds[branch.node(view.top).kind];
    if (is_shut_out || (view.is_settled && rule.attachment == Pattern::Role::nearest)) return;
    const Match* match = matcher.match(rule);
    if (match == nullptr || is_hopeless(cost + match->cost)) return;
    if (rule.leaves_next) {
      ++steps_;
      return try_rules(pass_through(view, *match, node), reading);
    }
    const bool begins = (word_ == 0 && !program_.first_package) ||
                        (rule.opens_proposition && rule.keeps_next && final_match(branch));
    if (next.reading->only_first && !begins && word_ > 0) return;
    if (rule.is_percentage && joint) return moves_[*joint].matches.push_back(*match);
    if (rule.is_percentage) joint = moves_.size();
    moves_.push_back({{&branch, view.top, cost + match->cost}, reading, {}, node, begins});
    moves_.back().matches.push_back(*match);
    best_cost_ = std::min(best_cost_, cost + match->cost);
  };
  // A joint package does not last as long as the reading.
  for (const std::size_t index : branch.last_rules.size() > 1
                                     ? std::span(package_of(branch))
                                     : rules_fitting(package_of(branch), next, branch)) {
    if (matcher.top_may_pass(program_.top_sieves[index])) try_rule(program_.rules[index]);
  }
  if (word_ == 0 && branch.start_package == nullptr) std::ranges::for_each(program_.starts, try_rule);
}

/// Those whose nw pattern the reading may fit, and that do not leave it to a package that has none.
std::span<const std::size_t> Motor::rules_fitting(const Package& package, const Next& next, Branch& branch) {
  auto& known = next.reading->fitting;
  for (const auto& [met, rules] : known) {
    if (met == &package) return rules;
  }
  const Attributes numbers = program_.numbers();
  const bool may_look_ahead = program_.is_ranked() && program_.first_package;
  Matcher matcher(branch, next.node.get(), options_.cancel);
  absl::InlinedVector<std::size_t, 32> fitting;
  for (const std::size_t index : package) {
    if (!program_.next_sieves[index].passes(*next.node)) continue;
    const Rule& rule = program_.rules[index];
    const Pattern& pattern = rule.patterns.front();
    const bool fits = (pattern.sieve.present & numbers).any() || matcher.fits_alone(pattern, branch.end());
    if (!fits || (rule.leaves_next && may_look_ahead && rules_fitting(*rule.package, next, branch).empty()))
      continue;
    fitting.push_back(index);
  }
  return known.emplace_back(&package, Package(fitting.begin(), fitting.end())).second;
}

/// Fills in the bookkeeping that the entry leaves open, as it would be in this branch.
void Motor::number(Next& next, const Branch& branch) {
  const Node& entry = next.reading->node;
  const auto is_open = [&](const Counter& counter) {
    return entry.present[counter.attribute] && entry[counter.attribute].empty();
  };
  if (next.numbered_for != nullptr) {
    if (has_same_numbers(*next.numbered_for, branch, std::ranges::any_of(program_.counters, is_open))) return;
    next.node = shared_copy(*next.node);
  }
  next.numbered_for = &branch;
  next.node->set_number(prn_attribute, branch.prn);
  next.node->set_number(wrn_attribute, word_ - branch.first_word + 1);
  for (std::size_t i = 0; i < program_.counters.size(); ++i) {
    const Counter& counter = program_.counters[i];
    if (!is_open(counter)) continue;
    next.node->set_number(counter.attribute, branch.counts[i] + (counter.by_sentence && word_ > 0 ? 0 : 1));
  }
}

const Package& Motor::package_of(const Branch& branch) {
  static const Package none;
  if (branch.last_rules.empty()) return branch.start_package != nullptr ? *branch.start_package : none;
  if (branch.last_rules.size() == 1) return *program_.rules[branch.last_rules.front()].package;
  Package joint;
  for (const std::size_t last : branch.last_rules) {
    for (const std::size_t rule : *program_.rules[last].package) {
      if (std::ranges::find(joint, rule) == joint.end()) joint.push_back(rule);
    }
  }
  return *joint_packages_.insert(std::move(joint)).first;
}

std::optional<Match> Motor::final_match(Branch& branch) const {
  Matcher matcher(branch, nullptr, options_.cancel);
  for (const Rule& state : program_.finals) {
    const Package& before = *state.package;
    if (!before.empty() && std::ranges::find_first_of(before, branch.last_rules) == before.end()) continue;
    if (const Match* match = matcher.match(state)) return *match;
  }
  return std::nullopt;
}

}  // namespace proplet::hearing
