// The ways in which a plan reaches the variables that it has not yet bound.

#include <algorithm>
#include <map>

#include "engine/plan/source_choice.hpp"
#include "engine/plan/step_order.hpp"

namespace proplet::engine {
namespace {

constexpr double cost_of_sentence_scan = 120;
constexpr double cost_of_probe = 200;

bool points_at(const FeatureTest& feature, Variable variable) {
  return std::ranges::count(feature.targets(), variable) > 0;
}

/// `&` goes on by nc and pc, which may leave the sentence where the attribute itself never does.
bool stays_in_sentence(const storage::AttributeTable& attributes, const FeatureTest& feature) {
  const unsigned conjuncts =
      attributes.uses(storage::AttributeTable::nc) | attributes.uses(storage::AttributeTable::pc);
  return feature.attribute.is_link() && !feature.attribute.leaves_sentence() &&
         (feature.path != Path::coordinated || (conjuncts & storage::as_far_link) == 0);
}

/// The features by which the variables of `key` follow from `start`, with the constant tests on the way.
std::optional<Scope> scope_leading_to(const std::vector<FeatureTest>& features, Variable start,
                                      const Expression& key) {
  std::map<Variable, const FeatureTest*> reached_by{{start, nullptr}};
  for (std::size_t known = 0; known != reached_by.size();) {
    known = reached_by.size();
    for (const FeatureTest& feature : features) {
      if (!reached_by.contains(feature.owner)) continue;
      for (const Variable variable : feature.variables()) reached_by.emplace(variable, &feature);
    }
  }
  Scope scope;
  scope.patterns.push_back(start);
  std::vector<const FeatureTest*> needed;
  for (Variable variable : key.variables()) {
    if (!reached_by.contains(variable)) return std::nullopt;
    for (; variable != start; variable = needed.back()->owner) {
      needed.push_back(reached_by[variable]);
      const auto owns = [&](const FeatureTest& feature) { return feature.owner == variable; };
      if (std::ranges::any_of(features, owns)) scope.patterns.push_back(variable);
    }
  }
  for (const FeatureTest& feature : features) {
    const bool tests_the_way =
        !feature.has_variables() && std::ranges::count(scope.patterns, feature.owner) > 0;
    if (tests_the_way || std::ranges::count(needed, &feature) > 0) scope.features.push_back(feature);
  }
  return scope;
}

}  // namespace

bool links_within_sentence(const storage::AttributeTable& attributes, const FeatureTest& feature,
                           Variable variable, bool is_pattern) {
  // A plain value in a link attribute could come from anywhere.
  const bool is_proplet =
      is_pattern ||
      (feature.attribute.uses & (storage::as_plain_link | storage::in_shells | storage::in_own)) == 0;
  return points_at(feature, variable) && is_proplet && stays_in_sentence(attributes, feature);
}

bool share_sentence(const storage::AttributeTable& attributes, const Scope& scope, Variable a, Variable b) {
  const auto is_pair = [&](Variable x, Variable y) { return (x == a && y == b) || (x == b && y == a); };
  for (const auto& [first, second] : scope.mates) {
    if (is_pair(first, second)) return true;
  }
  for (const Expression& condition : scope.conditions) {
    if (condition.kind != Expression::Kind::equal) continue;
    const Expression& left = condition.operands.front();
    const Expression& right = condition.operands.back();
    if (left.kind == Expression::Kind::attribute && right.kind == left.kind &&
        left.attribute.fixes_sentence() && left.attribute.source == right.attribute.source &&
        is_pair(left.variable, right.variable)) {
      return true;
    }
  }
  for (const FeatureTest& feature : scope.features) {
    if (feature.owner != a && feature.owner != b) continue;
    const Variable other = feature.owner == a ? b : a;
    if (links_within_sentence(attributes, feature, other, std::ranges::count(scope.patterns, other) > 0))
      return true;
  }
  return std::ranges::any_of(scope.groups, [&](const Scope& group) {
    return !group.branches.empty() && std::ranges::all_of(group.branches, [&](const Scope& branch) {
      return share_sentence(attributes, branch, a, b);
    });
  });
}

bool StepOrder::follow_forwards() {
  const auto starts_bound = [&](const FeatureTest& feature) { return bound_[feature.owner]; };
  // A link to another pattern may fail there, so it goes before those that only multiply the rows.
  auto found = std::ranges::find_if(features_, [&](const FeatureTest& feature) {
    const auto is_new_pattern = [&](Variable variable) { return !bound_[variable] && is_pattern(variable); };
    return starts_bound(feature) && std::ranges::any_of(feature.variables(), is_new_pattern);
  });
  if (found == features_.end()) found = std::ranges::find_if(features_, starts_bound);
  if (found == features_.end()) return false;
  FeatureTest feature = std::move(*found);
  features_.erase(found);
  add_match(std::move(feature));
  return true;
}

bool StepOrder::follow_backwards() {
  for (auto feature = features_.begin(); feature != features_.end(); ++feature) {
    if (feature->whole || !feature->has_variables() || !bound_[feature->items.front().variable]) continue;
    if (std::optional<FeatureTest> inverse = inverse_of(*feature, feature->items.front().variable)) {
      features_.erase(feature);
      add_match(std::move(*inverse));
      return true;
    }
  }
  return false;
}

bool StepOrder::scan_sentence() {
  for (const Variable pattern : scope_.patterns) {
    for (Variable mate = 0; !bound_[pattern] && mate < bound_.size(); ++mate) {
      // The first pattern of a branch may have nothing but its mate to tie it to the sentence at hand.
      const auto is_named = [&](const auto& pair) {
        return pair == std::pair(pattern, mate) || pair == std::pair(mate, pattern);
      };
      if (!bound_[mate] ||
          !(optimise_ ? share_sentence(context_.reader->attributes(), scope_, pattern, mate)
                      : !scope_.handovers.empty() && std::ranges::any_of(scope_.mates, is_named)))
        continue;
      if (const std::shared_ptr<const Sequence> sequence = scope_.sequence_of(pattern)) {
        add_sequence(sequence, mate);
        return true;
      }
      cost_each_ += cost_of_sentence_scan;
      steps_.push_back({.kind = Step::Kind::sentence,
                        .variable = pattern,
                        .from = mate,
                        .shells = take_shell_filter(pattern)});
      add_arrival(pattern, true);
      return true;
    }
  }
  return false;
}

std::optional<Scope> StepOrder::scope_giving(Variable target, const Expression& key) const {
  const std::shared_ptr<const Sequence> sequence = scope_.sequence_of(target);
  if (!sequence) return scope_leading_to(features_, target, key);
  const auto is_given = [&](Variable variable) {
    return variable == target || std::ranges::count(sequence->variables, variable) > 0;
  };
  // Without its inputs, which are now free, it finds more sentences and no fewer.
  auto free = std::make_shared<Sequence>(*sequence);
  std::ranges::copy(std::exchange(free->inputs, {}), std::back_inserter(free->variables));
  free->is_shortest = false;
  const auto is_certain_input = [&](Variable variable) { return sequence->certainly_uses(variable); };
  if (!std::ranges::all_of(key.variables(),
                           [&](Variable one) { return is_given(one) || is_certain_input(one); }))
    return std::nullopt;
  Scope scope;
  scope.patterns = {target};
  scope.sequences = {std::move(free)};
  return scope;
}

bool StepOrder::add_join(Variable target, const Expression& key, const Expression& probe, bool by_identity) {
  const std::optional<Scope> scope = scope_giving(target, key);
  if (!scope) return false;
  StepOrder inner(context_, *scope, std::vector<bool>(bound_.size()), optimise_);
  Plan plan = inner.plan_from(optimise_ ? choose_source(context_, target, *scope)
                                        : full_scan(*context_.reader, target));
  cost_once_ += estimate_cost(context_, plan.source, inner.cost_each() + cost_of_probe);
  cost_each_ += cost_of_probe;
  steps_.push_back({.kind = Step::Kind::probe,
                    .variable = target,
                    .expression = probe,
                    .join = std::make_shared<Join>(Join{std::move(plan), key, by_identity, {}})});
  if (const std::shared_ptr<const Sequence> sequence = scope_.sequence_of(target)) {
    add_sequence(sequence, target);
  } else {
    add_arrival(target, false);
  }
  return true;
}

bool StepOrder::join_by_variable() {
  // A proplet is a sharper key than a value.
  for (const bool link : {true, false}) {
    for (const FeatureTest& feature : features_) {
      if (feature.attribute.is_link() != link) continue;
      for (const Variable variable : feature.variables()) {
        const Expression key = Expression::of(variable);
        if (bound_[variable]) return add_join(feature.owner, key, key, link);
      }
    }
  }
  return false;
}

bool StepOrder::join_sequence() {
  for (const std::shared_ptr<const Sequence>& sequence : scope_.sequences) {
    for (const std::vector<Variable>* variables : {&sequence->variables, &sequence->inputs}) {
      for (const Variable variable : *variables) {
        const Expression key = Expression::of(variable);
        if (!bound_[sequence->span] && bound_[variable] && add_join(sequence->span, key, key, true))
          return true;
      }
    }
  }
  return false;
}

bool StepOrder::join_by_equality() {
  for (const Expression* condition : conditions_) {
    if (condition->kind != Expression::Kind::equal && condition->kind != Expression::Kind::same_text)
      continue;
    for (const std::size_t side : {0U, 1U}) {
      const Expression& probe = condition->operands[side];
      const Expression& key = condition->operands[1 - side];
      if (probe.variables().empty() || !all_bound(probe.variables())) continue;
      for (const Variable pattern : scope_.patterns) {
        if (!bound_[pattern] && add_join(pattern, key, probe, false)) return true;
      }
    }
  }
  return false;
}

bool StepOrder::join_with_all() {
  const auto unbound =
      std::ranges::find_if(scope_.patterns, [&](Variable pattern) { return !bound_[pattern]; });
  if (unbound == scope_.patterns.end()) return false;
  cost_each_ += static_cast<double>(context_.reader->catalog().proplets);
  const Expression anything{.literal = "0"};
  return add_join(*unbound, anything, anything, false);
}

}  // namespace proplet::engine
