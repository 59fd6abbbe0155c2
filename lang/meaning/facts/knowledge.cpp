#include "lang/meaning/facts/knowledge.hpp"

#include <algorithm>

namespace proplet::inference {

bool State::is_asked_by(const Pattern& goal) const {
  if (goal.negated || goal.verbs.empty() || !verbs.includes(goal.verbs) || goal.places.size() != 2)
    return false;
  const Words& first = goal.places[0].names;
  const Words& second = goal.places[1].names;
  return (first.meets(key) && second.meets(value)) || (second.meets(key) && first.meets(value));
}

const Slot& State::key_in(const Pattern& goal) const {
  return goal.places[goal.places[0].names.meets(key) ? 0 : 1].slot;
}

const State* Knowledge::state_of(const Pattern& goal) const {
  const auto found =
      std::ranges::find_if(states, [&](const State& state) { return state.is_asked_by(goal); });
  return found == states.end() ? nullptr : &*found;
}

Words Knowledge::covered_by(std::string_view word) const {
  const auto found = covered.find(word);
  return found == covered.end() ? Words::one(word) : found->second;
}

const TimePhrase* Knowledge::time(std::string_view phrase) const {
  const auto found = std::ranges::find(times, phrase, &TimePhrase::text);
  return found == times.end() ? nullptr : &*found;
}

}  // namespace proplet::inference
