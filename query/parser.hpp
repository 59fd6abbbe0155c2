#pragma once

#include "query/source_text.hpp"

namespace proplet::syntax {

/// Statements separated by `;`. A fault is an input error with line, column, caret and what was expected.
std::vector<Statement> parse_statements(const SourceText& source);

/// Bracketed proplets, one after another.
std::vector<Pattern> parse_proplets(const SourceText& source);

/// Reads one pattern at `offset`, after any space and comments, and moves `offset` past it. This is how
/// other languages embed the notation.
Pattern parse_pattern(const SourceText& source, std::size_t& offset);

}  // namespace proplet::syntax
