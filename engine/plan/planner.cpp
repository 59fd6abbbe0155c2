#include "engine/plan/planner.hpp"

#include <algorithm>

#include "engine/plan/source_choice.hpp"
#include "engine/plan/step_order.hpp"

namespace proplet::engine {
namespace {

/// Matches stream in the order of the first pattern only if the plan starts in that pattern's sentence.
std::vector<Variable> possible_starts(const storage::AttributeTable& attributes, const Search& search) {
  const Scope& scope = search.scope;
  if (search.output.counts || scope.patterns.size() == 1) return scope.patterns;
  std::vector<Variable> near{scope.patterns.front()};
  for (std::size_t i = 0; i < near.size(); ++i) {
    for (const Variable other : scope.own) {
      if (std::ranges::count(near, other) == 0 && share_sentence(attributes, scope, near[i], other)) {
        near.push_back(other);
      }
    }
  }
  std::erase_if(near, [&](Variable variable) { return std::ranges::count(scope.patterns, variable) == 0; });
  return near;
}

bool works_on_members(const Expression& expression, Variable start) {
  if (expression.reads_variable() && expression.kind != Expression::Kind::variable) {
    return expression.variable == start && expression.attribute.is_in_member();
  }
  return std::ranges::all_of(expression.operands,
                             [&](const Expression& operand) { return works_on_members(operand, start); });
}

/// A member has the core values of its links, which is all that a count over one pattern may need.
bool token_lines_suffice(const storage::Catalog& catalog, const Search& search, const Source& source) {
  const Scope& scope = search.scope;
  const auto works = [&](const Expression& expression) {
    return works_on_members(expression, source.variable);
  };
  return source.lines && search.output.counts && !catalog.tangled_links && scope.patterns.size() == 1 &&
         scope.groups.empty() && !source.by_sentence &&
         std::ranges::all_of(scope.features, &FeatureTest::works_on_members) &&
         std::ranges::all_of(scope.conditions, works) && std::ranges::all_of(search.output.columns, works) &&
         (!search.output.counted || works(*search.output.counted));
}

}  // namespace

Plan make_plan(Context& context, const Search& search, bool optimise) {
  const Scope& scope = search.scope;
  const std::vector<bool> unbound(search.names.size());
  if (!optimise) {
    return StepOrder(context, scope, unbound, false)
        .plan_from(full_scan(*context.reader, scope.patterns.front()));
  }
  std::vector<Source> sources;
  for (const Variable start : possible_starts(context.reader->attributes(), search)) {
    sources.push_back(choose_source(context, start, scope));
  }
  std::ranges::stable_sort(sources, {}, &Source::proplets);

  constexpr std::size_t most_tried = 8;
  Plan best;
  double best_cost = 0;
  for (std::size_t i = 0; i < sources.size() && i < most_tried; ++i) {
    // No plan costs less than a nanosecond for each proplet that it reads.
    if (i > 0 && static_cast<double>(sources[i].proplets) >= best_cost) break;
    StepOrder order(context, scope, unbound, true);
    Plan plan = order.plan_from(std::move(sources[i]));
    const double cost =
        sources.size() == 1 ? 0 : estimate_cost(context, plan.source, order.cost_each()) + order.cost_once();
    if (i > 0 && cost >= best_cost) continue;
    best = std::move(plan);
    best_cost = cost;
  }
  best.members_only = token_lines_suffice(context.reader->catalog(), search, best.source);
  return best;
}

}  // namespace proplet::engine
