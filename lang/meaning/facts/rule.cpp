#include "lang/meaning/facts/rule.hpp"

#include <algorithm>
#include <span>

namespace proplet::inference {
namespace {

bool admits(const Slot& slot, const Term& term) {
  if (term.kind == Term::Kind::anything) return true;
  return slot.term != nullptr ? slot.term == &term : slot.cores.admits(term.core);
}

bool fits_apart_from_roles(const Pattern& pattern, const Fact& fact) {
  // What can or will happen has not happened.
  return pattern.negated == fact.negated && pattern.verbs.admits(fact.verb) &&
         (fact.term(role::modal) == nullptr || pattern.place(role::modal) != nullptr);
}

void match_places(std::span<const Pattern::Place> places, const Fact& fact, Binding& binding,
                  absl::FunctionRef<void()> visit) {
  if (places.empty()) return visit();
  const Slot& slot = places.front().slot;
  for (const Role& role : fact.roles) {
    if (!places.front().names.has(role.name) || !admits(slot, *role.term)) continue;
    if (!slot.variable || role.term->kind == Term::Kind::anything) {
      match_places(places.subspan(1), fact, binding, visit);
    } else if (Slot& value = binding[*slot.variable]; admits(value, *role.term)) {
      const Term* const earlier = std::exchange(value.term, role.term);
      match_places(places.subspan(1), fact, binding, visit);
      value.term = earlier;
    }
  }
}

bool is_wildcard(const Pattern::Place& place) {
  return !place.slot.variable && place.slot.term == nullptr && place.slot.cores.empty() &&
         place.items.empty();
}

/// False if what is offered cannot be what is wanted.
bool narrow(const Slot& offered, const Slot& wanted, Binding& binding) {
  if (offered.term != nullptr) return admits(wanted, *offered.term);
  if (!offered.cores.empty()) {
    if (wanted.term != nullptr ? !offered.cores.has(wanted.term->core)
                               : !wanted.cores.empty() && !wanted.cores.meets(offered.cores)) {
      return false;
    }
  }
  if (!offered.variable) return true;
  Slot& value = binding[*offered.variable];
  if (value.term != nullptr) return admits(wanted, *value.term);
  value = wanted;
  return true;
}

}  // namespace

const Pattern::Place* Pattern::place(std::string_view name) const {
  const auto found = std::ranges::find_if(places, [&](const Place& place) { return place.names.has(name); });
  return found == places.end() ? nullptr : &*found;
}

Pattern Pattern::goal(const Binding& binding) const {
  Pattern goal = *this;
  for (Place& place : goal.places) {
    if (!place.slot.variable) continue;
    const Slot& value = binding[*place.slot.variable];
    if (value.term != nullptr) {
      place.slot = {value.term};
    } else {
      place.slot = {nullptr, value.cores.empty() ? place.slot.cores : value.cores};
    }
  }
  return goal;
}

bool Pattern::fits(const Fact& fact) const {
  return fits_apart_from_roles(*this, fact) && std::ranges::all_of(places, [&](const Place& place) {
           return std::ranges::any_of(fact.roles, [&](const Role& role) {
             return admits(place.slot, *role.term) && place.names.has(role.name);
           });
         });
}

void Pattern::match(const Fact& fact, Binding& binding, absl::FunctionRef<void()> visit) const {
  if (fits_apart_from_roles(*this, fact)) match_places(places, fact, binding, visit);
}

std::optional<std::size_t> Rule::trigger() const {
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    if (conditions[i].kind == Condition::Kind::event || conditions[i].kind == Condition::Kind::onset)
      return i;
  }
  return std::nullopt;
}

std::optional<Binding> Rule::serve(const Pattern& goal) const {
  if (goal.negated != conclusion.negated) return std::nullopt;
  if (!goal.verbs.empty() && !goal.verbs.meets(conclusion.verbs)) return std::nullopt;
  const auto is_asked = [&](const Pattern::Place& place) {
    return is_wildcard(place) || goal.place(place.names.first()) != nullptr;
  };
  if (only_if_asked && !std::ranges::all_of(conclusion.places, is_asked)) return std::nullopt;

  Binding binding(variables);
  for (const Pattern::Place& wanted : goal.places) {
    const auto offers = [&](const Pattern::Place& place) { return place.names.meets(wanted.names); };
    const auto count = std::ranges::count_if(conclusion.places, offers);
    if (count == 0 && !(trigger() && wanted.names.has(role::time))) return std::nullopt;
    if (count == 1 && !narrow(std::ranges::find_if(conclusion.places, offers)->slot, wanted.slot, binding))
      return std::nullopt;
  }
  return binding;
}

}  // namespace proplet::inference
