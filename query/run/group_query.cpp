#include <fmt/format.h>

#include "query/run/prepared.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet {

std::string Statement::group_query(const std::vector<Column>& columns, const Row& row) const {
  const statements::Prepared& prepared = *prepared_;
  const syntax::Statement& statement = prepared.statement;
  const auto spelt = [&](syntax::Span span) {
    return prepared.source->text.substr(span.begin, span.end - span.begin);
  };
  std::vector<std::string> conditions;
  if (statement.where) conditions.push_back('(' + spelt(statement.where->span) + ')');
  for (std::size_t i = 0; i < statement.columns.size(); ++i) {
    const std::string column = spelt(statement.columns[i].span);
    if (columns[i].type == Column::Type::boolean) {
      conditions.push_back(fmt::format("{}({})", row[i] == "true" ? "" : "not ", column));
    } else if (columns[i].type == Column::Type::text && text::parse_integer(row[i])) {
      conditions.push_back(fmt::format("{} ~ /{}/", column, row[i]));  // with =, 1 would be 01 too
    } else {
      conditions.push_back(column + " = " + spelling::quoted(row[i]));
    }
  }
  const std::string clauses =
      spelt({statement.clauses.front().span.begin, statement.clauses.back().span.end});
  return conditions.empty() ? clauses : fmt::format("{} where {}", clauses, fmt::join(conditions, " and "));
}

}  // namespace proplet
