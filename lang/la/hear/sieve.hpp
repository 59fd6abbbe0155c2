#pragma once

// Most patterns that are tried do not fit. A few bits on each proplet and each pattern show that at once.

#include <map>

#include "lang/la/hear/node.hpp"

namespace proplet::hearing {

/// Some bits of one word of Facts.
struct FactBits {
  std::size_t word = 0;
  std::uint64_t bits = 0;

  [[nodiscard]] bool hold_of(const Node& node) const { return (bits & ~node.facts[word]) == 0; }
};

/// What a proplet must have to fit a pattern. Having it is not enough.
struct Sieve {
  std::array<FactBits, 3> facts{};  // any further ones are left to the matcher
  Attributes present{};
  Attributes empty{};
  Attributes filled{};

  [[nodiscard, gnu::always_inline]] bool passes(const Node& node) const {
    const Attributes& has = node.lists.filled();
    return facts[0].hold_of(node) && facts[1].hold_of(node) && facts[2].hold_of(node) &&
           ((present & ~node.present) | (empty & has) | (filled & ~has)).none();
  }
};

/// Numbers the facts that a grammar's patterns ask for, each of the form "this attribute has one of these".
class FactTable {
 public:
  /// The bit for this fact, or no bit if all are in use.
  FactBits add(Attribute attribute, std::span<const Term> constants);

  void describe(Node& node) const;
  /// Call when the attribute's values have changed.
  void revise(Node& node, Attribute attribute) const {
    if (asked_[attribute]) describe(node, attribute);
  }

 private:
  struct Consequence {
    Attribute attribute;
    FactBits facts;
  };
  void describe(Node& node, Attribute attribute) const;

  std::map<std::pair<Attribute, std::vector<Symbol>>, std::size_t> numbers_;
  Attributes asked_;
  std::array<Facts, max_attributes> by_attribute_{};
  std::vector<std::vector<Consequence>> by_symbol_;
};

struct Program;

/// Gives all patterns their sieves, once the program is whole.
void make_sieves(Program& program);

}  // namespace proplet::hearing
