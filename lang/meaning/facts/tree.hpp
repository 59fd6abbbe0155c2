#pragma once

// A sentence as a tree, whether LA-hear or a treebank gave its proplets.

#include <proplet/model.hpp>

#include "lang/meaning/facts/phrasebook.hpp"

namespace proplet::inference {

using Proplets = std::vector<const Proplet*>;

bool has(const Proplet& proplet, std::string_view attribute, std::string_view value);
bool has(const Proplet& proplet, std::string_view attribute, const Words& values);
bool has(const Proplet& proplet, std::string_view attribute);
/// Its values, joined by spaces.
std::string text_of(const Proplet& proplet, std::string_view attribute);

bool is_name(const Proplet& proplet);
bool is_pronoun(const Proplet& proplet);
bool is_plural(const Proplet& proplet);
bool is_wh(const Proplet& proplet);
bool is_passive(const Proplet& verb);
/// It stands for a noun, as a treebank's numbers and determiners may.
bool is_nominal(const Proplet& proplet);
/// A verb, or the predicate of a treebank's copula.
bool is_clause(const Proplet& proplet);

class Tree {
 public:
  explicit Tree(Sentence sentence);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;

  [[nodiscard]] const Sentence& sentence() const { return sentence_; }
  [[nodiscard]] Prn first_prn() const { return first_prn_; }
  [[nodiscard]] std::size_t index(const Proplet& proplet) const {
    return static_cast<std::size_t>(&proplet - sentence_.proplets.data());
  }
  /// Null if it is not in this sentence.
  [[nodiscard]] const Proplet* at(Address address) const;
  /// Null for a gap, and for a value that names no proplet here.
  [[nodiscard]] Proplets linked(const Proplet& proplet, std::string_view attribute) const;

  /// The conjunct before it, or else its functor or what it modifies. Null for a root.
  [[nodiscard]] const Proplet* parent(const Proplet& proplet) const { return parents_[index(proplet)]; }
  [[nodiscard]] const Proplets& children(const Proplet& proplet) const { return children_[index(proplet)]; }
  /// The content words, each after its parent.
  [[nodiscard]] const Proplets& top_down() const { return top_down_; }
  [[nodiscard]] bool is_conjunct(const Proplet& proplet) const;
  [[nodiscard]] const Proplet& first_conjunct(const Proplet& proplet) const {
    return *firsts_[index(proplet)];
  }
  /// It and the conjuncts after it, but for those that verb gapping has left.
  [[nodiscard]] Proplets conjuncts(const Proplet& first) const;
  /// It lies in a quotation, or in an embedded question such as "who left" after "knows".
  [[nodiscard]] bool is_reported(const Proplet& proplet) const;
  /// The sentence itself does, and not only something that it reports.
  [[nodiscard]] bool asks() const;

 private:
  Sentence sentence_;
  Prn first_prn_ = max_prn;
  Proplets parents_;
  Proplets firsts_;
  std::vector<Proplets> children_;
  Proplets top_down_;
};

}  // namespace proplet::inference
