#pragma once

// The one view of a sentence in the book's shape: a tree, read from its links. Coreference, facts and
// questions all use it. A proplet goes by itself, or by its index where tables are kept beside the sentence.

#include <proplet/model.hpp>

#include <limits>

namespace proplet::meaning {

using Proplets = std::vector<const Proplet*>;
using Index = std::size_t;
using Indexes = std::vector<Index>;
inline constexpr Index nowhere = std::numeric_limits<Index>::max();

/// The sentence must outlive it.
class Tree {
 public:
  explicit Tree(const Sentence& sentence);

  [[nodiscard]] const Sentence& sentence() const { return *sentence_; }
  [[nodiscard]] Prn first_prn() const { return first_prn_; }
  [[nodiscard]] Index size() const { return nodes_.size(); }
  const Proplet& operator[](Index index) const { return sentence_->proplets[index]; }
  [[nodiscard]] Index index(const Proplet& proplet) const {
    return static_cast<Index>(&proplet - sentence_->proplets.data());
  }
  [[nodiscard]] Index find(Address address) const;
  /// Null if it is not in this sentence.
  [[nodiscard]] const Proplet* at(Address address) const { return proplet_at(find(address)); }
  /// Null for a gap, and for a value that names no proplet here.
  [[nodiscard]] Proplets linked(const Proplet& proplet, std::string_view attribute) const;
  [[nodiscard]] bool is_noun(Index index) const { return index != nowhere && (*this)[index].kind == "noun"; }
  [[nodiscard]] bool is_verb(Index index) const { return index != nowhere && (*this)[index].kind == "verb"; }

  /// Its functor, what it modifies, or the conjunct before it. Null for a root.
  [[nodiscard]] const Proplet* parent(const Proplet& proplet) const {
    return proplet_at(node(proplet).parent);
  }
  [[nodiscard]] const Proplets& children(const Proplet& proplet) const { return node(proplet).children; }
  /// The content words, each after its parent.
  [[nodiscard]] const Proplets& top_down() const { return top_down_; }

  [[nodiscard]] bool is_later_conjunct(const Proplet& proplet) const {
    return node(proplet).tie == Tie::conjunct;
  }
  /// It is a conjunct, be it the first or a later one.
  [[nodiscard]] bool is_conjoined(Index index) const;
  [[nodiscard]] Index first_conjunct(Index index) const { return nodes_[index].first_conjunct; }
  [[nodiscard]] const Proplet& first_conjunct(const Proplet& proplet) const {
    return (*this)[node(proplet).first_conjunct];
  }
  /// It and the conjuncts after it. Those that verb gapping has left, with a gap in `fnc`, do not count.
  [[nodiscard]] Indexes conjuncts(Index first) const;
  [[nodiscard]] Proplets conjuncts(const Proplet& first) const;

  // A later conjunct has the head and the function of the first.
  [[nodiscard]] Index head(Index index) const { return nodes_[first_conjunct(index)].parent; }
  [[nodiscard]] bool is_argument(Index index) const {
    return nodes_[first_conjunct(index)].tie == Tie::argument;
  }
  [[nodiscard]] bool is_subject(Index index) const { return (*this)[first_conjunct(index)].subject; }
  /// The nearest verb above it.
  [[nodiscard]] Index clause(Index index) const;
  /// The nearest verb or noun above it.
  [[nodiscard]] Index governor(Index index) const;
  [[nodiscard]] bool is_below(Index index, Index above) const;

  /// It lies in a quotation, or in an embedded question such as "who left" after "knows".
  [[nodiscard]] bool is_reported(const Proplet& proplet) const;
  /// The sentence itself does, and not only something that it reports.
  [[nodiscard]] bool asks() const;

 private:
  enum class Tie { none, argument, modifier, conjunct, filler };
  struct Node {
    Index parent = nowhere;
    Tie tie = Tie::none;
    Index first_conjunct = nowhere;
    Proplets children{};
  };

  [[nodiscard]] const Node& node(const Proplet& proplet) const { return nodes_[index(proplet)]; }
  [[nodiscard]] const Proplet* proplet_at(Index index) const {
    return index == nowhere ? nullptr : &(*this)[index];
  }
  void attach(Index index);

  const Sentence* sentence_;
  Prn first_prn_ = max_prn;
  std::vector<Node> nodes_;
  Proplets top_down_;
};

}  // namespace proplet::meaning
