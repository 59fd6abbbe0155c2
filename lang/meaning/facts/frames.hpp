#pragma once

// The arguments of each clause, with the gaps filled that coordination, relative clauses and infinitives
// leave.

#include "lang/meaning/facts/tree.hpp"

namespace proplet::inference {

struct Frame {
  std::string verb{};
  const Proplet* subject = nullptr;  // of a passive, the agent
  const Proplet* recipient = nullptr;
  const Proplet* object = nullptr;
  const Proplet* complement = nullptr;  // an adjective that a treebank has as argument or predicate
  const Proplet* oblique = nullptr;     // the noun of a relative clause's preposition
  std::string preposition{};
  Proplets modifiers{};
  bool negated = false;
  std::string modal{};

  const Proplet* topic = nullptr;   // the grammatical subject, which a conjunct may share
  const Proplet* filler = nullptr;  // a relative clause's noun, for a gap further down
};

class Frames : public Tree {
 public:
  Frames(Sentence sentence, const Phrasebook& book);

  [[nodiscard]] const Frame& frame(const Proplet& clause) const { return frames_[index(clause)]; }

 private:
  void read_modifiers(const Proplet& clause, Frame& frame) const;
  void read_arguments(const Proplet& clause, Frame& frame) const;
  void fill_relative_gap(const Proplet& clause, Proplets& arguments, Frame& frame) const;
  void share_with_conjunct(const Proplet& clause, Frame& frame) const;

  const Phrasebook& book_;
  std::vector<Frame> frames_;
};

/// Of a treebank's predicate noun, a dependent that belongs to the clause and not to the noun.
bool modifies_clause(const Proplet& dependent);

}  // namespace proplet::inference
