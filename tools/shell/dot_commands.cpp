#include "tools/shell/dot_commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "storage/base/nearest_name.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/values.hpp"
#include "tools/shell/scanning.hpp"
#include "tools/shell/views.hpp"

namespace proplet::tools::shell {
namespace {

using Words = std::vector<std::string>;

struct DotCommand {
  std::string_view name;
  std::string_view usage;
  std::string_view help;
  std::size_t least_words;
  std::size_t most_words;
  void (*run)(Session&, const Words&);
};

constexpr std::string_view query_help = R"(
A query may take several lines. It ends with ; or an empty line.

  [noun: dog, mdr: $m];                                  each modifier of "dog"
  [verb: $v] [noun: $o, fnc: $v, rel: obj] count by $v, $o limit 10;
  $v[verb: give] not [head: $v, rel: obj] select $v.text;
  [adj: /un.*able/] count;

Tab completes keywords, attributes and core values. Ctrl-R searches the history. Ctrl-C stops a query.
)";

constexpr std::uint64_t members_shown = 20;
constexpr std::array<std::pair<std::string_view, bool>, 2> on_or_off = {{{"on", true}, {"off", false}}};

void show_help(Session& session, const Words& words);

void load_paths(Session& session, const Words& words) {
  if (std::ranges::find(words, "-") != words.end()) throw UsageError("the shell cannot load its own input");
  load_and_report(session.bank, {words.begin(), words.end()},
                  {.threads = session.query.threads, .memory = session.query.memory});
}

void show_line(Session& session, const Words& words) {
  print_token_line(session.bank.snapshot(), words[0],
                   words.size() > 1 ? parse_count(words[1], 0, max_prn) : members_shown);
}

void set_parameters(Session& session, const Words& words) {
  if (words.empty()) session.query.parameters.clear();
  for (const std::string& word : words) parse_parameter(word, session.query.parameters);
}

constexpr std::size_t any_number = SIZE_MAX;

constexpr std::array<DotCommand, 10> dot_commands = {{
    {".attributes", "", "the bank's attributes", 0, 0,
     [](Session& session, const Words&) { print_attributes(session.bank.snapshot()); }},
    {".format", "FORMAT", "table, tsv, csv, jsonl or kwic", 1, 1,
     [](Session& session, const Words& words) {
       session.output.format = parse_choice(words[0], output_formats);
     }},
    {".help", "", "this", 0, any_number, show_help},
    {".line", "CORE [N]", "a token line: its owner and its first N members", 1, 2, show_line},
    {".load", "PATH...", "read files or folders into the bank", 1, any_number, load_paths},
    {".param", "[NAME=VALUE]", "make $NAME a constant; alone, forget them all", 0, any_number,
     set_parameters},
    {".quit", "", "leave, as Ctrl-D does", 0, 0,
     [](Session& session, const Words&) { session.finished = true; }},
    {".sentence", "ID", "a sentence's proplets, by its sent_id, its number, or @prn", 1, 1,
     [](Session& session, const Words& words) { print_sentence(session.bank.snapshot(), words[0]); }},
    {".stats", "", "how much the bank holds", 0, 0,
     [](Session& session, const Words&) { print_stats(session.bank.stats(), OutputFormat::table); }},
    {".timer", "on|off", "show the rows and the time of each query", 1, 1,
     [](Session& session, const Words& words) { session.timer = parse_choice(words[0], on_or_off); }},
}};

void show_help(Session& /*session*/, const Words& /*words*/) {
  for (const DotCommand& command : dot_commands) {
    standard_output() << fmt::format("  {:<22}{}\n", fmt::format("{} {}", command.name, command.usage),
                                     command.help);
  }
  standard_output() << query_help;
}

/// Split at spaces outside double quotes. A closing semicolon, typed from habit, is dropped.
Words words_of(std::string_view line) {
  line = trimmed(line);
  if (line.ends_with(';')) line.remove_suffix(1);
  std::istringstream in{std::string(line)};
  Words words;
  for (std::string word; in >> std::quoted(word);) words.push_back(word);
  return words;
}

}  // namespace

bool is_dot_command(std::string_view line) {
  line = trimmed(line);
  if (line.ends_with(';')) line.remove_suffix(1);
  return line.starts_with('.') || line == "help" || line == "quit" || line == "exit";
}

void run_dot_command(Session& session, std::string_view line) {
  Words words = words_of(line);
  std::string name = words.front().starts_with('.') ? words.front() : '.' + words.front();
  if (name == ".exit") name = ".quit";
  words.erase(words.begin());
  const auto* command = std::ranges::find(dot_commands, name, &DotCommand::name);
  if (command == dot_commands.end()) {
    const std::string nearest = syntax::nearest_name(name, dot_command_names());
    throw UsageError(
        fmt::format("there is no command {}; try {}", name, nearest.empty() ? ".help" : nearest));
  }
  if (words.size() < command->least_words || words.size() > command->most_words) {
    throw UsageError(std::string(trimmed(fmt::format("expected {} {}", name, command->usage))));
  }
  command->run(session, words);
}

std::vector<std::string> dot_command_names() {
  Words names;
  for (const DotCommand& command : dot_commands) names.emplace_back(command.name);
  return names;
}

}  // namespace proplet::tools::shell
