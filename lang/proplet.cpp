#include <proplet/proplet.hpp>

#include "lang/corpus/edit/text_edit.hpp"
#include "lang/corpus/edit/treebank_edit.hpp"
#include "lang/corpus/export/wording.hpp"
#include "lang/lag/compiled.hpp"
#include "query/run/prepared.hpp"

namespace proplet {
namespace {

template <class Bank>
Result run_all(Bank& bank, std::string_view text, const QueryOptions& options) {
  const std::vector<Statement> statements = prepare_all(text, {}, options.language);
  if (statements.empty()) throw Error(ErrorKind::input, "the query is empty");
  for (std::size_t i = 0; i + 1 < statements.size(); ++i) static_cast<void>(statements[i].run(bank, options));
  return statements.back().run(bank, options);
}

}  // namespace

std::vector<Statement> prepare_all(std::string_view text, const std::string& file, QueryLanguage language) {
  static const statements::Extensions extensions{
      corpus::check_treebank_edit, corpus::follow_words_in_text,
      [](std::string_view name, bool reads_files) {
        const Grammar found = reads_files ? Grammar::load(name) : Grammar::built_in(name);
        return grammar::Compiled::of(found, Grammar::Kind::think).think;
      },
      corpus::wording()};
  return statements::prepare({std::string(text), file}, language, extensions);
}

Statement prepare(std::string_view text, QueryLanguage language) {
  std::vector<Statement> statements = prepare_all(text, {}, language);
  if (statements.size() != 1) {
    throw Error(ErrorKind::input, "expected one statement, and found " + std::to_string(statements.size()));
  }
  return std::move(statements.front());
}

Result query(WordBank& bank, std::string_view text, const QueryOptions& options) {
  return run_all(bank, text, options);
}

Result query(const Snapshot& snapshot, std::string_view text, const QueryOptions& options) {
  return run_all(snapshot, text, options);
}

}  // namespace proplet
