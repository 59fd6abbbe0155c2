#include <fmt/format.h>
#include <unistd.h>

#include <proplet/complete.hpp>
#include <random>

#include "storage/base/printable.hpp"
#include "storage/base/text.hpp"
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

enum class Format { text, jsonl, dot };
using Interpretation = CompleteOptions::Interpretation;

constexpr std::array<std::pair<std::string_view, Format>, 3> formats = {{
    {"text", Format::text},
    {"jsonl", Format::jsonl},
    {"dot", Format::dot},
}};
constexpr std::array<std::pair<std::string_view, Interpretation>, 2> modes = {{
    {"instant", Interpretation::instant},
    {"delayed", Interpretation::delayed},
}};

/// Of a line such as "+no structures": "NOSTRUCTURES". Empty for an input, such as "+ 1 2".
std::string switch_name(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  if (line.size() < 2 || line[0] != '+' || std::isalpha(static_cast<unsigned char>(line[1])) == 0) return {};
  std::string name(line.substr(1));
  std::erase_if(name, [](char c) { return c == ' ' || c == '\t'; });
  return text::is_ascii(name) ? text::upper(name) : name;
}

/// Ends at +END INPUT.
class UntilEnd final : public shell::LineSource {
 public:
  explicit UntilEnd(std::unique_ptr<LineSource> lines) : lines_(std::move(lines)) {}
  std::optional<std::string> read_line(const char* prompt) override {
    std::optional<std::string> line = lines_->read_line(prompt);
    return line && switch_name(*line) == "ENDINPUT" ? std::nullopt : line;
  }

 private:
  std::unique_ptr<LineSource> lines_;
};

class Complete final : public Action {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional(
        "TEXT",
        "Inputs, or +GRAMMAR, +LEXICON, +STRUCTURES and +NO STRUCTURES; without it, one a line from standard "
        "input",
        [this](const std::string& text) { texts_.push_back(text); }, Arguments::Times::any);
    arguments.option("-g,--grammar", "NAME|FILE",
                     "logic-prefix, logic-infix, logic-postfix, dutch-arithmetic, or a file",
                     text_into(grammar_), Arguments::Times::once);
    arguments.option(
        "--mode", "MODE", "instant|delayed; how all procedures are interpreted, whatever the grammar says",
        [this](const std::string& text) { options_.interpretation = parse_choice(text, modes); });
    declare_format(arguments, "dot draws each relation structure", formats, format_);
    arguments.flag("--structures", "Add the proplets of each input, as +STRUCTURES does", shows_structures_);
    arguments.option("--bank", "BANK", "Store the relation structures there", text_into(path_));
    declare_wait(arguments);
    arguments.option("--generate", "N", "Print N random inputs of the grammar, and read none",
                     [this](const std::string& text) { generated_ = parse_count(text, 1, 1'000'000'000); });
    arguments.option("--seed", "N", "For --generate: makes it repeatable",
                     [this](const std::string& text) { seed_ = parse_count(text, 0, INT64_MAX); });
    declare_encoding(arguments, encoding_);
  }

  ExitStatus run() override {
    if (generated_ != 0 && (!texts_.empty() || !path_.empty() || format_ != Format::text))
      throw UsageError("--generate takes no TEXT, --bank or --format");
    stop_on_interrupt();
    options_.cancel = interrupt_token();
    Completer completer(load_grammar(grammar_), options_);
    if (generated_ != 0) return generate(completer);
    if (!path_.empty()) bank_ = open_bank(path_);

    const bool is_typed = texts_.empty() && is_terminal(STDIN_FILENO) && is_terminal(STDOUT_FILENO);
    const auto take_line = [&](const std::string& line, const std::string& place) {
      const std::string error = take(completer, line);
      standard_output().flush();
      if (!error.empty() && format_ != Format::jsonl) tell("error: " + (is_typed ? "" : place) + error);
      // A person may think for minutes, and others may want the bank meanwhile.
      if (is_typed && bank_) bank_->release();
      return error.empty() || is_typed;
    };
    bool all_ok = true;
    for (const std::string& text : texts_) {
      if (switch_name(text) == "ENDINPUT") break;
      all_ok &= take_line(text, "");
    }
    if (texts_.empty()) {
      UntilEnd lines(is_typed ? shell::line_editor([](std::string_view) { return shell::Completions(); })
                              : shell::piped_lines(encoding_));
      all_ok = shell::take_lines(lines, "> ", take_line);
    }
    options_.cancel.throw_if_cancelled();
    return all_ok ? ExitStatus::done : ExitStatus::failure;
  }

 private:
  [[nodiscard]] ExitStatus generate(const Completer& completer) const {
    std::mt19937_64 seeds(seed_ ? *seed_ : std::random_device()());
    for (std::uint64_t i = 0; i < generated_; ++i) {
      options_.cancel.throw_if_cancelled();
      standard_output() << printable(completer.generate(seeds())) << '\n';
    }
    return ExitStatus::done;
  }

  /// Returns the error, if any.
  std::string take(Completer& completer, const std::string& input) {
    const std::string name = switch_name(input);
    std::string error;
    std::string members;  // of the JSON object
    if (name.empty()) {
      const Completion completion = bank_ ? completer.evaluate(input, *bank_) : completer.evaluate(input);
      error = completion.error;
      if (completion.ok()) members = show(completion);
    } else if (name == "GRAMMAR") {
      members = show_lines("rules", completer.rules());
    } else if (name == "LEXICON") {
      members = show_lines("lexicon", lexicon_lines(completer.lexicon()));
    } else if (name == "STRUCTURES" || name == "STRUCTURE" || name == "NOSTRUCTURES" ||
               name == "NOSTRUCTURE") {
      shows_structures_ = !name.starts_with("NO");
    } else {
      error = "unknown switch: expected +GRAMMAR, +LEXICON, +STRUCTURES, +NO STRUCTURES or +END INPUT";
    }
    if (format_ == Format::jsonl) {
      standard_output() << fmt::format(R"({{"input":{},"ok":{}{}}})", json(input), error.empty(),
                                       error.empty() ? members : R"(,"error":)" + json(error))
                        << '\n';
    }
    return error;
  }

  /// Prints it, or returns it as members of a JSON object.
  [[nodiscard]] std::string show(const Completion& completion) const {
    std::string members;
    if (format_ == Format::dot) standard_output() << completion.draw();
    if (format_ == Format::text) standard_output() << printable(completion.text()) << '\n';
    if (format_ == Format::jsonl) {
      members = fmt::format(R"(,"value":{},"values":{})", json(completion.text()),
                            completion.value ? json(*completion.value) : "null");
    }
    if (!shows_structures_ || format_ == Format::dot) return members;
    std::vector<std::string> proplets;
    proplets.reserve(completion.structure.proplets.size());
    for (const Proplet& proplet : completion.structure.proplets) proplets.push_back(to_string(proplet));
    return members + show_lines("proplets", proplets);
  }

  [[nodiscard]] std::string show_lines(std::string_view key, const std::vector<std::string>& lines) const {
    if (format_ == Format::jsonl) return fmt::format(R"(,"{}":{})", key, json(lines));
    for (const std::string& line : lines)
      standard_output() << (format_ == Format::dot ? "// " : "") << printable(line) << '\n';
    return {};
  }

  static std::vector<std::string> lexicon_lines(const std::vector<Completer::Word>& words) {
    std::size_t word_width = 0;
    std::size_t type_width = 0;
    for (const Completer::Word& word : words) {
      word_width = std::max(word_width, text::display_width(word.spelling));
      type_width = std::max(type_width, text::display_width(word.type));
    }
    std::vector<std::string> lines;
    lines.reserve(words.size());
    for (const Completer::Word& word : words) {
      lines.push_back(fmt::format("{:<{}}  {:<9}  {:<{}}  {}", word.spelling, word_width, word.role,
                                  word.type, type_width, word.meaning));
    }
    return lines;
  }

  std::vector<std::string> texts_;
  std::string grammar_;
  std::string encoding_;
  std::filesystem::path path_;
  std::optional<WordBank> bank_;
  CompleteOptions options_;
  Format format_ = Format::text;
  bool shows_structures_ = false;
  std::uint64_t generated_ = 0;
  std::optional<std::uint64_t> seed_;
};

}  // namespace

Command complete_command() {
  return {"complete",
          "Evaluate formulas or commands with a completion grammar",
          {"complete --grammar dutch-arithmetic 'De som van 1 en 1?'",
           "complete --grammar logic-infix 'P SET TRUE' 'P OR Q ?' --structures",
           "complete --grammar mine.lag --bank bank < commands.txt"},
          std::make_shared<Complete>()};
}

}  // namespace proplet::tools
