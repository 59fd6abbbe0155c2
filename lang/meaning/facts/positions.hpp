#pragma once

// The roles that one argument or modifier gives to the facts of its clause.

#include "lang/meaning/facts/reading.hpp"

namespace proplet::inference {

// Each conjunct of each argument multiplies a clause's facts.
inline constexpr std::size_t max_facts_of_clause = 10'000;

/// One conjunct of an argument or modifier.
struct Choice {
  std::vector<Role> roles{};
  Evidence evidence{};
};

struct Position {
  std::vector<Choice> choices{};
  bool is_disjunction = false;
  bool is_negative = false;
};

class Positions {
 public:
  /// What a wh-word asks for is added to `asked`.
  Positions(Workspace& workspace, const Frames& tree, Mood mood, const Referents& referents,
            const Scopes& scopes, std::vector<Reading::Asked>& asked)
      : workspace_(workspace),
        book_(workspace.book),
        tree_(tree),
        mood_(mood),
        referents_(referents),
        scopes_(scopes),
        asked_(asked) {}

  /// Of an argument in this role or, without a name, of a modifier.
  Position of(std::string_view name, const Proplet& first);
  Role ask(const Proplet& word, Words roles, Words values = {});

 private:
  [[nodiscard]] std::string oblique_role(const Proplet& noun, const std::string& preposition) const;
  Role kind_role(const Proplet& noun);
  /// What was "today" when it was told is "yesterday" a day later, and then a date.
  const Term* time_term(const TimePhrase& phrase, const Proplet& modifier);
  /// With what completes it, as "afraid of wolves".
  void add_adjective(Position& position, std::string_view name, const Proplet& adjective);
  /// "Where", or "how big".
  std::optional<Role> asked_by(const Proplet& modifier, std::string_view name);

  Workspace& workspace_;
  const Phrasebook& book_;
  const Frames& tree_;
  const Mood mood_;
  const Referents& referents_;
  const Scopes& scopes_;
  std::vector<Reading::Asked>& asked_;
};

}  // namespace proplet::inference
