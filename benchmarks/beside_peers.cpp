#include <fmt/core.h>

#include <cmath>

#include "benchmarks/parts.hpp"
#include "benchmarks/systems.hpp"

namespace proplet::bench {
namespace {

using Goal = Figure::Goal;

/// The geometric mean of the lines, each held against its own faster peer.
Figure mean_of(std::span<const Figure> lines, std::string work, double target) {
  const auto mean = [&](auto value) {
    double sum = 0;
    for (const Figure& line : lines)
      sum += std::log(std::optional<double>(std::invoke(value, line)).value_or(0));
    return std::exp(sum / static_cast<double>(lines.size()));
  };
  const double own = mean(&Figure::own);
  return {std::move(work), own,    mean(&Figure::sqlite),     mean(&Figure::duckdb), mean(&Figure::arrays),
          Goal::ahead,     target, own * mean(&Figure::ratio)};
}

void measure_queries(const Setup& setup, const Snapshot& snapshot, Sqlite& sqlite,
                     const DuckDbResults& duckdb, const Arrays& arrays, Report& report) {
  std::vector<Figure> lines;
  for (std::size_t i = 0; i < setup.series.size(); ++i) {
    const Series& series = setup.series[i];
    const std::string work = query_of(series.question, "...") + ", " + series.label;
    const Timing own = ask_bank(snapshot, series);
    const Timing by_sqlite = sqlite.ask(series);
    const Timing by_arrays = arrays.ask(series);
    report.compare(work, "SQLite", own, by_sqlite);
    report.compare(work, "DuckDB", own, duckdb.series.at(i));
    report.compare(work, "arrays", own, by_arrays);
    lines.push_back(
        {series.label, own.seconds, by_sqlite.seconds, duckdb.series[i].seconds, by_arrays.seconds});

    const bool is_line = series.question == Question::line;
    if (i + 1 < setup.series.size() && setup.series[i + 1].question == series.question) continue;
    if (lines.size() > 1) {
      report.add(
          mean_of(lines, is_line ? "one token line, counted" : "two links from a word", is_line ? 20 : 8));
      for (Figure& line : lines) line.work = "… " + line.work + " words";
    } else {
      lines.front().goal = Goal::ahead;
      lines.front().target = 3;
    }
    for (Figure& line : std::exchange(lines, {})) report.add(std::move(line));
  }
}

void add_navigation(Report& report, const std::string& work, std::size_t steps, double target,
                    const std::array<Timing, 3>& timings) {
  const auto& [own, by_sqlite, by_arrays] = timings;
  report.compare(work, "SQLite", own, by_sqlite);
  report.compare(work, "arrays", own, by_arrays);
  const auto each = [&](const Timing& timing) { return timing.seconds / static_cast<double>(steps); };
  report.add({work, each(own), each(by_sqlite), std::nullopt, each(by_arrays), Goal::ahead, target});
}

Timing time_command(const std::string& bank, Question question, const std::vector<std::string>& words) {
  return time_passes(words.size(), [&](std::size_t index) {
    const std::string rows =
        run_process({PROPLET_COMMAND, "query", bank, query_of(question), "--param", "w=" + words[index]})
            .output;
    return rows.substr(rows.find('\n') + 1);
  });
}

void measure_first_runs(const Setup& setup, const std::string& sqlite_file, Report& report) {
  const std::string tenth = (setup.folder / "tenth.wb").string();
  load_grown(setup.corpus, setup.words / 10 + 1, tenth);
  const std::vector<std::string>& rare = setup.series[2].values;
  report.add({.work = "a whole process, rare word",
              .own = time_command(setup.bank, Question::line, rare).seconds,
              .goal = Goal::at_most,
              .target = 1.5,
              .other = time_command(tenth, Question::line, rare).seconds,
              .other_name = "that on a tenth"});

  const std::vector<std::string>& frequent = setup.series[0].values;
  const std::string sql = sql_of(Question::two_links, setup.columns, "CROSS JOIN");
  const std::string connection = sql_section("sqlite-schema.sql", "connection");
  const Timing own = time_command(setup.bank, Question::two_links, frequent);
  const Timing by_sqlite = time_passes(frequent.size(), [&](std::size_t index) {
    const std::string asked =
        std::string(sql).replace(sql.find("$1"), 2, std::to_string(setup.columns.find(frequent[index])));
    const std::string rows =
        run_process({"sqlite3", "-readonly", "-separator", "\t", sqlite_file, connection + asked}).output;
    return rows.substr(rows.find('\n') + 1);  // past the line that mmap_size prints
  });
  report.compare("two links, in a process", "sqlite3", own, by_sqlite);
  report.add({.work = "a whole process, two links, frequent word",
              .own = own.seconds,
              .sqlite = by_sqlite.seconds,
              .goal = Goal::ahead,
              .target = 1});
}

}  // namespace

void measure_beside_peers(const Setup& setup, Report& report) {
  const Columns& columns = setup.columns;
  announce("DuckDB");
  const DuckDbResults duckdb = run_duckdb(columns, setup.series, setup.folder);
  announce("loading SQLite");
  const std::string sqlite_file = (setup.folder / "peer.sqlite").string();
  Sqlite sqlite(sqlite_file, columns);
  const double sqlite_load = sqlite.load();
  report.note("peers", fmt::format("SQLite {}, DuckDB {}", Sqlite::version(), duckdb.version));

  announce("queries, look-ups and navigation");
  const Arrays arrays(columns);
  const Snapshot snapshot = WordBank::open(setup.bank).snapshot();
  measure_queries(setup, snapshot, sqlite, duckdb, arrays, report);
  const std::vector<LookUp> look_ups = choose_look_ups(columns, std::min<std::size_t>(200'000, setup.words));
  add_navigation(
      report, "a look-up by core value and prn", look_ups.size(), 15,
      {look_up_in_bank(snapshot, columns, look_ups), sqlite.look_up(look_ups), arrays.look_up(look_ups)});
  add_navigation(report, "walk, a word", columns.words.size() - 1, 20,
                 {walk_bank(snapshot, columns), sqlite.walk(), arrays.walk()});
  report.add({.work = "bulk load, beside SQLite",
              .own = setup.load.seconds,
              .sqlite = sqlite_load,
              .goal = Goal::ahead,
              .target = 5});
  report.add({.work = "bulk load, beside DuckDB",
              .own = setup.load.seconds,
              .duckdb = duckdb.load_seconds,
              .goal = Goal::ahead,
              .target = 2});
  announce("first runs");
  measure_first_runs(setup, sqlite_file, report);
}

}  // namespace proplet::bench
