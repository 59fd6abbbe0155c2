#pragma once

// A proplet while it is being heard, with integers for its attributes and values.

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <array>
#include <bitset>
#include <boost/smart_ptr/intrusive_ptr.hpp>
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

/// A view of an attribute's values. It lasts until any value of the proplet changes.
class TermList {
 public:
  TermList(const Term* first, std::size_t size) : terms_(first, size) {}

  [[nodiscard]] std::span<const Term> view() const { return terms_; }
  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] bool empty() const { return terms_.empty(); }
  const Term& operator[](std::size_t index) const { return terms_[index]; }
  /// Its one value, if that is a number.
  [[nodiscard]] std::optional<std::uint64_t> number() const {
    return size() == 1 && terms_[0].kind == Term::Kind::number ? std::optional(terms_[0].id) : std::nullopt;
  }

 private:
  std::span<const Term> terms_;
};

/// A vector whose copies have room to grow, for what is copied only to be changed.
template <class T, std::size_t room>
struct Roomy : std::vector<T> {
  Roomy() = default;
  Roomy(const Roomy& other) : std::vector<T>() {
    this->reserve(other.size() + room);
    this->assign(other.begin(), other.end());
  }
  Roomy(Roomy&&) noexcept = default;
  Roomy& operator=(const Roomy&) = default;
  Roomy& operator=(Roomy&&) noexcept = default;
  ~Roomy() = default;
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

/// A bit for each fact of the grammar's FactTable.
using Facts = std::array<std::uint64_t, 8>;
inline constexpr Facts all_facts = [] {
  Facts facts{};
  facts.fill(UINT64_MAX);
  return facts;
}();

/// The values of all attributes in one block, so that a proplet is cheap to copy. Changes at either end of a
/// list take constant time, since a category may be a long queue.
class Lists {
 public:
  [[nodiscard]] TermList operator[](Attribute attribute) const {
    if (!filled_[attribute]) return {nullptr, 0};
    const Run& run = runs_[places_[attribute] - 1];
    return {terms_.data() + run.begin, run.end - run.begin};
  }
  /// The attributes that have values.
  [[nodiscard]] const Attributes& filled() const { return filled_; }

  [[nodiscard]] std::size_t capacity() const { return terms_.capacity(); }

  /// Puts `inserted`, which must lie in another proplet, in the place of `removed` values from `at` on.
  void splice(Attribute attribute, std::size_t at, std::size_t removed, std::span<const Term> inserted);
  void assign(Attribute attribute, std::span<const Term> terms) {
    splice(attribute, 0, (*this)[attribute].size(), terms);
  }

 private:
  /// A list has its values from `begin` to `end`, and may grow to `first` and `last`.
  struct Run {
    std::uint32_t first, begin, end, last;
  };
  void move_to_end(Run& run, std::size_t at, std::size_t removed, std::size_t added);

  Attributes filled_{};
  Roomy<Run, 8> runs_;
  Roomy<Term, 12> terms_;
  std::array<std::uint8_t, max_attributes> places_{};  // in runs_, from 1
};

/// Those that are shared belong to one derivation, and so to one thread.
struct Node {
  std::uint32_t owners = 0;  // of one that is shared
  Attribute kind = core_attribute;
  Facts facts = all_facts;  // that may hold
  Attributes present{};     // those that it has, even without values
  Lists lists{};
  NodeId below = no_node;  // the proplet that was open when this one was opened
  bool may_have_holes = false;
  Attributes written{};
  absl::InlinedVector<std::uint8_t, 40> order{};  // of those that are written

  [[nodiscard]] Attribute actual(Attribute attribute) const {
    return attribute == core_attribute ? kind : attribute;
  }
  [[nodiscard]] TermList operator[](Attribute attribute) const { return lists[actual(attribute)]; }

  /// This and the next two add the attribute if it is missing.
  void splice(Attribute attribute, std::size_t at, std::size_t removed, std::span<const Term> inserted);
  void push_back(Attribute attribute, const Term& term) {
    splice(attribute, (*this)[attribute].size(), 0, {&term, 1});
  }
  void assign(Attribute attribute, const Term& term) {
    splice(attribute, 0, (*this)[attribute].size(), {&term, 1});
  }
  void add_attribute(Attribute attribute);
  /// For a number that the motor fills in, which is not written out with the other values.
  void set_number(Attribute attribute, std::uint64_t number) {
    const Term term = Term::number(number);
    lists.assign(attribute, {&term, 1});
  }
};

using SharedNode = boost::intrusive_ptr<Node>;
SharedNode shared_copy(const Node& node);
/// Keeps it for the next copy on this thread, which then finds its lists allocated.
void recycle(Node* node) noexcept;
inline void intrusive_ptr_add_ref(Node* node) { ++node->owners; }
inline void intrusive_ptr_release(Node* node) {
  if (--node->owners == 0) recycle(node);
}

}  // namespace proplet::hearing
