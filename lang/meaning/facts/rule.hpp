#pragma once

// Patterns of facts, and the rules and questions that are made of them.

#include <absl/functional/function_ref.h>

#include "lang/meaning/facts/fact.hpp"
#include "lang/meaning/facts/words.hpp"

namespace proplet::inference {

/// What may fill a role: this very term, or else any with one of these core values.
struct Slot {
  const Term* term = nullptr;
  Words cores{};
  std::optional<std::size_t> variable{};
};

/// For each variable, its term or what is known of it so far.
using Binding = std::vector<Slot>;

/// It fits a fact that has its roles, and perhaps more. One without variables is a goal.
struct Pattern {
  struct Place {
    Words names;
    Slot slot{};
    std::vector<Slot> items{};  // in a conclusion that makes a list
  };
  Words verbs{};
  std::vector<Place> places{};
  bool negated = false;

  [[nodiscard]] const Place* place(std::string_view name) const;
  void add(std::string_view name, Slot slot) { places.push_back({Words::one(name), std::move(slot)}); }
  /// With what is known of its variables in their stead.
  [[nodiscard]] Pattern goal(const Binding& binding) const;
  [[nodiscard]] bool fits(const Fact& fact) const;
  /// Calls `visit` for each way in which it fits, with its variables bound. The binding is then as before.
  void match(const Fact& fact, Binding& binding, absl::FunctionRef<void()> visit) const;
};

struct Condition {
  enum class Kind {
    event,    // if: it happened, or the state began. The first of these dates the conclusion
    holding,  // while: it holds at that time, or else now
    lacking,  // unless
    onset,    // last: the state's latest beginning, which dates the conclusion
    before,   // the state that held until that time
    after,    // the state that followed
  };
  Kind kind = Kind::holding;
  Pattern pattern{};
  bool may_be_unsure = false;  // the certainty of what it matches does not count
  bool is_rare = false;        // few things meet it, as with a name
};

/// How far a search goes. Each takes in those before it.
enum class Reach { direct, fallback, guess };

struct Rule {
  std::string name{};  // empty if a sentence states it
  std::vector<Condition> conditions{};
  Pattern conclusion{};
  std::size_t variables = 0;
  Reach reach = Reach::direct;
  bool only_if_asked = false;     // for a goal that has all the roles of the conclusion
  std::optional<Fact> stated{};   // the conclusion as a sentence has it, with its time and evidence
  bool follows_premises = false;  // it happens once they have

  /// The condition that dates the conclusion.
  [[nodiscard]] std::optional<std::size_t> trigger() const;
  /// Its conclusion happens at some time. Any other rule's holds only while its conditions do.
  [[nodiscard]] bool tells_event() const { return stated || trigger(); }
  /// What the goal tells of the variables; none if the rule cannot serve it.
  [[nodiscard]] std::optional<Binding> serve(const Pattern& goal) const;
};

}  // namespace proplet::inference
