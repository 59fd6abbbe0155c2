#pragma once

// A sentence as the patterns of a grammar see it.

#include <proplet/model.hpp>

#include "lang/lag/pattern.hpp"

namespace proplet::grammar {

struct MarkedValue {
  Value value;  // a core value is a link to its own proplet
  bool marked = false;
};

using Values = std::span<const MarkedValue>;

/// A proplet whose values can be marked or changed. The names of its attributes must outlive it.
class Concept {
 public:
  Concept(const Proplet& original, const Sentence& sentence);

  /// Valid until the next call of set().
  std::span<MarkedValue> values(std::string_view attribute);
  void set(std::string_view attribute, std::span<const Value> values);
  [[nodiscard]] std::string_view kind() const { return lists_.front().first; }
  /// The name must outlive it.
  void set_kind(std::string_view kind);
  [[nodiscard]] const Value& core() const { return lists_.front().second.front().value; }
  [[nodiscard]] bool may_have(const Sieve& need) const { return (need & sieve_).any(); }

  const Proplet* proplet;
  bool activated = false;

 private:
  std::vector<std::pair<std::string_view, std::vector<MarkedValue>>> lists_;  // the core attribute first
  Sieve sieve_;
};

/// The proplets of one sentence, which must outlive it.
class Content {
 public:
  explicit Content(const Sentence& sentence);

  /// Null if it is not in the sentence.
  Concept* find(Address address);
  void activate(Concept& item);
  void deactivate(Concept& item);
  /// In the order of their activation.
  [[nodiscard]] std::span<Concept* const> activated() const { return activated_; }
  [[nodiscard]] std::span<Concept> all() { return concepts_; }
  [[nodiscard]] std::span<const Concept> all() const { return concepts_; }

 private:
  std::vector<Concept> concepts_;
  std::vector<Concept*> activated_;
};

}  // namespace proplet::grammar
