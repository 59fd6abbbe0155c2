#include <absl/strings/str_split.h>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/encoding_option.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Load final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional(
        "PATH", "Files, folders, or - for standard input; also as .gz or .zst",
        [this](const std::string& path) { paths_.emplace_back(path); }, Arguments::Times::at_least_once);
    declare_format(arguments, "by default, told from the content", corpus_formats, options_.format);
    declare_encoding(arguments, options_.encoding);
    arguments.flag("--skip-bad", "Leave out bad sentences, and name each", options_.skip_bad);
    arguments.option("--skipped", "FILE", "Like --skip-bad, and write them to FILE to be mended",
                     text_into(options_.skipped_file));
    arguments.flag("--replace", "Remove the bank's documents whose ids come again", options_.replace);
    arguments.flag("--strict",
                   "Keep a sentence that the rules refuse as unlinked words, and do not guess its links",
                   options_.strict);
    arguments.flag("--by-line", "Each line of plain text is one sentence", options_.by_line);
    arguments.flag("--tokenised", "Each line is one sentence, with its words between spaces",
                   options_.tokenised);
    arguments.option("--text-field", "NAME",
                     "Make a document of each record of JSON Lines or CSV, with this as its text",
                     text_into(options_.text_field));
    arguments.option("--columns", "NAMES", "Those of a vertical file, as in word,tag,lemma",
                     [this](const std::string& names) { options_.columns = absl::StrSplit(names, ','); });
    arguments.option("--metadata", "FILE",
                     "A table whose rows name documents or files, and give them doc.KEY",
                     text_into(options_.metadata));
    arguments.option("-g,--grammar", "NAME|FILE", "The hear grammar for plain text; english by default",
                     text_into(grammar_));
    declare_threads(arguments, options_.threads);
    declare_memory(arguments, options_.memory);
  }

  ExitStatus run() override {
    if (!options_.skipped_file.empty()) options_.skip_bad = true;
    stop_on_interrupt();
    if (!grammar_.empty()) options_.grammar = load_grammar(grammar_);
    WordBank bank = open_bank(bank_, options_.memory / 4);
    load_and_report(bank, paths_, options_);
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  std::vector<std::filesystem::path> paths_;
  std::string grammar_;
  LoadOptions options_;
};

}  // namespace

Command load_command() {
  return {"load",
          "Read corpus files into a bank, all or nothing",
          {"load bank train.conllu", "load bank corpora/ --skipped bad.conllu --memory 512M",
           "load bank story.txt", "load bank reviews.csv --text-field review --grammar words",
           "load bank mended.conllu --replace", "load bank - < train.conllu.gz"},
          std::make_shared<Load>()};
}

}  // namespace proplet::tools
