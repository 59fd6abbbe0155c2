#include <fmt/core.h>

#include <proplet/train.hpp>

#include "storage/base/printable.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/encoding_option.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

enum class Task { list, check, draw, test };

constexpr std::array<std::pair<std::string_view, Task>, 4> tasks = {{
    {"list", Task::list},
    {"check", Task::check},
    {"draw", Task::draw},
    {"test", Task::test},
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
  for (const std::string& line : report.provenance) standard_output() << printable(line) << '\n';
}

void print_scores(const GrammarScores& scores, bool is_jsonl) {
  std::ostream& out = standard_output();
  if (is_jsonl) {
    out << fmt::format(R"({{"gold_sentences":{},"gold_words":{})", scores.gold_sentences, scores.gold_words);
    for (const auto& [name, figure] : scores.by_name()) out << fmt::format(R"(,"{}":{:.2f})", name, figure);
    out << "}\n";
    return;
  }
  tell(fmt::format("F1 scores in per cent, on {} with {}", quantity(scores.gold_sentences, "sentence"),
                   quantity(scores.gold_words, "word")));
  for (const auto& [name, figure] : scores.by_name()) out << fmt::format("{:<12}{:>7.2f}\n", name, figure);
}

class ShowGrammar final : public Action {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional(
        "TASK",
        "list|check|draw|test; the built-in grammars, the faults of one, its rules as DOT, or its scores",
        [this](const std::string& text) { task_ = parse_choice(text, tasks); });
    arguments.positional("GRAMMAR", "A built-in grammar or a file", text_into(grammar_),
                         Arguments::Times::at_most_once);
    arguments.positional(
        "PATH", "For test: CoNLL-U files or folders with the right answers, or one bank",
        [this](const std::string& path) { gold_.emplace_back(path); }, Arguments::Times::any);
    arguments.flag("--tokenised", "For test: give the grammar the sentences and words", test_.tokenised);
    arguments.option("--query", "QUERY", "For test: only the sentences that it matches",
                     text_into(test_.query));
    declare_parameters(arguments, test_.parameters);
    declare_text_or_jsonl(arguments, is_jsonl_);
    declare_encoding(arguments, encoding_);
    declare_threads(arguments, test_.threads);
  }

  ExitStatus run() override {
    if (task_ != Task::test && (!gold_.empty() || test_.tokenised || !test_.query.empty() || is_jsonl_))
      throw UsageError("only test takes a PATH, --tokenised, --query and --format");
    if (task_ == Task::list) {
      if (!grammar_.empty()) throw UsageError("list takes no GRAMMAR");
      print_built_ins();
    } else if (grammar_.empty()) {
      throw UsageError("GRAMMAR is required");
    } else if (task_ == Task::check) {
      print_report(load_grammar(grammar_));
    } else if (task_ == Task::test) {
      test();
    } else {
      standard_output() << load_grammar(grammar_).draw();
    }
    return ExitStatus::done;
  }

 private:
  void test() {
    if (gold_.empty()) throw UsageError("PATH is required: the treebank to test on");
    stop_on_interrupt();
    const Grammar grammar = load_grammar(grammar_);
    ProgressBar bar;
    test_.cancel = interrupt_token();
    test_.progress = [&](double share) { bar.show("hearing", share); };
    test_.notice = [&](const std::string& notice) {
      bar.erase();
      warn(notice);
    };
    std::error_code ignored;
    const bool is_bank = gold_.size() == 1 && std::filesystem::exists(gold_.front() / "PROPLET", ignored);
    WordBank bank = open_bank(is_bank ? gold_.front() : ":memory:");
    if (!is_bank) {
      load(bank, gold_,
           {.format = CorpusFormat::conllu,
            .encoding = encoding_,
            .threads = test_.threads,
            .cancel = test_.cancel,
            .progress = [&](const LoadProgress& now) { bar.show("reading", now.share); },
            .notice = test_.notice});
    }
    const GrammarScores scores = test_grammar(grammar, bank.snapshot(), test_);
    bar.erase();
    print_scores(scores, is_jsonl_);
  }

  Task task_ = Task::list;
  std::string grammar_;
  std::vector<std::filesystem::path> gold_;
  std::string encoding_;
  GrammarTestOptions test_;
  bool is_jsonl_ = false;
};

}  // namespace

Command grammar_command() {
  return {"grammar",
          "List the built-in grammars, or check, draw or test one",
          {"grammar list", "grammar check mine.lag", "grammar draw hear2 | dot -Tsvg > hear2.svg",
           "grammar test german.hear gold.conllu"},
          std::make_shared<ShowGrammar>()};
}

}  // namespace proplet::tools
