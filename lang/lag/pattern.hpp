#pragma once

// The patterns of grammar files, compiled. All kinds of grammar write them alike, and a Dialect names the few
// ways in which their meaning differs.

#include <bitset>
#include <span>

#include "lang/lag/definition.hpp"

namespace proplet::grammar {

struct Dialect {
  enum class Bang {
    other_value,  // `!a` is one value that is not a
    no_value,     // `!a`, as a list's only item, is a list without a, as in a query
    marked,       // `!a` is a value that LA-speak has marked
  };
  std::string_view kind;  // for messages
  Bang bang = Bang::no_value;
  /// As in a query, one item asks whether the list has such a value. Else it is the whole list.
  bool one_item_seeks = true;
  bool plain_is_unmarked = false;
  /// `before: $x` and `after: $x` compare word numbers.
  bool knows_order = false;
  /// Gives the reason why an attribute may not be read, or "".
  std::string (*refusal)(std::string_view attribute) = nullptr;
};

struct Item {
  enum class Kind { constant, any, variable, ellipsis, sequence };
  enum class Marking { unmarked, marked, either };
  Kind kind = Kind::constant;
  Marking marking = Marking::either;
  std::size_t variable = 0;
  // The alternatives of a constant.
  std::vector<std::string> texts{};
  std::vector<Regex> regexes{};
  bool gap = false;
  bool negated = false;  // it takes any other value
};

struct ListPattern {
  enum class Test {
    whole,  // the items describe the list from first to last
    seeks,  // the list has a value that fits the one item
    lacks,
  };
  std::string attribute;
  std::vector<Item> items;
  Test test = Test::whole;
};

/// A bit for each pair of an attribute and a value, by its hash.
using Sieve = std::bitset<256>;
std::size_t sieve_bit(std::string_view attribute, std::string_view value);

struct Pattern {
  struct Order {
    std::size_t variable = 0;
    bool is_before = false;
  };
  std::string kind{};                 // empty for any
  std::optional<std::size_t> self{};  // the variable that stands for the proplet
  std::vector<ListPattern> lists{};
  std::vector<Order> orders{};
  std::vector<Sieve> needs{};  // a proplet that has no bit of one of these cannot match
};

struct Variable {
  struct Agreement {
    std::vector<std::string> values;
    std::size_t other = 0;
    std::vector<std::string> other_values;
  };
  std::string name;
  bool is_sequence = false;
  std::vector<std::string> allowed{};  // empty for any value
  std::vector<Agreement> agreements{};
};

/// Patterns that match together.
struct Condition {
  std::vector<Variable> variables{};  // parameters come first
  std::vector<Pattern> patterns{};
  std::vector<Pattern> absent{};
};

/// Compiles the patterns of one rule, state or line. Each function throws an input error with file, line and
/// cause.
class ConditionCompiler {
 public:
  /// The definition must outlive it.
  ConditionCompiler(const Definition& definition, Dialect dialect)
      : definition_(definition), dialect_(dialect) {}

  /// Binds a variable from outside.
  void add_parameter(const std::string& name) { variable(name); }
  /// The tokens must be patterns, each with or without `not` before it.
  void add_patterns(const Line& line, std::span<const Token> tokens);
  ListPattern read_list(const syntax::SourceText& source, const syntax::Feature& feature);

  /// `spelt` has its `$`. Fails unless a pattern or parameter binds it.
  [[nodiscard]] std::size_t bound(const Line& line, syntax::Span span, const std::string& spelt) const;
  [[nodiscard]] const Variable& variable_at(std::size_t index) const { return condition_.variables[index]; }

  Condition finish();

 private:
  std::size_t variable(const std::string& name);
  Pattern read_pattern(const syntax::SourceText& source, const syntax::Pattern& written);
  Item read_item(const syntax::SourceText& source, const syntax::Item& written);
  void add_need(Pattern& pattern, const ListPattern& list) const;

  const Definition& definition_;
  Dialect dialect_;
  Condition condition_;
  std::map<std::string, std::size_t> variables_;
  std::set<std::string> bound_;
  bool binds_ = true;  // false within `not`
  std::size_t size_ = 0;
};

}  // namespace proplet::grammar
