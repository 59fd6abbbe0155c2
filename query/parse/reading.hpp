#pragma once

// What the grammars (patterns, sequences, expressions, statements) share, and how they call one another.

#include "query/source_text.hpp"

namespace proplet::syntax::grammar {

using Position = const char*;

/// The state of one parse. A fault throws at once, so the grammars never backtrack over one.
struct Reading {
  const SourceText& source;
  bool data = false;        // proplets are written out, not searched for: an attribute may be empty
  bool ordering = false;    // within `order by`, where `count` is a column
  bool in_grammar = false;  // `$n+1` is a value
  bool is_cql = false;
  std::size_t depth = 0;
  std::size_t patterns = 0;  // of the current query
  std::size_t parts = 0;

  [[nodiscard]] Position end() const { return source.text.data() + source.text.size(); }
  [[nodiscard]] std::size_t offset(Position at) const {
    return static_cast<std::size_t>(at - source.text.data());
  }
  [[nodiscard]] Span span(Position begin, Position end) const { return {offset(begin), offset(end)}; }

  /// The text between two positions, in NFC.
  [[nodiscard]] std::string text(Position begin, Position end) const;
  /// The same for a text in double quotes, without them and with its escapes undone.
  [[nodiscard]] std::string unquoted(Position begin, Position end) const;
  void require_utf8(Span span) const;

  /// Takes the text if it stands next, after any space.
  bool take(Position& at, std::string_view wanted) const;
  /// Fails once the query has too many.
  void count_pattern(Span span);

  /// Says what was expected and what stands there instead, with a hint if the slip is a known one.
  [[noreturn]] void fail_expecting(Position at, std::string_view expected) const;
  [[noreturn]] void fail_limit(Span span, std::string_view message) const;
  [[noreturn]] void fail_too_deep(Span span) const;
};

/// Past all space and comments.
Position skip_space(Position at, Position end);
/// The length of the no-break space, ideographic space or byte-order mark that starts the text, or 0.
std::size_t wide_space_bytes(std::string_view text);

// Each of these skips space, then reads its part and moves `at`, or returns false if none starts there.
bool read_pattern(Reading& reading, Position& at, Pattern& result);
bool read_items(Reading& reading, Position& at, std::vector<Item>& result);
bool read_regex(Reading& reading, Position& at, Atom& result);
bool read_column(Reading& reading, Position& at, Expr& result);
bool read_condition(Reading& reading, Position& at, Expr& result);
/// A variable, or an attribute of one.
bool read_reference(Reading& reading, Position& at, Expr& result);
bool read_sequence(Reading& reading, Position& at, Clause& result);
/// `?`, `*`, `+` or a count in braces.
bool read_repetition(Reading& reading, Position& at, Element& result);
bool read_statement(Reading& reading, Position& at, Statement& result);
/// A statement that is only words.
bool read_phrase(Reading& reading, Position& at, Statement& result);
/// A sequence in the language of CQP, in place of the clauses of a statement.
bool read_cql(Reading& reading, Position& at, Clause& result);

/// Refuses items that parse, but are almost surely a slip, such as a missing comma.
void check_for_slips(const Reading& reading, const Pattern& pattern);
void check_for_slips(const Reading& reading, const Assignment& assignment);

}  // namespace proplet::syntax::grammar
