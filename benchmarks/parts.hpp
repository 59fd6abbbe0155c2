#pragma once

// The parts of the benchmark. Each adds its lines to the report.

#include "benchmarks/report.hpp"

namespace proplet::bench {

struct Setup {
  std::filesystem::path folder;  // for scratch files
  std::uint64_t words = 0;
  Corpus corpus;
  Columns columns;  // of that many words, as are the next three
  std::vector<Series> series;
  std::string bank;
  Finished load;
};

/// Writes that many words, and loads them with the command. The output is its peak memory in KiB.
Finished load_grown(const Corpus& corpus, std::uint64_t words, const std::filesystem::path& bank);

/// Queries, look-ups, navigation, the bulk load and first runs, beside the peers.
void measure_beside_peers(const Setup& setup, Report& report);
void measure_commits(const Setup& setup, Number commits, Report& report);
/// Ten times the words.
void measure_growth(const Setup& setup, Report& report);

}  // namespace proplet::bench
