#include "query/run/search_run.hpp"

#include <fmt/core.h>

#include "engine/plan/planner.hpp"
#include "engine/run/explain.hpp"
#include "storage/access.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet::statements {
namespace {

class SearchRows : public RowSource {
 public:
  SearchRows(const Prepared& prepared, const Snapshot& snapshot, const QueryOptions& options)
      : run_(std::in_place, prepared, snapshot, options) {
    kind = run_->bound().search.output.counts ? Result::Kind::counts : Result::Kind::matches;
    columns = run_->bound().columns;
    warnings = run_->bound().warnings;
  }

  const Row* next() override {
    return next_until_end(run_, [&] { return run_->next(row_) ? &row_ : nullptr; });
  }

 private:
  std::optional<SearchRun> run_;
  Row row_;
};

}  // namespace

SearchRun::SearchRun(const Prepared& prepared, Snapshot snapshot, const QueryOptions& options,
                     engine::Measures* measures)
    : snapshot_(std::move(snapshot)), shelf_(prepared.shelf), planned_(shelf_->take()) {
  const storage::Version& version = storage::Access::version(snapshot_);
  limits_.start(options.cancel, options.timeout, options.memory);
  if (!planned_ || !planned_->adapt(version, options)) {
    storage::Reader reader(version);
    engine::Context context(reader, limits_, 0);
    planned_ =
        std::make_unique<Planned>(Planned{version.serial(), options.optimise, options.parameters, {}, {}});
    planned_->bound = binding::bind(*prepared.source, prepared.statement, normalised(options.parameters),
                                    reader, prepared.extensions->wording);
    planned_->plan = engine::make_plan(context, bound().search, options.optimise);
  }
  const unsigned threads = measures != nullptr ? 1 : storage::thread_count(options.threads);
  execution_.emplace(version, limits_, bound().search, planned_->plan,
                     engine::RunOptions{threads, options.newest_first, measures});
}

SearchRun::~SearchRun() {
  execution_.reset();
  shelf_->put(std::move(planned_));
}

void copy_row(engine::RowView view, Row& row) {
  for (std::size_t i = 0; !view.cells.empty(); ++i) {
    if (i == row.cells.size()) row.cells.emplace_back();
    row.cells[i] = engine::take_cell(view.cells);
  }
  row.matches.resize(view.matches.size() / sizeof(Address));
  view.matches.copy(reinterpret_cast<char*>(row.matches.data()), row.matches.size() * sizeof(Address));
  row.spans.clear();
  std::size_t kept = 0;
  for (const Address match : row.matches) {
    if (engine::SpanMark::is(match)) {
      row.spans.push_back(
          {kept, kept + match.wrn, engine::SpanMark::begin(match), engine::SpanMark::end(match)});
    } else {
      row.matches[kept++] = match;
    }
  }
  row.matches.resize(kept);
}

bool SearchRun::next(Row& row) {
  const std::optional<engine::RowView> found = execution_->next();
  if (found) copy_row(*found, row);
  return found.has_value();
}

std::vector<std::string> SearchRun::explain(const engine::Measures* measures) {
  storage::Reader reader(storage::Access::version(snapshot_));
  return engine::explain(reader, bound().search, planned_->plan, measures);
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
  Explaining explaining(prepared);
  SearchRun run(prepared, snapshot, options, explaining.measures());
  Row row;
  explaining.count_rows([&] { return run.next(row); });
  return explaining.result(run.explain(explaining.measures()), run.bound().warnings);
}

void Explaining::count_rows(const std::function<bool()>& next) {
  if (!analyzes_) return;
  std::uint64_t count = 0;
  while (next()) ++count;
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start_;
  total_ = fmt::format("in all  -- {} {}, {:.3f} ms", count, count == 1 ? "row" : "rows", time.count());
}

std::unique_ptr<RowSource> Explaining::result(std::vector<std::string> lines,
                                              std::vector<std::string> warnings) const {
  auto result = std::make_unique<FixedRows>();
  result->kind = Result::Kind::plan;
  result->columns = {{"plan"}};
  result->warnings = std::move(warnings);
  if (analyzes_) lines.push_back(total_);
  for (std::string& line : lines) result->rows.push_back({{std::move(line)}, {}});
  return result;
}

}  // namespace proplet::statements
