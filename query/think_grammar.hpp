#pragma once

// An LA-think grammar as it was written. The layer above reads it from a file and hands it in.

#include <map>
#include <memory>
#include <set>

#include "query/source_text.hpp"

namespace proplet::syntax {

/// If `variable` has one of `values`, then `other` has one of `other_values`.
struct Agreement {
  std::string variable;
  std::vector<std::string> values;
  std::string other;
  std::vector<std::string> other_values;
};

/// What a grammar of any kind says of its variables. Names have no `$`.
struct VariableRules {
  std::set<std::string> sequences;  // each stands for any number of values
  std::map<std::string, std::vector<std::string>> restrictions;
  std::vector<Agreement> agreements;
  std::set<std::string> parameters;  // each run replaces them by constants
};

/// `ss`, `nw`, `ss.arg`.
struct RuleSlot {
  bool of_next = false;
  std::string attribute{};
};

struct ThinkGrammar {
  struct Mark {
    std::string variable;
    RuleSlot slot;
    bool is_end = false;
    Span span{};
  };
  struct Rule {
    std::string name;
    std::shared_ptr<const SourceText> source;
    Pattern start{};
    std::optional<Pattern> next{};  // none if the rule stays where it is
    bool once = false;              // at each proplet
    bool next_is_new = false;       // it must not have been activated yet
    std::vector<Mark> marks{};
    RuleSlot output{};
    bool activates_speech = false;
    std::vector<std::size_t> package{};
  };
  struct State {
    std::shared_ptr<const SourceText> source;
    Pattern pattern;
    /// Of a start state, its package. Of a final state, the rules that may have come last; none means any.
    std::vector<std::size_t> rules;
  };

  std::string name;
  std::set<std::string> core_attributes;  // its own, beside the standard ones
  VariableRules variables;
  std::vector<State> starts;
  std::vector<Rule> rules;
  std::vector<State> finals;
};

}  // namespace proplet::syntax
