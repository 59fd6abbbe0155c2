#pragma once

// A proplet while it is being heard, with integers for its attributes and values.

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace proplet::hearing {

using Symbol = std::uint32_t;  // 0 is the empty text
using Attribute = std::uint32_t;
using NodeId = std::uint64_t;  // counts the proplets of a branch, from 0

/// Interned text. A derivation's table adds to its grammar's, which is shared and so never changes.
class Symbols {
 public:
  Symbols() { intern(""); }
  explicit Symbols(const Symbols* base) : base_(base), first_(static_cast<Symbol>(base->texts_.size())) {}

  Symbol intern(std::string_view text);
  [[nodiscard]] const std::string& text(Symbol symbol) const;

 private:
  const Symbols* base_ = nullptr;
  Symbol first_ = 0;
  std::vector<std::string> texts_;
  absl::flat_hash_map<std::string, Symbol> symbols_;
};

/// One value.
struct Term {
  enum class Kind : std::uint8_t {
    word,
    gap,
    number,        // id
    link,          // id is the target, whose core value it shows; symbol is what that was when it was copied
    substitution,  // such as n_1; id tells apart those of one symbol, and is 0 if a rule wrote it
    awaited,       // a loading variable that is yet to be set; id is its index
    stored,        // a link of a sentence from the bank; id is its index among those
  };
  Kind kind = Kind::word;
  bool possible = false;  // the % of semantic doubling
  Symbol symbol = 0;
  std::uint64_t id = 0;

  static Term number(std::uint64_t value) { return {.kind = Kind::number, .id = value}; }
  /// A number if the text is how that number is written, else a word.
  static Term of(std::string_view text, Symbols& symbols);
  [[nodiscard]] bool is_hole() const { return kind == Kind::substitution || kind == Kind::awaited; }
  /// Whether a constant of the grammar stands for this value.
  [[nodiscard]] bool is(const Term& constant) const {
    return symbol == constant.symbol &&
           (constant.kind != Kind::number || (kind == Kind::number && id == constant.id));
  }
  friend bool operator==(const Term&, const Term&) = default;
};

/// An attribute's values. Changes at either end take constant time, since a category may be a long queue.
class TermList {
 public:
  [[nodiscard]] std::span<const Term> view() const { return {terms_.data() + first_, size()}; }
  [[nodiscard]] std::size_t size() const { return terms_.size() - first_; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  Term& operator[](std::size_t index) { return terms_[first_ + index]; }
  const Term& operator[](std::size_t index) const { return terms_[first_ + index]; }
  /// Its one value, if that is a number.
  [[nodiscard]] std::optional<std::uint64_t> number() const;

  /// Puts `inserted`, which must lie elsewhere, in the place of `removed` values from `at` on.
  void splice(std::size_t at, std::size_t removed, std::span<const Term> inserted);
  void push_back(const Term& term) { terms_.push_back(term); }
  void assign(const Term& term) { splice(0, size(), {&term, 1}); }

 private:
  absl::InlinedVector<Term, 2> terms_;
  std::size_t first_ = 0;  // the room before the first value
};

// Every proplet has these.
inline constexpr Attribute sur_attribute = 0;
inline constexpr Attribute prn_attribute = 1;
inline constexpr Attribute wrn_attribute = 2;
/// In a pattern or an operation, whichever is the proplet's core attribute. A proplet without one has this.
inline constexpr Attribute core_attribute = 3;
inline constexpr std::size_t max_attributes = 128;
inline constexpr NodeId no_node = UINT64_MAX;

using Attributes = std::bitset<max_attributes>;
inline Attributes bit(Attribute attribute) { return Attributes().set(attribute); }

struct Node {
  Attribute kind = core_attribute;
  Attributes present{};                               // those that it has, even without values
  NodeId below = no_node;                             // the proplet that was open when this one was opened
  std::vector<TermList> lists{};                      // of the attributes that have been touched
  std::array<std::uint8_t, max_attributes> places{};  // in lists, from 1
  absl::InlinedVector<std::uint8_t, 16> order{};      // in which its attributes are written

  [[nodiscard]] Attribute actual(Attribute attribute) const {
    return attribute == core_attribute ? kind : attribute;
  }
  [[nodiscard]] const TermList& operator[](Attribute attribute) const {
    const std::uint8_t place = places[actual(attribute)];
    return place == 0 ? no_values : lists[place - 1];
  }
  /// To change values that are not written out with the others.
  TermList& list(Attribute attribute);
  /// Adds the attribute if it is missing.
  TermList& edit(Attribute attribute);

  static inline const TermList no_values{};
};

}  // namespace proplet::hearing
