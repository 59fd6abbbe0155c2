#include "query/statements/search_run.hpp"

#include <fmt/core.h>

#include "engine/plan/planner.hpp"
#include "engine/run/explain.hpp"
#include "storage/access.hpp"
#include "storage/ordered_jobs.hpp"

namespace proplet::statements {
namespace {

class SearchRows : public RowSource {
 public:
  SearchRows(const Prepared& prepared, const Snapshot& snapshot, const QueryOptions& options)
      : run_(std::in_place, prepared, snapshot, options) {
    kind = run_->bound().search.output.counts ? Result::Kind::counts : Result::Kind::matches;
    columns = std::move(run_->bound().columns);
    warnings = std::move(run_->bound().warnings);
  }

  // The run ends with the rows, or with an error, so that its snapshot keeps no writer out.
  const Row* next() override {
    try {
      if (run_ && run_->next(row_)) return &row_;
    } catch (...) {
      run_.reset();
      throw;
    }
    run_.reset();
    return nullptr;
  }

 private:
  std::optional<SearchRun> run_;
  Row row_;
};

}  // namespace

SearchRun::SearchRun(const Prepared& prepared, Snapshot snapshot, const QueryOptions& options,
                     engine::Measures* measures)
    : snapshot_(std::move(snapshot)) {
  const storage::Version& version = storage::Access::version(snapshot_);
  limits_.start(options.cancel, options.timeout, options.memory);
  storage::Reader reader(version);
  bound_ = binding::bind(*prepared.source, prepared.statement, normalised(options.parameters), reader);
  engine::Context context(reader, limits_, 0);
  plan_ = engine::make_plan(context, bound_.search, options.optimise);
  const unsigned threads = measures != nullptr ? 1 : storage::thread_count(options.threads);
  execution_.emplace(version, limits_, bound_.search, plan_,
                     engine::RunOptions{threads, options.newest_first, measures});
}

bool SearchRun::next(Row& row) {
  std::optional<engine::RowView> found = execution_->next();
  if (!found) return false;
  for (std::size_t i = 0; !found->cells.empty(); ++i) {
    if (i == row.cells.size()) row.cells.emplace_back();
    row.cells[i] = engine::take_cell(found->cells);
  }
  row.matches.resize(found->matches.size() / sizeof(Address));
  found->matches.copy(reinterpret_cast<char*>(row.matches.data()), found->matches.size());
  return true;
}

std::vector<std::string> SearchRun::explain(const engine::Measures* measures) {
  storage::Reader reader(storage::Access::version(snapshot_));
  return engine::explain(reader, bound_.search, plan_, measures);
}

std::unique_ptr<RowSource> run_search(const Prepared& prepared, const Snapshot& snapshot,
                                      const QueryOptions& options) {
  return std::make_unique<SearchRows>(prepared, snapshot, options);
}

std::unique_ptr<RowSource> run_explain(const Prepared& prepared, const Snapshot& snapshot,
                                       const QueryOptions& options) {
  if (prepared.statement.kind == syntax::Statement::Kind::insert) {
    prepared.source->fail(prepared.statement.span, "`insert` has no plan to explain");
  }
  const auto start = std::chrono::steady_clock::now();
  const bool analyze = prepared.statement.explain == syntax::Statement::Explain::analyze;
  engine::Measures measures;
  SearchRun run(prepared, snapshot, options, analyze ? &measures : nullptr);
  std::uint64_t count = 0;
  for (Row row; analyze && run.next(row);) ++count;
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;

  auto result = std::make_unique<FixedRows>();
  result->kind = Result::Kind::plan;
  result->columns = {{"plan"}};
  result->warnings = std::move(run.bound().warnings);
  std::vector<std::string> lines = run.explain(analyze ? &measures : nullptr);
  if (analyze)
    lines.push_back(
        fmt::format("in all  -- {} {}, {:.3f} ms", count, count == 1 ? "row" : "rows", time.count()));
  for (std::string& line : lines) result->rows.push_back({{std::move(line)}, {}});
  return result;
}

}  // namespace proplet::statements
