// Statements: a search must give the same rows with the optimiser as without, and a write a sound bank.

#include <proplet/output.hpp>

#include <algorithm>
#include <sstream>

#include "tests/fuzz/targets/oracles.hpp"
#include "tests/fuzz/targets/samples.hpp"
#include "tests/fuzz/targets/sources.hpp"
#include "tests/fuzz/targets/targets.hpp"
#include "tests/queries/script.hpp"

namespace proplet::fuzz {
namespace {

// A short query can rightly ask for any amount of work.
QueryOptions bounded(bool optimise) {
  return {.timeout = std::chrono::milliseconds(500),
          .threads = 1,
          .memory = std::size_t{16} << 20U,
          .optimise = optimise,
          .idle_steps = 1000};
}

/// None if the statement is refused, or is stopped by its bounds.
std::optional<std::string> first_rows(const Statement& statement, const Snapshot& snapshot, bool optimise,
                                      OutputFormat format) {
  constexpr std::size_t most_rows = 30;
  std::ostringstream out;
  const bool accepted = is_accepted([&] {
    Result result = statement.run(snapshot, bounded(optimise));
    std::vector<Row> rows;
    for (const Row* row = nullptr; rows.size() < most_rows && (row = result.next()) != nullptr;) {
      rows.push_back(*row);
      require(row->size() == result.columns().size(), "a row has a cell for each column");
    }
    if (result.kind() == Result::Kind::plan) return;
    if (!rows.empty()) concordance(snapshot, rows.front());
    write_rows(result.columns(), rows, out, {.format = format});
  });
  return accepted ? std::optional(out.str()) : std::nullopt;
}

bool run_reading(const Statement& statement, const Snapshot& snapshot, OutputFormat format) {
  const std::optional<std::string> optimised = first_rows(statement, snapshot, true, format);
  if (!optimised) return false;
  if (const std::optional<std::string> plain = first_rows(statement, snapshot, false, format)) {
    require_equal(*optimised, *plain, "the optimiser changes no row");
  }
  return true;
}

bool run_writing(const Statement& statement, WordBank& bank) {
  if (!is_accepted([&] { statement.run(bank, bounded(true)); })) return false;
  require_sound(bank);
  return true;
}

}  // namespace

bool run_query(std::string_view input) {
  std::vector<Statement> statements;
  constexpr std::string_view cql_mark = "cql ";
  const QueryLanguage language = input.starts_with(cql_mark) ? QueryLanguage::cql : QueryLanguage::proplet;
  if (language == QueryLanguage::cql) input.remove_prefix(cql_mark.size());
  if (names_outside_file(input) || !is_accepted([&] { statements = prepare_all(input, {}, language); }))
    return false;

  static ReusedBank for_reading;
  static ReusedBank for_writing;
  static WordBank& unchanged = for_reading.holding(sample_records());
  const bool writes = std::ranges::any_of(statements, &Statement::writes);
  WordBank& bank = writes ? for_writing.holding(sample_records()) : unchanged;
  const auto format =
      static_cast<OutputFormat>(input.size() % (static_cast<std::size_t>(OutputFormat::kwic) + 1));
  return std::ranges::all_of(statements, [&](const Statement& statement) {
    return statement.writes() ? run_writing(statement, bank)
                              : run_reading(statement, bank.snapshot(), format);
  });
}

Inputs query_seeds() {
  Inputs seeds = {"[verb: hit] think think2", "[verb: eat] think walk limit 9", "[noun: girl] think line",
                  "explain analyze [verb: eat, arg: $s ...] not [mdd: $s] count by $s",
                  R"(cql <s> a:[pos="ADJ" | !word="t.*"%c]{0,2} ("dog" | [])+ within s count by $a)"};
  for (const auto& script : source_files("tests/queries", ".test")) {
    for (const testing::ScriptStep& step : testing::read_script(script)) {
      if (const auto* found = std::get_if<testing::QueryCase>(&step)) seeds.push_back(found->text);
    }
  }
  return seeds;
}

}  // namespace proplet::fuzz
