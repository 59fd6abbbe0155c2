#pragma once

// One sentence as coreference sees it: who takes part in which clause, and what each noun refers to.

#include "lang/meaning/reference/mention.hpp"
#include "lang/meaning/reference/sorting.hpp"

namespace proplet::reference {

/// Loaded text is stored as episodic. This comment marks a sentence of it that questions take for absolute.
inline constexpr std::string_view generic_key = "generic";

inline void make_absolute(Sentence& sentence) {
  for (Proplet& proplet : sentence.proplets) proplet.mode = Mode::absolute;
}

/// The rules and the sentence must outlive it. It follows changes to `idy` and `ref`.
class Scene {
 public:
  /// Much here takes quadratic time, and no heard sentence is as long.
  static bool can_show(const Sentence& sentence) {
    return !sentence.treebank && sentence.proplets.size() <= 1000;
  }

  Scene(const Rules& rules, const Sentence& sentence);

  [[nodiscard]] const Rules& rules() const { return *rules_; }
  [[nodiscard]] const Roles& roles() const { return rules_->roles; }
  [[nodiscard]] const Tree& tree() const { return tree_; }
  [[nodiscard]] Sorts sorts(Index index) const { return sorts_[index]; }
  [[nodiscard]] bool is(Index index, Sorts sort) const { return (sorts_[index] & sort) != 0; }
  [[nodiscard]] bool is_absolute() const { return is_absolute_; }
  /// The language nouns that can refer, in word order.
  [[nodiscard]] const Indexes& nouns() const { return nouns_; }

  /// Also one that the verb shares with an earlier conjunct, a higher verb, or the noun that it modifies.
  [[nodiscard]] Index subject_of(Index verb) const;
  /// The other nouns of its own clause, to which only a reflexive can refer; or the noun that it modifies.
  [[nodiscard]] Indexes co_arguments(Index noun) const;
  /// From 0 for the main subject.
  [[nodiscard]] int obscurity(Index noun) const;

  // In scene_mentions.cpp.
  /// Those of a predicate noun are its subject's.
  [[nodiscard]] Referents referents(Index noun) const;
  [[nodiscard]] Referents group_referents(Index first) const;
  /// As the rest of its sentence sees it.
  [[nodiscard]] Mention mention(Index noun) const;
  /// Adds it as later sentences see it, after the group that it begins.
  void add_mention(Index noun, Mentions& mentions) const;
  /// All that later sentences can refer to.
  [[nodiscard]] Mentions mentions() const;

 private:
  [[nodiscard]] Index controller_of(Index verb) const;
  [[nodiscard]] Referents own_referents(Index noun) const;
  [[nodiscard]] Index identified_by(Index noun) const;
  [[nodiscard]] Description description(Index noun) const;
  [[nodiscard]] Descriptor descriptor(Index modifier) const;
  [[nodiscard]] bool is_supposed(Index noun, const Referents& referents) const;

  const Rules* rules_;
  Tree tree_;
  std::vector<Sorts> sorts_;
  Indexes nouns_;
  bool is_absolute_ = false;
};

}  // namespace proplet::reference
