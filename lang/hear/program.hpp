#pragma once

// An LA-hear grammar, checked and compiled.

#include "lang/hear/node.hpp"
#include "lang/hear/words.hpp"

namespace proplet::hearing {

using Constants = std::vector<Term>;
using Package = std::vector<std::size_t>;

/// Between two places of a rule: if the first has one of `values`, the second has one of `other_values`.
struct Agreement {
  std::size_t place;
  Constants values;
  std::size_t other_place;
  Constants other_values;
};

struct Item {
  bool is_sequence = false;
  bool is_last_sequence = false;  // so its length is what the other items leave
  std::size_t singles_after = 0;  // the values that later items need
  std::optional<Constants> allowed{};
  bool negated = false;
  bool tests_link = false;  // whose text can change without a change to its proplet
  /// Each occurrence of a variable is a place of its rule.
  std::optional<std::size_t> place{};
  std::optional<std::size_t> same_as{};
  std::vector<Agreement> agreements{};  // those that can be checked once this is bound
};

struct Pattern {
  enum class Role { next_word, nearest, every, none, none_later };
  struct Feature {
    Attribute attribute;
    std::vector<Item> items;
  };
  Role role = Role::nearest;
  std::uint64_t needed = 0;  // a bit for each attribute
  std::vector<Feature> features{};
  std::string spelling{};

  [[nodiscard]] bool is_negative() const { return role == Role::none || role == Role::none_later; }
};

/// An attribute of what one of the rule's patterns matched.
struct Slot {
  std::size_t pattern = 0;
  Attribute attribute = 0;
  friend bool operator==(const Slot&, const Slot&) = default;
};

struct Source {
  enum class Kind { nothing, constant, place, slot, loaded };
  Kind kind = Kind::nothing;
  Term constant{};
  std::size_t index = 0;  // of the place or the loading variable
  Slot slot{};
};

struct Operation {
  enum class Kind {
    insert,
    merge,
    erase_place,
    erase_value,
    erase_end,
    replace_place,
    replace_slot,
    set,
    add
  };
  Kind kind = Kind::insert;
  Source source{};
  Slot target{};
  std::size_t index = 0;  // of the place or the loading variable
  int position = -1;      // 1 is the left end and -1 the right; for add, the amount
  bool exclusive = false;
  bool possible = false;
  /// No earlier operation changes its target, so the rule does not apply unless this can be done.
  bool is_condition = false;
};

/// A rule, or a state, which lacks some of the parts.
struct Rule {
  std::string name{};
  std::vector<Pattern> patterns{};  // in the order of matching: the next word's is first
  std::vector<Slot> places{};
  std::vector<Operation> operations{};
  bool keeps_next = true;
  bool opens_proposition = false;  // it increments nw.prn
  bool is_percentage = false;
  Package package{};  // of a final state: the rules that may have come last
  std::vector<std::string> spelt_operations{};
};

struct Counter {
  Attribute attribute;
  bool by_sentence;
};

struct Program {
  Symbols symbols;
  std::vector<std::string> attributes;
  std::uint64_t cores = 0;  // these three have a bit for each attribute
  std::uint64_t links = 0;
  std::uint64_t transients = 0;
  std::vector<Counter> counters;
  std::size_t loading_variables = 0;

  Tokeniser tokeniser;
  std::vector<Node> entries;
  absl::flat_hash_map<std::string, std::vector<std::size_t>> entries_by_surface;

  std::vector<Rule> starts;
  std::vector<Rule> resumptions;
  std::vector<Rule> rules;
  std::vector<Rule> finals;

  [[nodiscard]] bool is_link(Attribute attribute) const { return (links & bit(attribute)) != 0; }
  [[nodiscard]] std::optional<Attribute> find_attribute(std::string_view name) const;
  /// A proplet with only the attributes that all have.
  [[nodiscard]] Node blank_node() const;
};

}  // namespace proplet::hearing
