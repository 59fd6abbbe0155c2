#pragma once

// The query language by trying every binding: slow, and sharing nothing with the engine but the parser.

#include "tests/query/naive_expression.hpp"

namespace proplet::testing {

struct NaiveMatches {
  std::vector<Bindings> rows;          // in the order of a result; they hold the parameters too
  std::vector<std::string> patterns;   // the key in a row of each pattern's proplet: plain ones, then maybe's
  std::vector<std::string> variables;  // in order of appearance
};

/// Gives none if it would take more than `effort` steps.
std::optional<NaiveMatches> naive_matches(const syntax::Statement& statement, const Parameters& parameters,
                                          NaiveBank& bank, std::size_t effort);

/// The statement's result. A row's `matches` holds at most the first pattern's proplet.
std::vector<Row> naive_result(const syntax::Statement& statement, NaiveMatches matches, bool newest_first,
                              NaiveBank& bank);

}  // namespace proplet::testing
