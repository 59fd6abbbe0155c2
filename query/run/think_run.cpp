#include "query/run/think_run.hpp"

#include "engine/run/explain.hpp"
#include "query/bind/think.hpp"
#include "query/run/search_run.hpp"
#include "storage/access.hpp"

namespace proplet::statements {
namespace {

/// Navigates from each proplet that the first pattern matches.
class ThinkRows : public RowSource {
 public:
  ThinkRows(const Prepared& prepared, const Snapshot& snapshot, const QueryOptions& options,
            engine::Measures* measures)
      : running_(std::make_unique<Running>(prepared, snapshot, options, measures)),
        rows_left_(prepared.statement.limit.value_or(UINT64_MAX)) {
    using Type = Column::Type;
    columns = {{"step", Type::number}, {"rule", Type::text}, {"core", Type::text}, {"prn", Type::number}};
    warnings = running_->starts.bound().warnings;
    row_ = {std::vector<std::string>(columns.size()), {Address()}};
  }

  const Row* next() override {
    return next_until_end(running_, [&] { return advance() ? &row_ : nullptr; });
  }

  /// False at the end.
  bool advance() {
    if (rows_left_ == 0) return false;
    --rows_left_;
    engine::Navigator& navigator = running_->think.navigator();
    for (bool moved = navigator.next_new(); !moved; moved = navigator.start(start_.matches.front())) {
      if (!running_->starts.next(start_)) return false;
    }
    const engine::Term& reached = navigator.reached();
    row_.matches.front() = reached.where();
    row_.cells[0] = std::to_string(navigator.step());
    row_.cells[1] = running_->think.rule_name();
    row_.cells[2] = navigator.context().reader->text(navigator.context().symbol_of(reached));
    row_.cells[3] = std::to_string(row_.matches.front().prn);
    return true;
  }

  std::vector<std::string> explain(const engine::Measures* measures) {
    std::vector<std::string> lines = running_->starts.explain(measures);
    ThinkRun& think = running_->think;
    std::ranges::move(engine::explain(*think.navigator().context().reader, think.program(), measures),
                      std::back_inserter(lines));
    return lines;
  }

 private:
  static std::shared_ptr<const syntax::ThinkGrammar> find_grammar(const Prepared& prepared,
                                                                  const QueryOptions& options) {
    try {
      return prepared.extensions->find_think_grammar(prepared.statement.grammar, options.reads_files);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::not_found) throw;
      prepared.source->fail(prepared.statement.span, error.what());
    }
  }

  struct Running {
    Running(const Prepared& prepared, const Snapshot& snapshot, const QueryOptions& options,
            engine::Measures* measures)
        : starts(prepared, snapshot, options, measures),
          think(*find_grammar(prepared, options), snapshot, options, measures) {}
    SearchRun starts;
    ThinkRun think;
  };

  std::unique_ptr<Running> running_;
  std::uint64_t rows_left_;
  Row start_;
  Row row_;
};

}  // namespace

ThinkRun::ThinkRun(const syntax::ThinkGrammar& grammar, Snapshot snapshot, const QueryOptions& options,
                   engine::Measures* measures)
    : snapshot_(std::move(snapshot)) {
  const storage::Version& version = storage::Access::version(snapshot_);
  limits_.start(options.cancel, options.timeout, options.memory);
  storage::Reader reader(version);
  engine::Context context(reader, limits_, 0);
  program_ = binding::bind_think(grammar, normalised(options.parameters), context);
  navigator_.emplace(version, limits_, program_, options.idle_steps, measures);
}

const std::string& ThinkRun::rule_name() const {
  static const std::string start = "start";
  return navigator_->rule() == nullptr ? start : navigator_->rule()->name;
}

void check_think_grammar(const syntax::ThinkGrammar& grammar) {
  QueryOptions options;
  for (const std::string& name : grammar.variables.parameters) options.parameters[name] = name;
  const ThinkRun compiled(grammar, WordBank::open(":memory:").snapshot(), options);
}

std::unique_ptr<RowSource> run_think(const Prepared& prepared, const Snapshot& snapshot,
                                     const QueryOptions& options) {
  if (prepared.statement.explain == syntax::Statement::Explain::no) {
    return std::make_unique<ThinkRows>(prepared, snapshot, options, nullptr);
  }
  Explaining explaining(prepared);
  ThinkRows rows(prepared, snapshot, options, explaining.measures());
  explaining.count_rows([&] { return rows.advance(); });
  return explaining.result(rows.explain(explaining.measures()), std::move(rows.warnings));
}

}  // namespace proplet::statements
