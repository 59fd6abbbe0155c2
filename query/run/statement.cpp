#include "query/parse/parser.hpp"
#include "query/run/planned.hpp"
#include "query/run/prepared.hpp"
#include "storage/base/text.hpp"

namespace proplet {

using Kind = syntax::Statement::Kind;

Result::Result(std::unique_ptr<statements::RowSource> source) : source_(std::move(source)) {}
Result::Result(Result&& other) noexcept = default;
Result& Result::operator=(Result&& other) noexcept = default;
Result::~Result() = default;

Result::Kind Result::kind() const { return source_->kind; }
const std::vector<Column>& Result::columns() const { return source_->columns; }
const std::vector<std::string>& Result::warnings() const { return source_->warnings; }
const std::string& Result::summary() const { return source_->summary; }
const Row* Result::next() { return source_->next(); }

bool Statement::writes() const {
  const syntax::Statement& statement = prepared_->statement;
  return statement.explain == syntax::Statement::Explain::no &&
         (statement.kind == Kind::insert || statement.kind == Kind::set || statement.kind == Kind::erase);
}

bool Statement::uses(std::string_view parameter) const {
  // A think grammar has parameters of its own.
  return prepared_->statement.kind == Kind::think ||
         prepared_->source->variables.contains(text::nfc(parameter));
}

Result Statement::run(WordBank& bank, const QueryOptions& options) const {
  return writes() ? Result(run_write(*prepared_, bank, options)) : run(bank.snapshot(), options);
}

Result Statement::run(const Snapshot& snapshot, const QueryOptions& options) const {
  const syntax::Statement& statement = prepared_->statement;
  if (writes())
    prepared_->source->fail(statement.span, "this statement writes, and only reading is allowed here");
  if (statement.kind == Kind::think) return Result(run_think(*prepared_, snapshot, options));
  const bool explains = statement.explain != syntax::Statement::Explain::no;
  return Result(explains ? run_explain(*prepared_, snapshot, options)
                         : run_search(*prepared_, snapshot, options));
}

namespace statements {

std::vector<Statement> prepare(syntax::SourceText source, QueryLanguage language,
                               const Extensions& extensions) {
  const auto shared = std::make_shared<syntax::SourceText>(std::move(source));
  std::vector<Statement> prepared;
  for (syntax::Statement& statement : syntax::parse_statements(*shared, language)) {
    syntax::add_variables(statement, shared->variables);
    prepared.emplace_back(std::make_shared<const Prepared>(
        Prepared{shared, std::move(statement), &extensions, std::make_shared<PlanShelf>()}));
  }
  return prepared;
}

Parameters normalised(const Parameters& parameters) {
  Parameters result;
  for (const auto& [name, value] : parameters) {
    if (std::min(text::find_invalid_utf8(name), text::find_invalid_utf8(value)) != std::string_view::npos) {
      throw Error(ErrorKind::input, "the parameter " + name + " is not valid UTF-8");
    }
    result.emplace(text::nfc(name.substr(name.starts_with('$') ? 1 : 0)), text::nfc(value));
  }
  return result;
}

}  // namespace statements
}  // namespace proplet
