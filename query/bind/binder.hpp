#pragma once

#include <proplet/shards.hpp>

#include "engine/plan/search.hpp"
#include "query/source_text.hpp"

namespace proplet::binding {

/// One `$x.attribute = values` of a `set`.
struct Assignment {
  struct Part {
    std::string constant{};
    std::optional<std::size_t> column{};  // or else the value that a variable has there
  };
  std::size_t id_column = 0;  // of the proplet to change
  engine::Attribute attribute;
  std::vector<Part> parts{};
  syntax::Span span{};
};

/// A statement, checked against one bank. The rows of a `set` or `delete` say what to change.
struct Bound {
  engine::Search search;
  std::vector<Column> columns;
  std::vector<Assignment> assignments;
  std::vector<std::string> warnings;
  /// Each place where a parameter stands: the test of a feature, or null in an expression.
  std::multimap<std::string, const engine::ValueTest*> parameter_uses;
  bool has_symbol_tables = false;   // with an entry for each text of the bank, as a regular expression has
  std::vector<syntax::Span> spans;  // where each variable first stands
};

/// For any statement but `insert`. A fault is an input error that points into the source. In a shard,
/// the statement's numbers count on from `before`.
Bound bind(const syntax::SourceText& source, const syntax::Statement& statement, const Parameters& parameters,
           storage::Reader& reader, const engine::Wording& wording, ShardOffset before = {});

}  // namespace proplet::binding
