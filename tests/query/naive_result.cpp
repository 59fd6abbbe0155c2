// From matches to rows: select, count, distinct, order by and limit.

#include <algorithm>

#include "tests/query/naive_matcher.hpp"

namespace proplet::testing {
namespace {

using Cells = std::vector<std::string>;
using syntax::Statement;

struct SortableRow {
  Row row;
  const Bindings* match;  // the first of those that it stands for
  std::size_t count = 0;
};

Cells cells_of(const Statement& statement, const NaiveMatches& matches, const Bindings& match,
               NaiveBank& bank) {
  Cells cells;
  if (statement.kind != Statement::Kind::match) {
    for (const syntax::Expr& column : statement.columns) cells.push_back(evaluate(column, match, bank));
  } else if (!matches.variables.empty()) {
    for (const std::string& name : matches.variables) cells.push_back(match.at(name).text);
  } else {
    for (const std::string& key : matches.patterns)
      cells.push_back(match.at(key).is_proplet() ? to_string(bank.proplet(match.at(key).node)) : "");
  }
  return cells;
}

std::vector<SortableRow> selected(const Statement& statement, const NaiveMatches& matches, NaiveBank& bank) {
  std::vector<SortableRow> rows;
  std::set<Cells> seen;
  for (const Bindings& match : matches.rows) {
    const Cells cells = cells_of(statement, matches, match, bank);
    const Address first = bank.proplet(match.at(matches.patterns[0]).node).address();
    if (!statement.distinct || seen.insert(cells).second) rows.push_back({{cells, {first}}, &match});
  }
  return rows;
}

std::vector<SortableRow> counted(const Statement& statement, const NaiveMatches& matches, NaiveBank& bank) {
  std::map<Cells, std::vector<const Bindings*>> groups;
  if (statement.columns.empty()) groups.try_emplace(Cells{});
  for (const Bindings& match : matches.rows)
    groups[cells_of(statement, matches, match, bank)].push_back(&match);

  std::vector<SortableRow> rows;
  for (const auto& [cells, members] : groups) {
    std::set<std::string> values;
    if (statement.counted)
      for (const Bindings* match : members) values.insert(evaluate(*statement.counted, *match, bank));
    const std::size_t count = statement.counted ? values.size() : members.size();
    rows.push_back({{cells, {}}, members.empty() ? nullptr : members[0], count});
    rows.back().row.cells.push_back(std::to_string(count));
  }
  std::ranges::stable_sort(rows, std::greater(), &SortableRow::count);
  return rows;
}

}  // namespace

std::vector<Row> naive_result(const Statement& statement, NaiveMatches matches, bool newest_first,
                              NaiveBank& bank) {
  if (newest_first) std::ranges::reverse(matches.rows);
  const std::vector<SortableRow> rows = statement.kind == Statement::Kind::count
                                            ? counted(statement, matches, bank)
                                            : selected(statement, matches, bank);
  std::vector<std::pair<Cells, const Row*>> keyed;
  for (const SortableRow& each : rows) {
    Cells key;
    for (const syntax::Ordering& ordering : statement.order)
      key.push_back(ordering.column.kind == syntax::Expr::Kind::count
                        ? std::to_string(each.count)
                        : evaluate(ordering.column, *each.match, bank));
    keyed.emplace_back(std::move(key), &each.row);
  }
  std::ranges::stable_sort(keyed, [&](const auto& a, const auto& b) {
    for (std::size_t i = 0; i < statement.order.size(); ++i) {
      const std::weak_ordering order = sort_order(a.first[i], b.first[i]);
      if (order != 0) return statement.order[i].descending ? order > 0 : order < 0;
    }
    return false;
  });

  std::vector<Row> result;
  for (const auto& entry : keyed)
    if (result.size() < statement.limit.value_or(keyed.size())) result.push_back(*entry.second);
  return result;
}

}  // namespace proplet::testing
