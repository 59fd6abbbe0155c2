#pragma once

#include <proplet/query.hpp>

#include "engine/match/wording.hpp"
#include "query/think_grammar.hpp"

namespace proplet::statements {

/// What statements need to know from the layer above.
struct Extensions {
  /// Throws if `set` may not give a treebank sentence these values.
  std::function<void(const Sentence&, std::string_view attribute, const std::vector<Value>&)>
      check_treebank_edit;
  /// Brings up to date what `set` has made stale in a sentence, such as its text.
  std::function<void(const Sentence& before, Sentence& after)> finish_edit;
  /// By name or path; a not_found error if there is none.
  std::function<std::shared_ptr<const syntax::ThinkGrammar>(std::string_view, bool reads_files)>
      find_think_grammar;
  const engine::Wording& wording;
};

class PlanShelf;

class Prepared {
 public:
  static const Prepared& of(const Statement& statement) { return *statement.prepared_; }

  std::shared_ptr<const syntax::SourceText> source;
  syntax::Statement statement;
  const Extensions* extensions = nullptr;
  std::shared_ptr<PlanShelf> shelf;
};

/// The extensions must outlive the statements.
std::vector<Statement> prepare(syntax::SourceText source, QueryLanguage language,
                               const Extensions& extensions);

/// What is behind a Result.
class RowSource {
 public:
  virtual ~RowSource() = default;
  /// Null at the end.
  virtual const Row* next() = 0;

  Result::Kind kind = Result::Kind::matches;
  std::vector<Column> columns;
  std::vector<std::string> warnings;
  std::string summary;
};

/// A result that is complete from the start.
class FixedRows : public RowSource {
 public:
  const Row* next() override { return position_ < rows.size() ? &rows[position_++] : nullptr; }

  std::vector<Row> rows;

 private:
  std::size_t position_ = 0;
};

/// The parameters, in NFC.
Parameters normalised(const Parameters& parameters);

std::unique_ptr<RowSource> run_search(const Prepared& prepared, const Snapshot& snapshot,
                                      const QueryOptions& options);
std::unique_ptr<RowSource> run_explain(const Prepared& prepared, const Snapshot& snapshot,
                                       const QueryOptions& options);
std::unique_ptr<RowSource> run_think(const Prepared& prepared, const Snapshot& snapshot,
                                     const QueryOptions& options);
std::unique_ptr<RowSource> run_write(const Prepared& prepared, WordBank& bank, const QueryOptions& options);

}  // namespace proplet::statements
