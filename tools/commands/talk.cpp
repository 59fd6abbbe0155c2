// The commands ask and talk.

#include <fmt/format.h>
#include <unistd.h>

#include <proplet/proplet.hpp>

#include "storage/base/printable.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/encoding_option.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/json.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"
#include "tools/shell/line_source.hpp"

namespace proplet::tools {
namespace {

class Conversation : public Action {
 protected:
  void declare_options(Arguments& arguments) {
    arguments.flag("--why", "Add the sentences and the inferences that an answer rests on", says_why_);
    arguments.flag("--explain", "Add the queries that a question becomes, with their plans", explains_);
    declare_text_or_jsonl(arguments, is_jsonl_);
    arguments.option("--knowledge", "NAME|FILE", "An infer grammar; everyday by default",
                     text_into(knowledge_));
    arguments.flag("--wordnet", "Know WordNet's kinds too, as that a poodle is a dog", options_.wordnet);
    arguments.flag("--strict", "Refuse a sentence that the rules refuse, and do not guess its links",
                   options_.strict);
    arguments.option("-g,--grammar", "NAME|FILE", "A hear grammar; english by default", text_into(grammar_));
    arguments.option("--doc", "ID", "The document to continue; by default, the running one",
                     text_into(options_.document));
    arguments.option("--author", "NAME", "Who \"I\" is; user by default", text_into(options_.star.author));
    arguments.option("--recipient", "NAME", "Who \"you\" is; PropletDB by default",
                     text_into(options_.star.recipient));
    arguments.option("--space", "NAME", "Where \"here\" is", text_into(options_.star.space));
    arguments.option("--time", "DATE", "When \"now\" is, as 2026-03-01; by default, the clock's time",
                     text_into(options_.star.time));
  }

  Dialogue begin(const WordBank& bank) {
    options_.cancel = interrupt_token();
    options_.grammar = load_grammar(grammar_);
    options_.knowledge = load_grammar(knowledge_);
    return Dialogue(bank, options_);
  }

  /// A question that passes a limit is one bad input, like one that is not understood.
  bool take(const WordBank& bank, const std::string& input, const std::string& place,
            const std::function<Reply()>& turn) {
    Reply reply;
    try {
      reply = turn();
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::input && error.kind() != ErrorKind::limit) throw;
      reply.error = error.what();
    }
    if (is_jsonl_) {
      print_object(input, reply);
    } else if (reply.ok()) {
      if (!reply.heard_by.empty()) warn_of_guess(place, reply.heard_by);
      print_text(bank, reply);
    }
    standard_output().flush();
    if (!reply.ok() && !is_jsonl_) tell(fmt::format("error: {}{}", place, reply.error));
    return reply.ok();
  }

  std::filesystem::path path_;
  bool confirms_ = false;

 private:
  void print_object(const std::string& input, const Reply& reply) const {
    std::ostream& out = standard_output();
    out << fmt::format(R"({{"input":{},"ok":{})", json(input), reply.ok());
    if (!reply.ok()) out << R"(,"error":)" << json(reply.error);
    if (!reply.heard_by.empty()) out << R"(,"heard_by":)" << json(reply.heard_by);
    if (reply.ok() && reply.kind != Reply::Kind::statement) out << R"(,"answer":)" << json(reply.answer);
    if (reply.ok() && reply.kind == Reply::Kind::question) {
      out << R"(,"values":)" << json(reply.values) << R"(,"support":)" << json(reply.support);
      if (says_why_) out << R"(,"inferences":)" << json(reply.inferences);
      if (explains_) out << R"(,"queries":)" << json(reply.queries);
    }
    out << "}\n";
  }

  void print_text(const WordBank& bank, const Reply& reply) const {
    if (reply.kind != Reply::Kind::statement || confirms_) print_line(reply.answer);
    if (says_why_) {
      for (const std::string& sentence : reply.support) print_line("  " + sentence);
      if (!reply.inferences.empty()) print_line(fmt::format("  -- by {}", fmt::join(reply.inferences, ", ")));
    }
    for (const std::string& text : explains_ ? reply.queries : std::vector<std::string>()) {
      print_line("");
      print_line(text);
      for (const Row& row : query(bank.snapshot(), "explain " + text, {.newest_first = true}))
        print_line("  " + row[0]);
    }
  }

  static void print_line(std::string_view text) { standard_output() << printable(text) << '\n'; }

  DialogueOptions options_;
  std::string grammar_ = "english";
  std::string knowledge_ = "everyday";
  bool says_why_ = false;
  bool explains_ = false;
  bool is_jsonl_ = false;
};

class Ask final : public Conversation {
  void declare(Arguments& arguments) override {
    declare_bank(arguments, path_);
    arguments.positional("QUESTION", "A question in English", text_into(question_));
    declare_options(arguments);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    const WordBank bank = open_bank(path_);
    Dialogue dialogue = begin(bank);
    return take(bank, question_, "", [&] { return dialogue.ask(question_); }) ? ExitStatus::done
                                                                              : ExitStatus::failure;
  }

  std::string question_;
};

class Talk final : public Conversation {
  void declare(Arguments& arguments) override {
    declare_bank(arguments, path_);
    arguments.positional(
        "TEXT", "Statements, questions or commands; without it, one input a line from standard input",
        [this](const std::string& text) { texts_.push_back(text); }, Arguments::Times::any);
    declare_options(arguments);
    declare_encoding(arguments, encoding_);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    WordBank bank = open_bank(path_);
    Dialogue dialogue = begin(bank);
    confirms_ = texts_.empty() && is_terminal(STDIN_FILENO) && is_terminal(STDOUT_FILENO);
    const auto take_line = [&](const std::string& line, const std::string& place) {
      const bool is_ok = take(bank, line, confirms_ ? "" : place, [&] { return dialogue.talk(line); });
      // A person may think for minutes, and others may want the bank meanwhile.
      if (confirms_) bank.release();
      return is_ok || confirms_;
    };
    bool all_ok = true;
    for (const std::string& text : texts_) all_ok &= take_line(text, "");
    if (texts_.empty()) {
      const auto lines = confirms_ ? shell::line_editor([](std::string_view) { return shell::Completions(); })
                                   : shell::piped_lines(encoding_);
      all_ok = shell::take_lines(*lines, "> ", take_line);
    }
    interrupt_token().throw_if_cancelled();
    return all_ok ? ExitStatus::done : ExitStatus::failure;
  }

  std::vector<std::string> texts_;
  std::string encoding_;
};

}  // namespace

Command ask_command() {
  return {"ask",
          "Answer a question in English, and change nothing",
          {"ask bank 'Who ate an apple?' --why",
           "ask bank 'Is there an animal in the garden?' --wordnet --format jsonl"},
          std::make_shared<Ask>()};
}

Command talk_command() {
  return {"talk",
          "Hold a dialogue: store statements and answer questions",
          {"talk bank", "talk :memory: 'Anna went to the garden.' 'Where is she?'",
           "talk bank --author Anna --format jsonl < lines.txt"},
          std::make_shared<Talk>()};
}

}  // namespace proplet::tools
