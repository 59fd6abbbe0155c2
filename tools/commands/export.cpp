#include <unistd.h>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Export final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    declare_format(arguments, "conllu by default", export_formats, options_.format);
    arguments.option("--query", "QUERY", "Only the sentences that it matches", text_into(options_.query));
    declare_parameters(arguments, options_.parameters);
  }

  ExitStatus run() override {
    if (options_.query.empty() && !options_.parameters.empty()) throw UsageError("--param needs --query");
    stop_on_interrupt();
    ProgressBar bar;
    options_.cancel = interrupt_token();
    options_.notice = [&](const std::string& notice) {
      bar.erase();
      warn(notice);
    };
    // Through a pipe, the output may reach the same terminal as the bar.
    if (lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0 && !is_terminal(STDOUT_FILENO)) {
      options_.progress = [&](double share) { bar.show("exporting", share); };
    }
    export_corpus(open_bank(bank_).snapshot(), standard_output(), options_);
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  ExportOptions options_;
};

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a bank's sentences to standard output",
      {"export bank --query '[Voice: Pass]' > passives.conllu", "export bank --format jsonl > bank.jsonl"},
      std::make_shared<Export>()};
}

}  // namespace proplet::tools
