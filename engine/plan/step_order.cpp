#include "engine/plan/step_order.hpp"

#include <algorithm>

namespace proplet::engine {
namespace {

constexpr double cost_of_step = 10;

/// Moves the elements that `ready` accepts to `place`, in order.
template <class T, class Ready, class Place>
void place_ready(std::vector<T>& waiting, Ready ready, Place place) {
  std::vector<T> all = std::exchange(waiting, {});
  std::vector<T> taken;
  for (T& element : all) (ready(element) ? taken : waiting).push_back(std::move(element));
  for (T& element : taken) place(std::move(element));
}

}  // namespace

StepOrder::StepOrder(Context& context, const Scope& scope, std::vector<bool> bound, bool optimise)
    : context_(context),
      scope_(scope),
      bound_(std::move(bound)),
      optimise_(optimise),
      features_(scope.features) {
  for (const Expression& condition : scope.conditions) conditions_.push_back(&condition);
  for (const Scope& group : scope.groups) groups_.push_back(&group);
}

bool StepOrder::all_bound(const std::vector<Variable>& variables) const {
  return std::ranges::all_of(variables, [&](Variable variable) { return bound_[variable]; });
}

bool StepOrder::is_pattern(Variable variable) const {
  return std::ranges::find(scope_.patterns, variable) != scope_.patterns.end();
}

std::shared_ptr<const ShellFilter> StepOrder::take_shell_filter(Variable variable) {
  std::vector<FeatureTest> taken;
  place_ready(
      features_,
      [&](const FeatureTest& feature) {
        return optimise_ && feature.owner == variable && feature.path == Path::none &&
               feature.attribute.is_in_shell() && !feature.skips_marked && !feature.has_variables();
      },
      [&](FeatureTest feature) { taken.push_back(std::move(feature)); });
  return std::make_shared<ShellFilter>(*context_.reader, std::move(taken));
}

// What must be checked of a variable as soon as it has a value.
void StepOrder::add_arrival(Variable variable, bool shell_checked) {
  bound_[variable] = true;
  if (is_pattern(variable) && !shell_checked) {
    steps_.push_back(
        {.kind = Step::Kind::accept, .variable = variable, .shells = take_shell_filter(variable)});
  }
  // No proplet is among its own links, unless the bank says so.
  const auto linked_directly = [&](Variable other) {
    return optimise_ && !context_.reader->catalog().tangled_links &&
           std::ranges::any_of(scope_.features, [&](const FeatureTest& feature) {
             const Variable target = feature.owner == variable ? other : variable;
             return (feature.owner == variable || feature.owner == other) && feature.path == Path::none &&
                    std::ranges::count(feature.variables(), target) > 0;
           });
  };
  Step differ{.kind = Step::Kind::differ, .variable = variable};
  for (const auto& [a, b] : scope_.different) {
    const Variable other = a == variable ? b : a;
    if ((a == variable || b == variable) && bound_[other] && !linked_directly(other))
      differ.others.push_back(other);
  }
  if (!differ.others.empty()) steps_.push_back(std::move(differ));
}

void StepOrder::add_match(FeatureTest feature) {
  std::vector<Variable> arriving;
  for (Item& item : feature.items) {
    item.binds = item.kind == Item::Kind::variable && !bound_[item.variable] &&
                 std::ranges::count(arriving, item.variable) == 0;
    if (item.binds) arriving.push_back(item.variable);
  }
  // There is one way up a tree, and many down.
  if (arriving.empty() && feature.attribute.source == Attribute::Source::dep && feature.has_variables()) {
    if (auto upwards = inverse_of(feature, feature.items.front().variable)) feature = std::move(*upwards);
  }
  cost_each_ += cost_of_step * (feature.path == Path::none ? 1 : 4) * (arriving.empty() ? 1 : 2);
  steps_.push_back({.kind = Step::Kind::match, .feature = std::move(feature)});
  for (const Variable variable : arriving) add_arrival(variable, false);
}

std::optional<FeatureTest> StepOrder::inverse_of(const FeatureTest& feature, Variable target) const {
  if (!optimise_ || feature.whole || feature.skips_marked || feature.path == Path::coordinated ||
      feature.targets().empty())
    return std::nullopt;
  const std::string& name = feature.attribute.name;
  std::string_view inverse;
  if (name == "head" || name == "dep") inverse = name == "head" ? "dep" : "head";
  if (name == "left" || name == "right") inverse = name == "left" ? "right" : "left";
  if (inverse.empty()) return std::nullopt;
  return FeatureTest{target,
                     Attribute::resolve(context_.reader->attributes(), inverse),
                     feature.path,
                     false,
                     {{.kind = Item::Kind::variable, .variable = feature.owner}}};
}

void StepOrder::add_sequence(const std::shared_ptr<const Sequence>& sequence, Variable from) {
  constexpr double cost_of_sequence = 400;
  cost_each_ += cost_of_sequence;
  Step step{.kind = Step::Kind::sequence, .variable = sequence->span, .from = from, .sequence = sequence};
  std::vector<Variable> arriving;
  for (const Variable variable : sequence->variables)
    (bound_[variable] ? step.others : arriving).push_back(variable);
  steps_.push_back(std::move(step));
  bound_[sequence->span] = true;
  for (const Variable variable : arriving) add_arrival(variable, false);
}

void StepOrder::add_alternatives(const Scope& alternatives) {
  Step step{
      .kind = Step::Kind::alternatives, .others = alternatives.bound_variables(), .shared = alternatives.own};
  for (const Scope& branch : alternatives.branches) {
    StepOrder inner(context_, branch, bound_, optimise_);
    step.steps.push_back({.kind = Step::Kind::branch,
                          .others = branch.bound_patterns(),
                          .steps = inner.steps(),
                          .handovers = branch.handovers});
    cost_each_ += inner.cost_each();
    cost_once_ += inner.cost_once();
  }
  for (const Variable variable : step.others) bound_[variable] = true;
  steps_.push_back(std::move(step));
}

void StepOrder::add_group(const Scope& group) {
  if (!group.branches.empty()) return add_alternatives(group);
  StepOrder inner(context_, group, bound_, optimise_);
  Step step{.kind = group.negated ? Step::Kind::negation : Step::Kind::optional, .steps = inner.steps()};
  cost_each_ += inner.cost_each();
  cost_once_ += inner.cost_once();
  if (!group.negated) step.others = group.bound_variables();
  for (const Variable variable : step.others) bound_[variable] = true;
  steps_.push_back(std::move(step));
}

void StepOrder::add_ready_tests() {
  // A sentence's notes cost most to read, so they come last.
  for (const bool of_sentence : {false, true}) {
    place_ready(
        features_,
        [&](const FeatureTest& feature) {
          return feature.attribute.is_of_sentence() == of_sentence && bound_[feature.owner] &&
                 all_bound(feature.variables());
        },
        [&](FeatureTest feature) { add_match(std::move(feature)); });
  }
  place_ready(
      conditions_, [&](const Expression* condition) { return all_bound(condition->variables()); },
      [&](const Expression* condition) {
        cost_each_ += cost_of_step;
        steps_.push_back({.kind = Step::Kind::filter, .expression = *condition});
      });
  place_ready(
      groups_, [&](const Scope* group) { return group->negated && all_bound(group->inputs); },
      [&](const Scope* group) { add_group(*group); });
}

std::vector<Step> StepOrder::steps() {
  for (const Variable input : scope_.inputs) {
    if (is_pattern(input)) add_arrival(input, false);
  }
  do {
    context_.tick(features_.size() * 16);
    add_ready_tests();
  } while (follow_forwards() || follow_backwards() || scan_sentence() || join_by_variable() ||
           join_sequence() || join_by_equality() || join_with_all());
  while (!groups_.empty()) {
    const Scope& group = *groups_.front();
    groups_.erase(groups_.begin());
    add_group(group);
    add_ready_tests();
  }
  return std::move(steps_);
}

Plan StepOrder::plan_from(Source source) {
  const Variable start = source.variable;
  const std::shared_ptr<const Sequence> sequence = scope_.sequence_of(start);
  source.by_sentence = sequence || scope_.is_only_or;
  if (!source.shells) source.shells = take_shell_filter(start);
  if (sequence) {
    add_sequence(sequence, start);
  } else {
    add_arrival(start, true);
  }
  if (source.lines && !source.by_sentence) {
    // A single core test is what chose the lines.
    const auto is_core_test = [&](const FeatureTest& feature) {
      return feature.owner == start && feature.attribute.source == Attribute::Source::core;
    };
    const auto core_test = std::ranges::find_if(features_, is_core_test);
    if (std::ranges::count_if(features_, is_core_test) == 1 && core_test->works_on_members()) {
      features_.erase(core_test);
    }
    place_ready(
        features_,
        [&](const FeatureTest& feature) {
          return feature.owner == start && feature.works_on_members() && !feature.has_variables();
        },
        [&](FeatureTest feature) { add_match(std::move(feature)); });
    source.member_steps = std::exchange(steps_, {});
  }
  return {std::move(source), steps()};
}

}  // namespace proplet::engine
