#pragma once

#include "engine/run/execution.hpp"
#include "query/run/planned.hpp"
#include "query/run/prepared.hpp"

namespace proplet::statements {

/// Reuses what the row holds.
void copy_row(engine::RowView view, Row& row);

/// The patterns of one statement, bound, planned and running on one snapshot.
class SearchRun {
 public:
  SearchRun(const Prepared& prepared, Snapshot snapshot, const QueryOptions& options,
            engine::Measures* measures = nullptr);
  SearchRun(const SearchRun&) = delete;
  SearchRun& operator=(const SearchRun&) = delete;
  ~SearchRun();

  /// False at the end.
  bool next(Row& row);

  [[nodiscard]] const binding::Bound& bound() const { return planned_->bound; }
  [[nodiscard]] const engine::Limits& limits() const { return limits_; }
  [[nodiscard]] std::vector<std::string> explain(const engine::Measures* measures);

 private:
  Snapshot snapshot_;
  engine::Limits limits_;
  std::shared_ptr<PlanShelf> shelf_;
  std::unique_ptr<Planned> planned_;
  std::optional<engine::Execution> execution_;
};

/// The next row of a result. What is `running` ends with the rows, or with an error, so that its snapshot
/// keeps no writer out.
template <class Running, class Next>
const Row* next_until_end(Running& running, Next next) {
  try {
    if (const Row* row = running ? next() : nullptr) return row;
  } catch (...) {
    running.reset();
    throw;
  }
  running.reset();
  return nullptr;
}

/// Makes the result of an `explain`.
class Explaining {
 public:
  explicit Explaining(const Prepared& prepared)
      : analyzes_(prepared.statement.explain == syntax::Statement::Explain::analyze) {}

  /// Null unless it is to analyze.
  [[nodiscard]] engine::Measures* measures() { return analyzes_ ? &measures_ : nullptr; }
  /// If it is to analyze, calls `next` until it gives false.
  void count_rows(const std::function<bool()>& next);
  [[nodiscard]] std::unique_ptr<RowSource> result(std::vector<std::string> lines,
                                                  std::vector<std::string> warnings) const;

 private:
  bool analyzes_;
  engine::Measures measures_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::string total_;
};

}  // namespace proplet::statements
