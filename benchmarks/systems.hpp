#pragma once

// The systems that are measured. Each gives its answers as text, to be compared.

#include <span>

#include "benchmarks/work.hpp"

struct sqlite3;

namespace proplet::bench {

Timing ask_bank(const Snapshot& snapshot, const Series& series);
Timing look_up_in_bank(const Snapshot& snapshot, const Columns& columns, const std::vector<LookUp>& look_ups);
Timing walk_bank(const Snapshot& snapshot, const Columns& columns);

class Sqlite {
 public:
  Sqlite(const std::filesystem::path& file, const Columns& columns);
  Sqlite(const Sqlite&) = delete;
  Sqlite& operator=(const Sqlite&) = delete;
  ~Sqlite();

  static std::string version();
  /// The seconds for all rows and indexes.
  double load();
  /// The seconds for each of the first sentences, committed durably one by one.
  double commit_sentences(Number count);

  Timing ask(const Series& series);
  Timing look_up(const std::vector<LookUp>& look_ups);
  Timing walk();

 private:
  class Statement;
  void execute(const std::string& sql);
  void insert(Number first_sentence, Number end_sentence, bool commit_each);

  sqlite3* connection_ = nullptr;
  const Columns& columns_;
};

struct DuckDbResults {
  std::string version;
  double load_seconds = 0;
  std::vector<Timing> series;
};
DuckDbResults run_duckdb(const Columns& columns, const std::vector<Series>& series,
                         const std::filesystem::path& folder);

/// Hand-written loops over arrays in memory, on one thread.
class Arrays {
 public:
  explicit Arrays(const Columns& columns);

  [[nodiscard]] Timing ask(const Series& series) const;
  [[nodiscard]] Timing look_up(const std::vector<LookUp>& look_ups) const;
  [[nodiscard]] Timing walk() const;

 private:
  /// The ids of the words, grouped by a key.
  struct Index {
    Index(const Columns& columns, Number Word::*key, std::size_t keys);
    [[nodiscard]] std::span<const Number> operator[](Number key) const {
      return std::span(ids).subspan(starts[key], starts[key + 1] - starts[key]);
    }
    std::vector<Number> starts;
    std::vector<Number> ids;
  };
  using Counts = absl::flat_hash_map<std::uint64_t, Number>;

  [[nodiscard]] Counts count_from_word(Question question, Number lemma) const;
  [[nodiscard]] Counts count_all(Question question, const std::string& regex) const;
  [[nodiscard]] std::string top_ten(const Counts& counts, bool pairs) const;
  [[nodiscard]] bool is_object(const Word& word) const { return word.rel == obj_ || word.rel == dobj_; }

  const Columns& columns_;
  const std::vector<Word>& words_;
  Index lines_;
  Index dependents_;
  std::vector<Number> line_prns_;
  Number verb_, noun_, adj_, obj_, dobj_, amod_, proper_;
};

}  // namespace proplet::bench
