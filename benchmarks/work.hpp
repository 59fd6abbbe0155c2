#pragma once

// The work that every system is given, and how it is timed.

#include <chrono>

#include "benchmarks/corpus.hpp"
#include "benchmarks/process.hpp"

namespace proplet::bench {

enum class Question { line, two_links, pairs, negation, path, regex };

/// One question, asked once for each of its values: words, regular expressions, or "" where it takes none.
struct Series {
  Question question;
  std::string label;
  std::vector<std::string> values;
};

std::vector<Series> choose_series(const Columns& columns);
/// In the query language. The word is the parameter $w.
std::string query_of(Question question, std::string_view regex = {});

/// The section `-- name: NAME` of a file in peers/.
std::string sql_section(const std::string& file, std::string_view name);
/// With the numbers of its symbols, and `join` for each of its joins.
std::string sql_of(Question question, const Columns& columns, std::string_view join);

struct LookUp {
  Number lemma;
  Number prn;
};
/// The words are as frequent as in the text, and the prns are anywhere.
std::vector<LookUp> choose_look_ups(const Columns& columns, std::size_t count);

/// Stands for a long run of addresses in an answer.
struct Digest {
  void add(std::uint64_t prn, std::uint64_t wrn) {
    value = (value + (prn << 20U) + wrn) * 0x9E3779B97F4A7C15U + 1;
  }
  std::uint64_t value = 0;
};

struct Timing {
  double seconds = 0;  // for one value
  std::vector<std::string> answers;
};

inline constexpr int most_passes = 5;
inline constexpr double enough_seconds = 1;

double seconds_of(const std::function<void()>& work);
/// Two passes over the values to warm the caches, then the best of several.
Timing time_passes(std::size_t values, const std::function<std::string(std::size_t index)>& answer);

}  // namespace proplet::bench
