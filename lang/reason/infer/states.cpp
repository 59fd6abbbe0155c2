// What holds at a time: later states replace earlier ones, and denials end them.

#include <algorithm>

#include "lang/reason/infer/reasoner.hpp"

namespace proplet::inference {
namespace {

const Term* term_in(const Fact& fact, const Words& names) {
  const auto found = std::ranges::find_if(fact.roles, [&](const Role& role) { return names.has(role.name); });
  return found == fact.roles.end() ? nullptr : found->term;
}

/// What is only supposed leaves the state as it was.
bool replaces(const Fact& fact) { return fact.certainty <= Certainty::alternative; }

std::vector<const Term*> keys_of(const Facts& facts, const State& state) {
  std::vector<const Term*> keys;
  absl::flat_hash_set<const Term*> seen;
  for (const Fact* fact : facts) {
    // A goal may also admit roles that are no key, as "where" admits "near".
    if (const Term* key = term_in(*fact, state.key); key != nullptr && seen.insert(key).second)
      keys.push_back(key);
  }
  return keys;
}

/// The denial has no role that the fact lacks. Of two, the more direct wins, and else the later.
bool overrules(const Fact& denial, const Fact& fact) {
  const auto is_shared = [&](const Role& role) {
    return role.name == role::self || std::ranges::find(fact.roles, role) != fact.roles.end();
  };
  if (denial.certainty != Certainty::certain || denial.verb != fact.verb ||
      !std::ranges::all_of(denial.roles, is_shared))
    return false;
  if (fact.certainty != Certainty::certain) return true;
  return denial.steps != fact.steps ? denial.steps < fact.steps : fact.when.before(denial.when);
}

}  // namespace

Moment Reasoner::now() const { return {.day_told = workspace_.today, .sentence = UINT64_MAX}; }

Facts Reasoner::history(const State& state, const Term* key, bool negated) {
  return events({state.verbs, {{state.key, {key}}, {state.value}}, negated}, Reach::direct);
}

Facts Reasoner::holding(const Pattern& goal, const State& state, const Moment& when, bool just_before) {
  const auto has_begun = [&](const Fact* fact) {
    return just_before ? fact->when.before(when) : !when.before(fact->when);
  };
  const Term* given = state.key_in(goal).term;
  Facts lasting;
  for (const Term* key :
       given != nullptr ? std::vector{given} : keys_of(events(goal, Reach::direct), state)) {
    const Facts begun = history(state, key, false);
    const Fact* latest = nullptr;
    for (const Fact* fact : begun) {
      if (replaces(*fact) && has_begun(fact) && (latest == nullptr || latest->when.before(fact->when)))
        latest = fact;
    }
    // What all dogs have is not taken from one by the next.
    if (key->is_generic) latest = nullptr;
    for (const Fact* fact : begun) {
      if (!has_begun(fact) || (latest != nullptr && fact->when.before(latest->when)) || !goal.fits(*fact))
        continue;
      const bool has_ended = std::ranges::any_of(history(state, key, true), [&](const Fact* denial) {
        return denial->certainty == Certainty::certain && has_begun(denial) &&
               fact->when.before(denial->when) &&
               term_in(*denial, state.value) == term_in(*fact, state.value);
      });
      if (!has_ended) lasting.push_back(fact);
    }
  }
  return lasting;
}

Facts Reasoner::onsets(const Pattern& goal, const State& state) {
  absl::flat_hash_map<std::pair<const Term*, const Term*>, std::size_t> places;
  Facts latest;
  for (const Fact* fact : events(goal, Reach::direct)) {
    const Term* key = term_in(*fact, state.key);
    const Term* value = term_in(*fact, state.value);
    const Pattern same{state.verbs, {{state.key, {key}}, {state.value, {value}}}};
    if (!replaces(*fact) || std::ranges::any_of(holding(same, state, fact->when, true),
                                                [](const Fact* f) { return replaces(*f); }))
      continue;
    const auto [known, is_new] = places.try_emplace({key, value}, latest.size());
    if (is_new) latest.push_back(fact);
    if (latest[known->second]->when.before(fact->when)) latest[known->second] = fact;
  }
  return latest;
}

Facts Reasoner::following(const Pattern& goal, const State& state, const Moment& when) {
  Facts next;
  for (const Term* key : keys_of(events(goal, Reach::direct), state)) {
    const Facts then = holding({state.verbs, {{state.key, {key}}, {state.value}}}, state, when);
    const Fact* first = nullptr;
    for (const Fact* fact : history(state, key, false)) {
      const auto is_same = [&](const Fact* other) {
        return term_in(*other, state.value) == term_in(*fact, state.value);
      };
      if (!replaces(*fact) || !when.before(fact->when) || std::ranges::any_of(then, is_same)) continue;
      if (first == nullptr || fact->when.before(first->when)) first = fact;
    }
    if (first != nullptr && goal.fits(*first)) next.push_back(first);
  }
  return next;
}

Facts Reasoner::undenied(const Pattern& goal, Reach reach) {
  Facts facts = events(goal, reach);
  if (facts.empty()) return facts;
  // "She did not sing" denies "she sang loudly" too.
  Pattern opposite{.verbs = goal.verbs, .negated = !goal.negated};
  for (const std::string_view name : {role::subject, role::object, role::kind, role::modal}) {
    if (const Pattern::Place* place = goal.place(name); place != nullptr && place->names.all().size() == 1)
      opposite.places.push_back(*place);
  }
  if (opposite.places.empty() || goal.verbs.has(workspace_.book.copula)) opposite.places = goal.places;
  const Facts denials = events(opposite, std::min(reach, Reach::fallback));
  std::erase_if(facts, [&](const Fact* fact) {
    return !fact->evidence.sentences.empty() && goal.place(role::self) == nullptr &&
           std::ranges::any_of(denials, [&](const Fact* denial) { return overrules(*denial, *fact); });
  });
  return facts;
}

}  // namespace proplet::inference
