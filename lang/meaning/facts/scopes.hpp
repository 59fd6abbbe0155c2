#pragma once

// For each part of a sentence: whether it is claimed, only supposed, or a condition, and for what time.

#include "lang/meaning/facts/referents.hpp"

namespace proplet::inference {

struct Scope {
  Certainty certainty = Certainty::certain;
  bool is_condition = false;    // in an if-clause, or in what describes the noun of "every"
  bool is_conditioned = false;  // it holds if the sentence's if-clause does
  bool is_if_clause = false;
  Moment when{};
};

class Scopes {
 public:
  Scopes(Workspace& workspace, const Frames& tree, const Referents& referents);

  [[nodiscard]] const Scope& of(const Proplet& proplet) const { return own_[tree_.index(proplet)]; }
  /// A noun of an absolute sentence that stands for each one of its kind.
  [[nodiscard]] bool is_universal(const Proplet& noun) const;
  [[nodiscard]] bool is_conditional(const Proplet& clause) const;

 private:
  [[nodiscard]] Scope handed_to(const Proplet& proplet) const;
  [[nodiscard]] Scope handed_to_clause(const Proplet& clause, const Proplet& above) const;
  [[nodiscard]] Scope handed_to_noun(const Proplet& noun, const Proplet& above) const;
  void enter_clause(const Proplet& clause, Scope& scope) const;

  Workspace& workspace_;
  const Frames& tree_;
  const Referents& referents_;
  std::vector<Scope> own_;
  std::vector<Scope> handed_;
};

/// The entry of the knowledge for a modifier such as "this morning", or null.
const TimePhrase* time_phrase(const Knowledge& knowledge, const Tree& tree, const Proplet& modifier);
/// Whether one of these conjuncts has "or".
bool is_disjunction(const Proplets& conjuncts, const Phrasebook& book);
/// As "no dog", "nobody" and "neither".
bool is_negative(const Proplet& proplet, const Phrasebook& book);

}  // namespace proplet::inference
