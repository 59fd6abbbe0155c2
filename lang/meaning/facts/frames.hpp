#pragma once

// The arguments of each clause, with the gaps filled that coordination, relative clauses and infinitives
// leave.

#include <algorithm>

#include "lang/meaning/facts/phrasebook.hpp"
#include "lang/meaning/sentence/tree.hpp"
#include "lang/meaning/sentence/values.hpp"

namespace proplet::inference {

using meaning::has, meaning::text_of, meaning::Proplets, meaning::Tree;
using meaning::is_clause, meaning::is_nominal, meaning::is_name, meaning::is_pronoun, meaning::is_wh,
    meaning::is_time;
using meaning::is_passive, meaning::is_imperative, meaning::is_plural, meaning::is_finite;

inline bool has(const Proplet& proplet, std::string_view attribute, const Words& values) {
  return std::ranges::any_of(proplet.values(attribute),
                             [&](const Value& value) { return values.has(value.text); });
}

struct Frame {
  std::string verb{};
  const Proplet* subject = nullptr;  // of a passive, the agent
  const Proplet* recipient = nullptr;
  const Proplet* object = nullptr;
  const Proplet* complement = nullptr;  // an adjective that is an argument
  const Proplet* oblique = nullptr;     // the noun of a relative clause's preposition
  std::string preposition{};
  Proplets modifiers{};
  bool negated = false;
  std::string modal{};

  const Proplet* topic = nullptr;   // the grammatical subject, which a conjunct may share
  const Proplet* filler = nullptr;  // a relative clause's noun, for a gap further down
};

/// As a first base, it is made before the tree that views it.
struct KeptSentence {
  Sentence kept;
};

class Frames : private KeptSentence, public Tree {
 public:
  Frames(Sentence sentence, const Phrasebook& book);
  Frames(const Frames&) = delete;
  Frames& operator=(const Frames&) = delete;

  [[nodiscard]] const Frame& frame(const Proplet& clause) const { return frames_[index(clause)]; }

 private:
  void read_modifiers(const Proplet& clause, Frame& frame) const;
  void read_arguments(const Proplet& clause, Frame& frame) const;
  void fill_relative_gap(const Proplet& clause, Proplets& arguments, Frame& frame) const;
  void share_with_conjunct(const Proplet& clause, Frame& frame) const;

  const Phrasebook& book_;
  std::vector<Frame> frames_;
};

}  // namespace proplet::inference
