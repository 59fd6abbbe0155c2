#pragma once

#include "engine/run/execution.hpp"
#include "query/bind/binder.hpp"
#include "query/statements/prepared.hpp"

namespace proplet::statements {

/// The patterns of one statement, bound, planned and running on one snapshot.
class SearchRun {
 public:
  SearchRun(const Prepared& prepared, Snapshot snapshot, const QueryOptions& options,
            engine::Measures* measures = nullptr);

  /// False at the end.
  bool next(Row& row);

  [[nodiscard]] binding::Bound& bound() { return bound_; }
  [[nodiscard]] const engine::Limits& limits() const { return limits_; }
  [[nodiscard]] std::vector<std::string> explain(const engine::Measures* measures);

 private:
  Snapshot snapshot_;
  engine::Limits limits_;
  binding::Bound bound_;
  engine::Plan plan_;
  std::optional<engine::Execution> execution_;
};

}  // namespace proplet::statements
