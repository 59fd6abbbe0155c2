#pragma once

// An LA-hear grammar, checked and compiled.

#include "lang/la/hear/sieve.hpp"
#include "lang/la/hear/words.hpp"
#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::reference {
struct Rules;
}  // namespace proplet::reference

namespace proplet::hearing {

class LexiconShelf;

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
  enum class Role { next_word, nearest, open, top, every, none, none_later };
  struct Feature {
    Attribute attribute;
    std::vector<Item> items;
    std::size_t singles = 0;    // of its items
    std::size_t sequences = 0;  // with at most one, the list's length decides what each item covers
    bool only_seeks = false;    // it is `... a|b ...`, and binds nothing
  };
  Sieve sieve{};
  Role role = Role::nearest;
  std::optional<std::size_t> via{};  // the place whose link leads to its proplet
  std::vector<Feature> features{};   // less those that the sieve decides
  std::string spelling{};

  [[nodiscard]] bool is_single() const {
    return role == Role::nearest || role == Role::open || role == Role::top;
  }
  [[nodiscard]] bool is_negative() const { return role == Role::none || role == Role::none_later; }
};

/// `unless`, or `cost N if`: a further look at what a pattern matched.
struct Test {
  std::size_t subject = 0;
  Pattern pattern{};
  std::optional<int> cost{};  // without one, a match rules the rule out
  bool is_premise = false;    // the next test counts only if this one matches
};

/// An attribute of what one of the rule's patterns matched. After the patterns count the proplets that it
/// makes.
struct Slot {
  std::size_t pattern = 0;
  Attribute attribute = 0;
  friend bool operator==(const Slot&, const Slot&) = default;
};

struct Source {
  enum class Kind { nothing, constant, place, slot, loaded, own };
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
    add,
    assign,
    open,
    close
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
  std::vector<Source> values{};             // of assign
  std::optional<std::size_t> targets_of{};  // the place whose links lead to the proplets that it changes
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
  const Package* package = nullptr;  // of a final state: the rules that may have come last

  std::vector<Node> made{};  // the shells of its new proplets
  std::vector<Test> tests{};
  int cost = 0;
  Pattern::Role attachment = Pattern::Role::nearest;  // open or top, if it has such a pattern
  bool leaves_next = false;                           // to the rules of its package
  bool only_closes = false;
  std::size_t attached = 0;                // which pattern is the open or top one
  std::vector<std::size_t> read_places{};  // whose values its operations use
  bool edits_places = false;               // so they must move with the values that they cover
  bool has_conditions = false;             // among its operations

  std::vector<std::string> spelt_package{};
  std::vector<std::string> spelt_operations{};

  [[nodiscard]] bool has_next() const {
    return !patterns.empty() && patterns[0].role == Pattern::Role::next_word;
  }
};

/// `open CLASS FORM`. In its shells, awaited terms 0, 1 and 2 are $form, $word and $variant.
struct OpenClass {
  std::string word_class;
  const words::Inflection* inflection = nullptr;
  const words::Inflection* unless = nullptr;
  std::vector<Node> shells{};
};

/// `shape "REGEX"`
struct Shape {
  grammar::Regex regex;
  std::vector<Node> shells;
};

struct Capitals {
  bool lowers_first_word = false;
  std::optional<int> cost_within{};  // of lowering another word; none if that is not done
  std::string name_class{};
  int name_cost = 0;  // of a first word that is also a common one
  /// Of taking a common word for a name that lacks its capital: one that has been met, and one that is
  /// listed.
  std::optional<std::pair<int, int>> costs_without{};
};

/// What goes on to the next word: so many branches, none of them dearer than the best by more than the
/// margin.
struct Ranking {
  std::size_t branches;
  int margin;
  std::size_t doubled_after = SIZE_MAX;  // the number of words from which twice as many branches are kept
};

struct Counter {
  Attribute attribute;
  bool by_sentence;
};

inline constexpr std::size_t max_settles = 64;

struct Program {
  Symbols symbols;
  std::vector<std::string> attributes;
  Attributes cores;
  Attributes links;
  Attributes transients;
  std::optional<Attribute> cost_attribute, rare_attribute, subject_attribute;
  std::vector<Counter> counters;
  std::size_t loading_variables = 0;

  Tokeniser tokeniser;
  bool hears_open_text = false;  // each sentence is found first, and then derived by itself
  std::vector<Node> entries;
  absl::flat_hash_map<std::string, std::vector<std::size_t>> entries_by_surface;
  absl::flat_hash_set<std::string> phrase_starts;       // of the entries of several words, in lower case
  absl::flat_hash_map<std::string, int> skipped_words;  // with their costs
  Capitals capitals;
  std::shared_ptr<const words::Vocabulary> vocabulary;
  std::vector<OpenClass> open_classes;
  std::vector<Shape> shapes;
  absl::flat_hash_map<const words::Trait*, std::vector<std::pair<Attribute, Term>>> trait_values;
  absl::flat_hash_set<std::string> ambiguous_words;  // of open classes too, though they have entries

  std::set<Package> packages;            // rules that have the same one share it
  std::optional<Package> first_package;  // of a start state without a pattern
  std::optional<Ranking> ranking;
  std::vector<Rule> settles;
  std::vector<Rule> starts;
  std::vector<Rule> resumptions;
  std::vector<Rule> rules;
  std::vector<Rule> finals;
  /// Copies of the sieves that are tried most, side by side, by the index of their rule.
  std::vector<Sieve> next_sieves, top_sieves, settle_sieves;
  std::shared_ptr<const reference::Rules> reference;  // null if it declares no sorts
  FactTable facts;
  std::shared_ptr<LexiconShelf> shelf;

  [[nodiscard]] bool is_link(Attribute attribute) const { return links[attribute]; }
  [[nodiscard]] bool is_ranked() const { return ranking.has_value(); }
  [[nodiscard]] std::optional<Attribute> find_attribute(std::string_view name) const;
  /// The attributes that the motor fills in.
  [[nodiscard]] Attributes numbers() const;
  /// A proplet with only the attributes that all have.
  [[nodiscard]] Node blank_node() const;
};

}  // namespace proplet::hearing
