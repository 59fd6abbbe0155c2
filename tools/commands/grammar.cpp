#include <fmt/core.h>

#include <proplet/grammar.hpp>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

enum class Task { list, check, draw };

constexpr std::array<std::pair<std::string_view, Task>, 3> tasks = {{
    {"list", Task::list},
    {"check", Task::check},
    {"draw", Task::draw},
}};

void print_built_ins() {
  const std::vector<std::string> names = Grammar::built_in_names();
  std::size_t width = 0;
  for (const std::string& name : names) width = std::max(width, name.size());
  for (const std::string& name : names) {
    const Grammar grammar = load_grammar(name);
    standard_output() << fmt::format("{:<{}}  {:<8}  {}\n", name, width, to_string(grammar.kind()),
                                     grammar.description());
  }
}

void print_report(const Grammar& grammar) {
  const GrammarReport report = grammar.check();
  for (const std::string& warning : report.warnings) warn(warning);
  const auto print = [](std::string_view name, const auto& figure) {
    standard_output() << fmt::format("{:<20}{:>8}\n", name, figure);
  };
  print("kind", to_string(grammar.kind()));
  print("rules", report.rules);
  print("transitions", report.transitions);
  if (report.transitions != 0) {
    const double ratio = static_cast<double>(report.transitions) / static_cast<double>(report.rules);
    print("transitions per rule", fmt::format("{:.2f}", ratio));
  }
  print("start states", report.start_states);
  print("final states", report.final_states);
  print("lexical entries", report.lexical_entries);
  print("warnings", report.warnings.size());
}

class ShowGrammar final : public Action {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("TASK",
                         "list|check|draw; the built-in grammars, the faults of one, or its rules as DOT",
                         [this](const std::string& text) { task_ = parse_choice(text, tasks); });
    arguments.positional("GRAMMAR", "For check and draw: a built-in grammar or a file", text_into(grammar_),
                         Arguments::Times::at_most_once);
  }

  ExitStatus run() override {
    if (task_ == Task::list) {
      if (!grammar_.empty()) throw UsageError("list takes no GRAMMAR");
      print_built_ins();
    } else if (grammar_.empty()) {
      throw UsageError("GRAMMAR is required");
    } else if (task_ == Task::check) {
      print_report(load_grammar(grammar_));
    } else {
      standard_output() << load_grammar(grammar_).draw();
    }
    return ExitStatus::done;
  }

 private:
  Task task_ = Task::list;
  std::string grammar_;
};

}  // namespace

Command grammar_command() {
  return {"grammar",
          "List the built-in grammars, or check or draw one",
          {"grammar list", "grammar check mine.lag", "grammar draw hear2 | dot -Tsvg > hear2.svg"},
          std::make_shared<ShowGrammar>()};
}

}  // namespace proplet::tools
