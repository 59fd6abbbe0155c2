// How the variables of a scope hang together.

#include <fmt/core.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "engine/plan/step_order.hpp"
#include "query/bind/binding.hpp"

namespace proplet::binding {
namespace {

using Sets = boost::disjoint_sets_with_storage<>;

/// Of a feature that says where a proplet's one head or neighbour is: the name of that relation, and
/// whether the feature's owner is the one that has it.
std::optional<std::pair<std::string_view, bool>> single_valued(const engine::FeatureTest& feature) {
  constexpr std::array<std::array<std::string_view, 3>, 7> relations = {{
      {"head", "head", "dep"},
      {"head", "fnc", "arg"},
      {"head", "mdd", "mdr"},
      {"left", "left", "right"},
      {"right", "right", "left"},
      {"next", "next", "prev"},
      {"prev", "prev", "next"},
  }};
  if (feature.path != engine::Path::none) return std::nullopt;
  if (feature.attribute.name == "id") return std::pair("id", false);
  for (const auto& [relation, attribute, inverse] : relations) {
    if (feature.attribute.name == attribute) return std::pair(relation, true);
  }
  for (const auto& [relation, attribute, inverse] : relations) {
    if (feature.attribute.name == inverse) return std::pair(relation, false);
  }
  return std::nullopt;
}

std::vector<std::pair<Variable, Variable>> forced_together(const engine::Scope& scope) {
  std::vector<std::pair<Variable, Variable>> pairs;
  std::map<std::pair<std::string_view, Variable>, Variable> known;
  for (const engine::FeatureTest& feature : scope.features) {
    const auto relation = single_valued(feature);
    for (const Variable variable : relation ? feature.targets() : std::vector<Variable>()) {
      const Variable holder = relation->second ? feature.owner : variable;
      const Variable value = relation->second ? variable : feature.owner;
      pairs.emplace_back(known.emplace(std::pair(relation->first, holder), value).first->second, value);
    }
  }
  for (const engine::Expression& condition : scope.conditions) {
    const auto is_id = [](const engine::Expression& side) { return side.attribute.name == "id"; };
    if (condition.kind == engine::Expression::Kind::equal && std::ranges::all_of(condition.operands, is_id)) {
      pairs.emplace_back(condition.operands.front().variable, condition.operands.back().variable);
    }
  }
  return pairs;
}

}  // namespace

void keep_variables_apart(Binding& binding, engine::Scope& scope) {
  Sets starred(binding.facts.size());
  for (const engine::FeatureTest& feature : scope.features) {
    if (feature.path != engine::Path::star) continue;
    for (const Variable variable : feature.targets()) starred.union_set(feature.owner, variable);
  }
  for (const std::shared_ptr<const engine::Sequence>& sequence : scope.sequences) {
    for (const engine::Element& element : sequence->elements) {
      for (const engine::FeatureTest& feature : element.features) {
        if (feature.path != engine::Path::star || !element.label) continue;
        for (const Variable variable : feature.targets()) starred.union_set(*element.label, variable);
      }
    }
  }
  const auto is_proplet = [&](Variable variable) {
    return binding.facts[variable].role != VariableFacts::Role::value;
  };
  for (const Variable a : scope.own) {
    for (const Variable b : scope.own) {
      if (a < b && is_proplet(a) && is_proplet(b) && starred.find_set(a) != starred.find_set(b)) {
        scope.different.emplace_back(a, b);
      }
    }
  }
  for (const auto& [first, second] : forced_together(scope)) {
    const std::pair<Variable, Variable> pair = std::minmax(first, second);
    if (!std::ranges::binary_search(scope.different, pair)) continue;
    const auto called = [&](Variable variable) {
      return binding.facts[variable].named ? binding.name_of(variable) : "a pattern without a variable";
    };
    binding.warn(binding.facts[pair.second].span,
                 fmt::format("{} and {} are forced to be the same proplet, but different variables stand for "
                             "different proplets: give both one name",
                             called(pair.first), called(pair.second)));
  }
}

void check_connected(const Binding& binding, const engine::Scope& scope,
                     const std::vector<syntax::Span>& spans, bool is_group) {
  if (scope.patterns.empty()) return;
  const auto outside = static_cast<Variable>(binding.facts.size());
  Sets connected(outside + 1);
  for (const Variable input : scope.inputs) connected.union_set(input, outside);
  for (const engine::FeatureTest& feature : scope.features) {
    for (const Variable variable : feature.variables()) connected.union_set(feature.owner, variable);
  }
  for (const auto& [a, b] : scope.mates) connected.union_set(a, b);
  for (const std::shared_ptr<const engine::Sequence>& sequence : scope.sequences) {
    for (const Variable variable : sequence->variables) connected.union_set(sequence->span, variable);
    for (const Variable input : sequence->inputs) {
      if (sequence->certainly_uses(input)) connected.union_set(sequence->span, input);
    }
  }
  for (const engine::Scope& group : scope.groups) {
    for (const Variable a : group.branches.empty() ? std::vector<Variable>() : group.inputs) {
      for (const Variable b : group.inputs) {
        if (a < b && engine::share_sentence(binding.reader.attributes(), scope, a, b))
          connected.union_set(a, b);
      }
    }
  }
  for (const engine::Expression& condition : scope.conditions) {
    using Kind = engine::Expression::Kind;
    if (condition.kind != Kind::equal && condition.kind != Kind::same_text) continue;
    const std::vector<Variable> left = condition.operands.front().variables();
    const std::vector<Variable> right = condition.operands.back().variables();
    if (!left.empty() && !right.empty()) connected.union_set(left.front(), right.front());
  }
  const std::size_t wanted = connected.find_set(is_group ? outside : scope.patterns.front());
  for (std::size_t i = 0; i < scope.patterns.size(); ++i) {
    if (connected.find_set(scope.patterns[i]) == wanted) continue;
    binding.source.fail(spans[i],
                        "nothing connects this pattern to the others: share a variable, or compare them with "
                        "`where ... = ...`. To search within one sentence, put `sent: $s` in each");
  }
}

}  // namespace proplet::binding
