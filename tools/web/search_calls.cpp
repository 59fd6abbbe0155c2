#include "tools/shell/completion.hpp"
#include "tools/web/call.hpp"

namespace proplet::tools::web {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t max_page_bytes = std::size_t{8} << 20U;
constexpr std::chrono::milliseconds time_to_count(250);

Json to_json(const std::vector<Column>& columns) {
  constexpr std::array type_names = {"text", "number", "boolean"};
  Json listed = Json::array();
  for (const Column& column : columns)
    listed.push_back({{"name", column.name}, {"type", type_names.at(static_cast<std::size_t>(column.type))}});
  return listed;
}

void add_concordance(Json& entry, const Snapshot& snapshot, const Row& row) {
  const Concordance line = concordance(snapshot, row);
  for (const Address& match : row.matches) entry["matches"].push_back(to_string(match));
  entry["sent_id"] = line.sent_id;
  entry["keyword"] = line.keyword;
  for (const Concordance::Piece& piece : line.pieces)
    entry["pieces"].push_back({{"text", piece.text}, {"matched", piece.matched}});
}

}  // namespace

Json complete_query(const Call& call) {
  // After a space, the text is never one of the shell's own commands, whose completions name files.
  const shell::Completions found = shell::complete(' ' + call.text("text"), call.bank.snapshot());
  return {{"begun", found.begun}, {"words", found.words}, {"ending", found.ending}};
}

Json run_query(const Call& call) {
  const Statement statement = call.reading_statement();
  const std::uint64_t offset = call.number("offset", 0, INT64_MAX);
  const std::uint64_t limit = call.number("limit", 50, 1000);
  const Snapshot snapshot = call.bank.snapshot();
  const Clock::time_point start = Clock::now();
  Result result = statement.run(snapshot, call.query_options());
  const bool is_count = result.kind() == Result::Kind::counts;

  Json rows = Json::array();
  std::uint64_t seen = 0;
  const Row* row = result.next();
  for (; row != nullptr && seen < offset; ++seen) row = result.next();
  for (std::size_t bytes = 0; row != nullptr && rows.size() < limit; ++seen, row = result.next()) {
    Json entry = {{"cells", row->cells}};
    if (is_count) entry["query"] = statement.group_query(result.columns(), *row);
    if (!row->matches.empty()) add_concordance(entry, snapshot, *row);
    if ((bytes += entry.dump(-1, ' ', false, Json::error_handler_t::replace).size()) > max_page_bytes)
      throw Error(ErrorKind::limit,
                  "these rows take more than 8 MiB: ask for fewer, or download them as CSV");
    rows.push_back(std::move(entry));
  }
  const Clock::time_point end = Clock::now();
  const bool has_more = row != nullptr;
  try {
    for (; row != nullptr && Clock::now() < end + time_to_count; ++seen) row = result.next();
  } catch (const Error& error) {
    // The page is whole; only the total stays unknown.
    if (error.kind() != ErrorKind::cancelled && error.kind() != ErrorKind::limit) throw;
  }
  return {{"kind", is_count                              ? "counts"
                   : result.kind() == Result::Kind::plan ? "plan"
                                                         : "matches"},
          {"columns", to_json(result.columns())},
          {"rows", std::move(rows)},
          {"has_more", has_more},
          {"total", row == nullptr ? Json(seen) : Json()},
          {"warnings", result.warnings()},
          {"milliseconds", std::chrono::duration<double, std::milli>(end - start).count()}};
}

Json run_write(const Call& call) {
  const Statement statement = prepare(call.text("query"));
  if (!statement.writes()) throw Error(ErrorKind::input, "expected insert, set or delete");
  WordBank bank = call.bank;
  return {{"summary", statement.run(bank, call.query_options()).summary()}};
}

}  // namespace proplet::tools::web
