#pragma once

#include <proplet/query.hpp>

#include "query/source_text.hpp"

namespace proplet::syntax {

// Past these, parsing ends with a limit error.
inline constexpr std::size_t max_nesting = 100;   // of groups, parentheses and operators, as in a + b + c
inline constexpr std::size_t max_patterns = 200;  // in one query; `insert` may have more
inline constexpr std::size_t max_parts =
    500'000;  // brackets, attributes and values, in a statement or a line

[[noreturn]] void fail_too_many_parts(const SourceText& source, Span span);

/// Statements separated by `;`. A fault is an input error with line, column, caret and what was expected.
std::vector<Statement> parse_statements(const SourceText& source,
                                        QueryLanguage language = QueryLanguage::proplet);

/// Bracketed proplets, one after another.
std::vector<Pattern> parse_proplets(const SourceText& source);

/// Reads one pattern at `offset`, after any space and comments, and moves `offset` past it. This is how
/// other languages embed the notation.
Pattern parse_pattern(const SourceText& source, std::size_t& offset);

}  // namespace proplet::syntax
