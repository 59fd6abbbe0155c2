#pragma once

// What the nouns of a sentence stand for.

#include "lang/meaning/facts/workspace.hpp"

namespace proplet::inference {

/// In a question every noun but a pronoun is a description of something unknown. In a command, only a noun
/// that refers to nothing yet.
enum class Mood { statement, question, command };

class Referents {
 public:
  Referents(Workspace& workspace, const Frames& tree, Mood mood)
      : workspace_(workspace), tree_(tree), mood_(mood) {}

  /// One term, but several for a plural pronoun, or for the predicate of several subjects.
  [[nodiscard]] TermList of(const Proplet& noun) const { return resolve(noun, 0); }
  [[nodiscard]] const Term* of_clause(const Proplet& clause) const;
  /// The noun that a copula says this one is, where that one names the referent better.
  [[nodiscard]] const Proplet* same_as(const Proplet& noun) const;
  [[nodiscard]] bool is_definite(const Proplet& noun) const;
  /// "What colour" in "What colour is it?", and "who" in "Who is Mary?", if they are beside a copula.
  [[nodiscard]] bool asks_for_predicate(const Proplet& noun) const;
  /// The pronouns' antecedents: the sentences that tell who is meant.
  [[nodiscard]] Evidence evidence(const Proplet& noun) const;

 private:
  [[nodiscard]] TermList resolve(const Proplet& noun, int depth) const;
  [[nodiscard]] TermList follow_references(const Proplet& noun, int depth) const;
  [[nodiscard]] const Term* participant(const Proplet& pronoun) const;
  [[nodiscard]] const Term* introduced_by(const Proplet& noun) const;
  [[nodiscard]] int strength(const Proplet& noun) const;

  Workspace& workspace_;
  const Frames& tree_;
  Mood mood_;
};

/// The words of a name, in order.
Proplets name_parts(const Tree& tree, const Proplet& name);
/// The core values of what modifies a noun, apart from clauses and places.
std::string modifiers_of(const Tree& tree, const Proplet& noun);

}  // namespace proplet::inference
