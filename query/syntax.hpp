#pragma once

// The syntax tree of statements and of bracket notation. All text in it is NFC, with escapes undone.

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace proplet::syntax {

/// Byte offsets into the source.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Atom {
  enum class Kind { word, quoted, regex, variable, any, gap, nil, ellipsis };
  Kind kind = Kind::word;
  std::string text;                  // a variable's name has no `$`
  bool ignore_case = false;          // /regex/i
  std::optional<std::uint64_t> prn;  // dog@27
  std::optional<std::uint32_t> wrn;  // dog@27.3
  Span span;
  int offset = 0;  // $n+1, in a grammar
};

/// `a`, `a|b` or `!a|b`.
struct Item {
  bool negated = false;
  std::vector<Atom> alternatives;
  Span span;
};

enum class Path { none, plus, star, coordinated };

struct Feature {
  std::string attribute;
  Path path = Path::none;
  std::vector<Item> items;  // empty only where proplets are written out, as in `fnc: ,`
  Span span;                // of the attribute's name
};

struct Pattern {
  std::string label;  // empty if there is none
  std::vector<Feature> features;
  Span span;
};

struct Expr {
  enum class Kind {
    variable,   // text
    attribute,  // text, attribute
    number,     // text
    quoted,     // text
    count,      // the word `count`, in `order by`
    length,     // one operand, an attribute
    size,       // one operand, a variable
    absolute,   // one operand
    lower,      // one operand
    add,        // two operands, as are the comparisons
    subtract,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    matches,      // one operand; the regular expression is in text and ignore_case
    negation,     // one operand
    conjunction,  // two or more operands
    disjunction,
  };
  Kind kind = Kind::variable;
  std::string text;
  std::string attribute;
  bool ignore_case = false;
  std::vector<Expr> operands;
  Span span;
};

/// A part of a sequence, with how often it may stand.
struct Element {
  enum class Kind { pattern, quoted, choice, first_word, after_words };  // only CQL has the last two
  static constexpr std::uint32_t unbounded = UINT32_MAX;

  Kind kind = Kind::pattern;
  Pattern pattern{};
  std::string text{};
  std::vector<std::vector<Element>> choices{};
  std::uint32_t least = 1;
  std::uint32_t most = 1;
  Span span{};
};

struct Clause {
  enum class Kind { pattern, negated, optional, sequence, alternatives, branch };
  Kind kind = Kind::pattern;
  Pattern pattern;  // of a plain clause. Of a sequence, only the label, which names the span
  /// Of `not`, `maybe` and a branch, also where there are no parentheses. Of alternatives, the branches.
  std::vector<Clause> clauses;
  std::optional<Expr> where;
  Span span;
  std::vector<Element> elements{};  // of a sequence
  bool is_shortest = false;         // it matches as CQP does
};

/// Visits the patterns of a sequence, as they are written.
void for_each_pattern(const std::vector<Element>& elements, const std::function<void(const Pattern&)>& visit);

struct Ordering {
  Expr column;
  bool descending = false;
};

/// `$x.attribute = values`.
struct Assignment {
  std::string variable;
  Feature feature;
  Span span;
};

struct Statement {
  enum class Kind { match, select, count, think, insert, set, erase };
  enum class Explain { no, plan, analyze };
  Kind kind = Kind::match;
  Explain explain = Explain::no;
  std::vector<Clause> clauses;  // of `insert`: its proplets
  std::optional<Expr> where;
  bool distinct = false;        // select distinct
  std::vector<Expr> columns;    // of `select`, or after `by`; of `delete`: its variable
  std::optional<Expr> counted;  // count distinct
  std::string grammar;          // think
  std::vector<Assignment> assignments;
  std::vector<Ordering> order;
  std::optional<std::uint64_t> limit;
  bool is_phrase = false;  // it was written as plain words
  Span span;
};

/// Adds the names of its variables, without the `$`.
void add_variables(const Statement& statement, std::set<std::string, std::less<>>& names);

}  // namespace proplet::syntax
