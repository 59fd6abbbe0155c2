#include <fstream>
#include <nlohmann/json.hpp>

#include "benchmarks/systems.hpp"

namespace proplet::bench {

DuckDbResults run_duckdb(const Columns& columns, const std::vector<Series>& series,
                         const std::filesystem::path& folder) {
  columns.write_csv(folder);
  std::string quoted_folder;
  for (const char c : folder.string()) quoted_folder.append(c == '\'' ? 2 : 1, c);
  std::string load = sql_section("duckdb-schema.sql", "load");
  constexpr std::string_view placeholder = "'{folder}";
  for (std::size_t at = 0; (at = load.find(placeholder, at)) != std::string::npos;
       at += quoted_folder.size() + 1) {
    load.replace(at + 1, placeholder.size() - 1, quoted_folder);
  }

  nlohmann::json job = {{"database", (folder / "peer.duckdb").string()},
                        {"load", load},
                        {"passes", most_passes},
                        {"enough_seconds", enough_seconds}};
  for (const Series& one : series) {
    nlohmann::json values;
    for (const std::string& value : one.values) {
      values.push_back(one.question == Question::regex ? nlohmann::json(value)
                                                       : nlohmann::json(columns.find(value)));
    }
    job["series"].push_back({{"sql", sql_of(one.question, columns, "JOIN")}, {"values", values}});
  }
  const std::string job_file = (folder / "duckdb-job.json").string();
  std::ofstream(job_file) << job;

  const auto printed =
      nlohmann::json::parse(run_process({"node", PROPLET_PEERS "/duckdb.js", job_file}).output);
  DuckDbResults results{printed.at("version"), printed.at("load"), {}};
  for (const nlohmann::json& one : printed.at("series"))
    results.series.push_back({one.at("seconds"), one.at("answers")});
  return results;
}

}  // namespace proplet::bench
