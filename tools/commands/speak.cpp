#include <fmt/format.h>

#include <proplet/speak.hpp>

#include "storage/base/printable.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

/// The start has the number 0, so that the rules are numbered as in the book.
void print_steps(const std::vector<SpeechStep>& steps) {
  for (std::size_t number = 0; number < steps.size(); ++number) {
    const SpeechStep& step = steps[number];
    std::string line =
        fmt::format("{:>3}  {}  {:<8}  {:<12}", number, to_string(step.kind), step.rule, step.result);
    if (!step.marks.empty()) line += fmt::format("  mark {}", fmt::join(step.marks, ", "));
    line.erase(line.find_last_not_of(' ') + 1);
    standard_output() << printable(line) << '\n';
  }
}

class Speak final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional("QUERY", "Only the sentences that it matches", text_into(query_),
                         Arguments::Times::at_most_once);
    arguments.option("-g,--grammar", "NAME|FILE",
                     "A speak grammar, or a hear grammar that names one; english by default",
                     text_into(grammar_));
    arguments.option("--think", "NAME|FILE", "Navigate with this think grammar instead of its own",
                     text_into(think_));
    arguments.flag("--trace", "Show the think and speak rules in turn", options_.trace);
    declare_parameters(arguments, options_.parameters);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    const Grammar grammar = load_grammar(grammar_);
    if (!think_.empty()) options_.think = load_grammar(think_);
    options_.cancel = interrupt_token();
    options_.notice = [](const std::string& notice) { warn(notice); };
    ExitStatus status = ExitStatus::done;
    Speaker(open_bank(bank_).snapshot(), grammar, options_).say_all(query_, [&](const Utterance& utterance) {
      print_steps(utterance.steps);
      if (utterance.ok()) {
        standard_output() << printable(utterance.text) << '\n';
        return;
      }
      standard_output().flush();
      report_failure(Error(ErrorKind::input, utterance.fault));
      status = ExitStatus::failure;
    });
    return status;
  }

 private:
  std::filesystem::path bank_;
  std::string query_;
  std::string grammar_ = "english";
  std::string think_;
  SpeakOptions options_;
};

}  // namespace

Command speak_command() {
  return {"speak",
          "Say a bank's sentences from their proplets",
          {"speak bank --grammar speak2", "speak bank '[noun: car]' --grammar speak2 --trace"},
          std::make_shared<Speak>()};
}

}  // namespace proplet::tools
