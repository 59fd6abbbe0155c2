#pragma once

// Matches the patterns of a rule with a sentence start and a next word, and changes neither.

#include <proplet/error.hpp>

#include "lang/la/hear/branch.hpp"

namespace proplet::hearing {

struct Match {
  /// The values that an occurrence of a variable covers. They are not copied, as a list may be long.
  struct Place {
    std::size_t offset = 0;
    std::size_t length = 0;
  };
  const Rule* rule = nullptr;
  /// For each pattern, its first proplet, or no_node. The next word is the branch's end().
  absl::InlinedVector<NodeId, 6> nodes{};
  std::vector<std::vector<NodeId>> groups{};  // by pattern, all the proplets of an `every` one
  absl::InlinedVector<Place, 6> places{};
  int cost = 0;

  /// In word order.
  [[nodiscard]] std::span<const NodeId> nodes_of(std::size_t pattern) const {
    if (pattern < groups.size() && !groups[pattern].empty()) return groups[pattern];
    return {&nodes[pattern], nodes[pattern] == no_node ? 0U : 1U};
  }
};

class Matcher {
 public:
  /// `next` is null for a state that has no pattern for it. Of the branch, only the candidates change.
  /// `top` is the proplet for a pattern that asks for an open one.
  Matcher(Branch& branch, const Node* next, const CancelToken& cancel, NodeId top = no_node)
      : branch_(branch),
        next_(next),
        cancel_(cancel),
        top_(top),
        top_node_(top == no_node || top < branch.window_begin ? nullptr : &branch.node(top)) {}

  /// The match whose ss proplets are nearest to the next word, or null. It lasts until the next call.
  const Match* match(const Rule& rule) {
    return rule.attachment == Pattern::Role::nearest || top_node_ != nullptr ? search(rule) : nullptr;
  }
  /// A quick look, to spare most calls of match.
  [[nodiscard]] bool top_may_pass(const Sieve& sieve) const {
    return top_node_ == nullptr || sieve.passes(*top_node_);
  }
  /// Without what depends on other proplets.
  bool fits_alone(const Pattern& pattern, NodeId id);
  /// Call when a proplet has changed.
  void revise_candidates(NodeId changed);

 private:
  /// What follows once a pattern's items have matched.
  enum class Then {
    go_on,  // with the rule's next pattern
    stop,
    stop_alone,  // and what depends on other proplets is not tested
  };
  struct Attempt {
    const Pattern& pattern;
    std::size_t index;
    const Node& node;
    Then then;
  };

  const Match* search(const Rule& rule);
  bool patterns_from(std::size_t index);
  bool try_node(std::size_t index, NodeId id, Then then);
  bool passes_tests();

  std::optional<std::size_t> update_candidates(const Pattern& pattern);
  bool features_from(const Attempt& attempt, std::size_t feature);
  bool fits_one_way(const Pattern::Feature& feature, std::span<const Term> terms, Then then);
  bool items_from(const Attempt& attempt, std::size_t feature, std::size_t index, std::size_t offset);
  bool admits(const Item& item, std::span<const Term> terms, std::size_t offset, Then then);
  bool bind(const Item& item, Match::Place place);
  [[nodiscard]] bool has_one_of(std::span<const Term> terms, const Constants& constants) const;
  [[nodiscard]] bool are_same(std::size_t place, std::size_t other) const;
  [[nodiscard]] bool can_be_done(const Operation& operation) const;
  [[nodiscard]] std::span<const Term> terms_at(std::size_t place) const;
  [[nodiscard]] const Node& node(NodeId id) const { return id == branch_.end() ? *next_ : branch_.node(id); }

  Branch& branch_;
  const Node* next_;
  const CancelToken& cancel_;
  NodeId top_;
  const Node* top_node_;
  Match match_;
};

}  // namespace proplet::hearing
