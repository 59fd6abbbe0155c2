#pragma once

// A compiled `grammar infer`.

#include <map>

#include "lang/meaning/facts/rule.hpp"

namespace proplet::inference {

/// Facts that last until they are denied, or until one with the same key and another value replaces them.
struct State {
  Words verbs;
  Words key;    // the name of a role
  Words value;  // the names that the other role may have

  /// Whether the goal asks for this state and nothing more.
  [[nodiscard]] bool is_asked_by(const Pattern& goal) const;
  /// Of a goal that asks for it. The goal may name only some of the roles that the key has.
  [[nodiscard]] const Slot& key_in(const Pattern& goal) const;
};

struct TimePhrase {
  std::string text;
  int days_later = 0;
  int hour = 0;
};

struct Knowledge {
  std::vector<Rule> rules;
  std::vector<State> states;
  /// The conclusion of each is the shape of an event that a later one of that shape puts out of date.
  std::vector<Rule> passing_events;
  std::map<std::string, Words, std::less<>> covered;     // by a word in a question
  std::map<std::string, Words, std::less<>> properties;  // the adjectives of "colour"
  std::vector<TimePhrase> times;

  [[nodiscard]] const State* state_of(const Pattern& goal) const;
  [[nodiscard]] Words covered_by(std::string_view word) const;
  [[nodiscard]] const TimePhrase* time(std::string_view phrase) const;
};

}  // namespace proplet::inference
