#pragma once

// An LA-think grammar, compiled for one bank: a state machine whose transitions are chains of plan steps.

#include "engine/plan/plan.hpp"

namespace proplet::engine {

/// The steps that match one or two patterns, given the proplet at the current position in variable 0.
struct ThinkMatch {
  std::vector<std::string> names;
  std::vector<Step> steps;
};

struct ThinkRule {
  struct Mark {
    Variable value = 0;
    Variable owner = 0;
    Attribute attribute;
    bool is_end = false;
  };

  std::string name;
  ThinkMatch match;
  Variable next = 0;
  bool once = false;  // at each proplet
  std::vector<Mark> marks;
  Variable output = 0;
  bool activates_speech = false;
  std::vector<std::size_t> package;
};

struct ThinkState {
  ThinkMatch match;
  std::vector<std::size_t> rules;  // of a start state, its package; of a final one, those that lead to it
};

struct ThinkProgram {
  std::string name;
  std::vector<ThinkState> starts;
  std::vector<ThinkRule> rules;
  std::vector<ThinkState> finals;
};

}  // namespace proplet::engine
