// The commands parse and hear.

#include <fmt/format.h>
#include <proplet/hear.hpp>
#include <span>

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

enum class Format { text, jsonl, conllu };
using Formats = std::vector<std::pair<std::string_view, Format>>;

std::vector<std::string> spelt_proplets(const Parse& parse, std::size_t reading) {
  std::vector<std::string> proplets;
  if (!parse.ok()) return proplets;
  for (const Sentence& sentence : parse.readings[reading]) {
    for (const Proplet& proplet : sentence.proplets) proplets.push_back(to_string(proplet));
  }
  return proplets;
}

std::string heard_by(const Parse& parse) {
  for (const Sentence& sentence :
       parse.ok() ? std::span(parse.readings.front()) : std::span<const Sentence>()) {
    if (const std::string_view name = sentence.meta_value("heard_by"); !name.empty())
      return std::string(name);
  }
  return {};
}

/// Takes TEXT, or each line of standard input, and goes on after a bad one.
class Hearing : public Action {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional(
        "TEXT", "One or more sentences; without it, one input a line from standard input",
        [this](const std::string& text) { text_ = text; }, Arguments::Times::at_most_once);
    arguments.option("-g,--grammar", "NAME|FILE", "A hear grammar; english by default", text_into(grammar_));
    arguments.flag("--trace", "Show each step of the derivation", traces_);
    arguments.flag("--tokenised", "Each line is one sentence, with its words between spaces",
                   options_.tokenised);
    arguments.flag("--lenient", "Let a learned grammar guess the links of a sentence that the rules refuse",
                   options_.lenient);
    declare_format(arguments, "text by default", formats_, format_);
    declare_encoding(arguments, encoding_);
    arguments.option(
        "--branches", "N", fmt::format("The most parallel branches; {} by default", options_.max_branches),
        [this](const std::string& text) { options_.max_branches = parse_count(text, 1, 1'000'000); });
  }

  ExitStatus run() override {
    stop_on_interrupt();
    const Grammar grammar = load_grammar(grammar_);
    parse(grammar, "");  // a grammar of another kind is one failure, not one for each line
    options_.cancel = interrupt_token();
    if (traces_) options_.trace = [this](const DerivationStep& step) { show(step); };
    const auto take_line = [&](const std::string& line, const std::string& place) {
      return take(grammar, line, place);
    };
    const bool all_ok =
        text_ ? take_line(*text_, "") : shell::take_lines(*shell::piped_lines(encoding_), "", take_line);
    options_.cancel.throw_if_cancelled();
    finish();
    return all_ok ? ExitStatus::done : ExitStatus::failure;
  }

 protected:
  virtual Parse derive(const Grammar& grammar, const std::string& input) = 0;
  virtual void print(const Parse& /*parse*/) {}
  virtual void finish() {}

  HearOptions options_{.max_readings = 1};
  Formats formats_ = {{"text", Format::text}, {"jsonl", Format::jsonl}};
  Format format_ = Format::text;

 private:
  void show(const DerivationStep& step) const {
    // Standard output is for programs then.
    if (format_ != Format::text) return tell(to_string(step) + '\n');
    standard_output() << to_string(step) << '\n';
  }

  bool take(const Grammar& grammar, const std::string& input, const std::string& place) {
    Parse result;
    try {
      result = derive(grammar, input);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::input && error.kind() != ErrorKind::limit) throw;
      result.refusal = Refusal{.message = error.what()};
    }
    std::ostream& out = standard_output();
    const std::string guesser = heard_by(result);
    if (!guesser.empty() && format_ != Format::jsonl) warn_of_guess(place, guesser);
    if (format_ == Format::jsonl) {
      std::vector<std::string> others;
      for (std::size_t reading = 1; reading < result.readings.size(); ++reading)
        others.push_back(json(spelt_proplets(result, reading)));
      out << fmt::format(
                 R"({{"input":{},"ok":{},{}"readings":{},"proplets":{}{}}})", json(input), result.ok(),
                 result.refusal    ? "\"error\":" + json(result.refusal->message) + ','
                 : guesser.empty() ? ""
                                   : "\"heard_by\":" + json(guesser) + ',',
                 result.reading_count, json(spelt_proplets(result, 0)),
                 others.empty() ? "" : fmt::format(R"(,"other_readings":[{}])", fmt::join(others, ",")))
          << '\n';
    } else if (result.ok()) {
      print(result);
    }
    out.flush();
    if (result.refusal && format_ != Format::jsonl)
      tell(fmt::format("error: {}{}", place, result.refusal->message));
    return result.ok();
  }

  std::optional<std::string> text_;
  std::string grammar_ = "english";
  std::string encoding_;
  bool traces_ = false;
};

class ParseText final : public Hearing {
  void declare(Arguments& arguments) override {
    formats_.emplace_back("conllu", Format::conllu);
    Hearing::declare(arguments);
    arguments.flag("--all", "Show every reading, the best first", shows_all_);
  }

  Parse derive(const Grammar& grammar, const std::string& input) override {
    if (shows_all_) options_.max_readings = SIZE_MAX;
    return parse(grammar, input, options_);
  }

  void print(const Parse& parse) override {
    std::ostream& out = standard_output();
    if (format_ == Format::conllu) {
      for (const std::vector<Sentence>& reading : parse.readings) {
        out << to_conllu(reading, sentences_printed_ + 1);
        sentences_printed_ += reading.size();
      }
      return;
    }
    if (std::exchange(has_printed_, true) && !options_.trace) out << '\n';
    for (std::size_t reading = 0; reading < parse.readings.size(); ++reading) {
      if (parse.reading_count > 1 && shows_all_) {
        out << fmt::format("{}-- reading {} of {}\n", reading > 0 ? "\n" : "", reading + 1,
                           parse.reading_count);
      } else if (parse.reading_count > 1) {
        out << "-- the first of " << quantity(parse.reading_count, "reading") << '\n';
      }
      for (const std::string& proplet : spelt_proplets(parse, reading)) out << proplet << '\n';
    }
  }

  bool shows_all_ = false;
  bool has_printed_ = false;
  std::uint64_t sentences_printed_ = 0;
};

class HearText final : public Hearing {
  void declare(Arguments& arguments) override {
    declare_bank(arguments, path_);
    Hearing::declare(arguments);
    arguments.option("--doc", "ID", "The document to continue; by default, the running one",
                     text_into(options_.document));
  }

  Parse derive(const Grammar& grammar, const std::string& input) override {
    if (!bank_) bank_ = open_bank(path_);
    Parse parse = hear(*bank_, grammar, input, options_);
    if (!parse.ok()) return parse;
    sentences_ += parse.readings.front().size();
    for (const Sentence& sentence : parse.readings.front()) proplets_ += sentence.proplets.size();
    return parse;
  }

  void finish() override {
    if (sentences_ == 0) return;
    tell(fmt::format("heard {} and stored {}", quantity(sentences_, "sentence"),
                     quantity(proplets_, "proplet")));
  }

  std::filesystem::path path_;
  std::optional<WordBank> bank_;
  std::uint64_t sentences_ = 0;
  std::uint64_t proplets_ = 0;
};

}  // namespace

Command parse_command() {
  return {
      "parse",
      "Derive the proplets of a text, and store nothing",
      {"parse 'The dog which saw Mary quickly barked.' --all", "parse --grammar abc --trace 'a a b b c c'",
       "parse --grammar words --format conllu 'The mill was sold in May.'",
       "parse --grammar mine.lag --format jsonl < sentences.txt"},
      std::make_shared<ParseText>()};
}

Command hear_command() {
  return {"hear",
          "Parse a text, and store its proplets",
          {"hear bank 'Julia sleeps. John sings.'", "hear bank --grammar hear2 --doc story < story.txt"},
          std::make_shared<HearText>()};
}

}  // namespace proplet::tools
