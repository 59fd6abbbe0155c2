#include <proplet/proplet.hpp>

#include "storage/base/printable.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Lift final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional("QUERY", "Only the sentences that it matches", text_into(query_),
                         Arguments::Times::at_most_once);
    arguments.option("-g,--grammar", "NAME|FILE", "A lift grammar; english-lift by default",
                     text_into(grammar_));
    declare_parameters(arguments, parameters_);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    const Grammar grammar = load_grammar(grammar_);
    std::ostream& out = standard_output();
    const char* gap = "";
    const auto print = [&](const Sentence& sentence) {
      out << std::exchange(gap, "\n") << "-- " << printable(sentence.meta_value("text")) << '\n';
      for (const Proplet& proplet : lift(sentence, grammar).proplets) out << proplet << '\n';
    };
    for_each_sentence(open_bank(bank_).snapshot(), query_,
                      {.parameters = parameters_, .cancel = interrupt_token()}, print, warn);
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  std::string query_;
  std::string grammar_ = "english-lift";
  Parameters parameters_;
};

}  // namespace

Command lift_command() {
  return {"lift",
          "Show a treebank's sentences in the book's shape, as questions and speak see them",
          {"lift bank '[verb: give]'", "lift bank --grammar my-lift.lag"},
          std::make_shared<Lift>()};
}

}  // namespace proplet::tools
