#include "query/parse/parser.hpp"

#include <fmt/format.h>

#include "query/parse/reading.hpp"

namespace proplet::syntax {
namespace {

Pattern require_pattern(grammar::Reading& reading, grammar::Position& at) {
  Pattern pattern;
  if (!grammar::read_pattern(reading, at, pattern)) {
    reading.fail_expecting(at, "a proplet, such as [noun: dog, fnc: bark]");
  }
  return pattern;
}

}  // namespace

void fail_too_many_parts(const SourceText& source, Span span) {
  throw Error(
      ErrorKind::limit,
      source.describe(span, fmt::format("too many attributes and values: the limit is {} in a line or "
                                        "a statement",
                                        max_parts)));
}

std::vector<Statement> parse_statements(const SourceText& source, QueryLanguage language) {
  if (source.text.size() > max_query_bytes) {
    throw Error(
        ErrorKind::limit,
        fmt::format("{} is too long: the limit is {} MiB; load proplets in bulk from a .proplets file",
                    source.name.empty() ? "the query" : source.name, max_query_bytes >> 20U));
  }
  const grammar::Reading start{.source = source, .is_cql = language == QueryLanguage::cql};
  start.require_utf8({0, source.text.size()});
  std::vector<Statement> statements;
  for (grammar::Position at = source.text.data();
       (at = grammar::skip_space(at, start.end())) != start.end();) {
    grammar::Reading reading = start;
    if (*at == ';') {
      ++at;
      continue;
    }
    Statement& statement = statements.emplace_back();
    if (!reading.is_cql && grammar::read_phrase(reading, at, statement)) continue;
    if (!grammar::read_statement(reading, at, statement)) reading.fail_expecting(at, "a statement");
  }
  return statements;
}

std::vector<Pattern> parse_proplets(const SourceText& source) {
  grammar::Reading reading{.source = source, .data = true};
  reading.require_utf8({0, source.text.size()});
  std::vector<Pattern> proplets;
  for (grammar::Position at = source.text.data(); grammar::skip_space(at, reading.end()) != reading.end();) {
    proplets.push_back(require_pattern(reading, at));
  }
  return proplets;
}

Pattern parse_pattern(const SourceText& source, std::size_t& offset) {
  grammar::Reading reading{.source = source, .data = true, .in_grammar = true};
  grammar::Position at = source.text.data() + std::min(offset, source.text.size());
  Pattern pattern = require_pattern(reading, at);
  offset = reading.offset(at);
  return pattern;
}

}  // namespace proplet::syntax
