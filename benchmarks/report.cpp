#include "benchmarks/report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace proplet::bench {
namespace {

std::string amount(std::optional<double> value, Figure::Unit unit) {
  if (!value) return "";
  if (unit == Figure::Unit::bytes) {
    return *value < 1e4 ? fmt::format("{:.3g} B", *value) : fmt::format("{:.0f} MiB", *value / (1U << 20U));
  }
  constexpr std::array names = {"s", "ms", "µs", "ns"};
  std::size_t name = 0;
  for (; *value < 0.9995 && name + 1 < names.size(); ++name) *value *= 1000;
  return fmt::format("{:.3g} {}", *value, names.at(name));
}

bool is_met(const Figure& figure) {
  const double ratio = figure.ratio().value_or(NAN);
  return figure.goal == Figure::Goal::ahead ? ratio >= figure.target : ratio <= figure.target;
}

}  // namespace

std::optional<double> Figure::ratio() const {
  const double against = other.value_or(std::min(sqlite.value_or(HUGE_VAL), duckdb.value_or(HUGE_VAL)));
  if (against == HUGE_VAL) return std::nullopt;
  return goal == Goal::at_most ? own / against : against / own;
}

void Report::compare(const std::string& work, const std::string& system, const Timing& own,
                     const Timing& other) {
  for (std::size_t i = 0; i < own.answers.size(); ++i, ++compared_) {
    if (own.answers[i] == other.answers.at(i)) continue;
    throw std::runtime_error(fmt::format("the answers differ on \"{}\", value {}\nPropletDB:\n{}\n{}:\n{}",
                                         work, i + 1, own.answers[i], system, other.answers[i]));
  }
}

std::string Report::table() const {
  std::string text;
  for (const auto& [name, value] : facts_) text += fmt::format("- {}: {}\n", name, value);
  text += fmt::format("- answers compared: {}, all the same\n\n", compared_);
  const auto add_line = [&](const auto&... cells) {
    text += fmt::format("| {:<44} | {:>9} | {:>8} | {:>8} | {:>8} | {:<30} | {:<14} |\n", cells...);
  };
  add_line("work", "PropletDB", "SQLite", "DuckDB", "arrays", "ratio", "aim");
  add_line("---", "--:", "--:", "--:", "--:", "---", "---");
  for (const Figure& figure : figures_) {
    const bool at_most = figure.goal == Figure::Goal::at_most;
    std::string ratio;
    if (figure.ratio()) {
      ratio =
          fmt::format("{:.{}f}× {}", *figure.ratio(), *figure.ratio() < 10 ? 2 : 0, at_most ? "" : "as fast");
      ratio += figure.other_name;
    }
    const std::string aim = figure.goal == Figure::Goal::none
                                ? ""
                                : fmt::format("{} {:g}× {}", at_most ? "≤" : "≥", figure.target,
                                              is_met(figure) ? "met" : "missed");
    add_line(figure.work, amount(figure.own, figure.unit), amount(figure.sqlite, figure.unit),
             amount(figure.duckdb, figure.unit), amount(figure.arrays, figure.unit), ratio, aim);
  }
  return text;
}

std::string Report::json() const {
  nlohmann::ordered_json all;
  for (const auto& [name, value] : facts_) all[name] = value;
  all["answers compared"] = compared_;
  for (const Figure& figure : figures_) {
    nlohmann::ordered_json row = {{"work", figure.work},
                                  {"unit", figure.unit == Figure::Unit::bytes ? "bytes" : "seconds"},
                                  {"propletdb", figure.own}};
    const auto put = [&](const char* name, std::optional<double> value) {
      if (value) row[name] = *value;
    };
    put("sqlite", figure.sqlite);
    put("duckdb", figure.duckdb);
    put("arrays", figure.arrays);
    put("against", figure.other);
    put("ratio", figure.ratio());
    if (figure.goal != Figure::Goal::none) {
      row[figure.goal == Figure::Goal::ahead ? "at_least" : "at_most"] = figure.target;
      row["met"] = is_met(figure);
    }
    all["figures"].push_back(std::move(row));
  }
  return all.dump(2) + '\n';
}

void announce(std::string_view step) { fmt::print(stderr, "... {}\n", step); }

}  // namespace proplet::bench
