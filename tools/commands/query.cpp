#include <proplet/proplet.hpp>

#include <proplet/corpus.hpp>
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/encoding_option.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Query final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional(
        "QUERY", "Statements separated by ; in single quotes, or - for standard input",
        [this](const std::string& text) { text_ = text; }, Arguments::Times::at_most_once);
    arguments.option("-f,--file", "FILE", "Read the statements from a file", text_into(file_));
    declare_encoding(arguments, encoding_);
    declare_query_options(arguments, query_, output_);
  }

  ExitStatus run() override {
    // Until here there is nothing to clean up, so Ctrl-C may simply end the process.
    const std::vector<Statement> statements = read_statements();
    stop_on_interrupt();
    WordBank bank = open_bank(bank_, query_.memory);
    run_and_print(bank, statements, query_, output_);
    return ExitStatus::done;
  }

 private:
  [[nodiscard]] std::vector<Statement> read_statements() const {
    if (text_ && !file_.empty()) throw UsageError("give a QUERY or --file, not both");
    if (!text_ && file_.empty()) throw UsageError("give a QUERY or --file");
    const std::string file = text_ == "-" ? "-" : file_;
    auto statements = file.empty() ? prepare_all(*text_, {}, query_.language)
                                   : prepare_all(read_text_file(file, encoding_, warn),
                                                 file == "-" ? "" : file, query_.language);
    if (statements.empty()) throw Error(ErrorKind::input, "the query is empty; try '[noun: $n] count by $n'");
    return statements;
  }

  std::filesystem::path bank_;
  std::optional<std::string> text_;
  std::string file_;
  std::string encoding_;
  QueryOptions query_;
  OutputOptions output_ = default_output();
};

}  // namespace

Command query_command() {
  return {
      "query",
      "Search a bank, or change it with insert, set and delete",
      {"query bank '[verb: say, arg: $s ...] count by $s limit 5'", "query bank 'in spite of' --format kwic",
       "query bank --cql '[pos=\"ADJ\"] [lemma=\"time\"]'", "query bank '[noun: dog, mdr: $m]' --format kwic",
       "query bank '[noun: $n, fnc: $v] count by $v' --param n=girl",
       "query bank --file questions.txt --format csv > answers.csv"},
      std::make_shared<Query>()};
}

}  // namespace proplet::tools
