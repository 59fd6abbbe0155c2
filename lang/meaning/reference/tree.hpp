#pragma once

// The structure of one sentence, read from its links. Proplets go by their index in it.

#include <proplet/model.hpp>

#include <cstddef>
#include <limits>

namespace proplet::reference {

using Index = std::size_t;
using Indexes = std::vector<Index>;
inline constexpr Index nowhere = std::numeric_limits<Index>::max();

/// The sentence must outlive it.
class Tree {
 public:
  explicit Tree(const Sentence& sentence);

  [[nodiscard]] Index size() const { return nodes_.size(); }
  const Proplet& operator[](Index index) const { return sentence_->proplets[index]; }
  [[nodiscard]] Index find(Address address) const;

  [[nodiscard]] bool is_noun(Index index) const { return index != nowhere && (*this)[index].kind == "noun"; }
  [[nodiscard]] bool is_verb(Index index) const { return index != nowhere && (*this)[index].kind == "verb"; }

  // A later conjunct has the head and the function of the first.
  [[nodiscard]] Index first_conjunct(Index index) const { return nodes_[index].first_conjunct; }
  [[nodiscard]] Index head(Index index) const { return nodes_[first_conjunct(index)].parent; }
  [[nodiscard]] bool is_argument(Index index) const { return nodes_[first_conjunct(index)].is_argument; }
  [[nodiscard]] bool is_subject(Index index) const { return (*this)[first_conjunct(index)].subject; }
  [[nodiscard]] bool is_conjunct(Index index) const { return nodes_[index].is_conjunct; }
  /// It and those after it.
  [[nodiscard]] Indexes conjuncts(Index first) const;

  /// The nearest verb above it.
  [[nodiscard]] Index clause(Index index) const;
  /// The nearest verb or noun above it.
  [[nodiscard]] Index governor(Index index) const;
  [[nodiscard]] bool is_below(Index index, Index above) const;

 private:
  struct Node {
    Index parent = nowhere;  // of a later conjunct, the one before it
    Index first_conjunct = nowhere;
    bool is_argument = false;
    bool is_conjunct = false;
    bool follows = false;  // it is a later conjunct
  };

  /// False if the attribute has no link within the sentence, or that would close a cycle.
  bool attach(Index index, std::string_view attribute);

  const Sentence* sentence_;
  std::vector<Node> nodes_;
};

}  // namespace proplet::reference
