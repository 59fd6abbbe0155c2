#include "tools/cli/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <proplet/word_bank.hpp>

#include "storage/base/nearest_name.hpp"
#include "tools/cli/console.hpp"

namespace proplet::tools {
namespace {

/// CLI11 takes a repeatable argument in brackets for a list, and splits it. This byte, which no argument can
/// hold, stands after such a one until it is read.
constexpr char guard = '\0';

std::string unguarded(std::string text) {
  std::erase(text, guard);
  return text;
}

bool repeats(Arguments::Times times) {
  return times == Arguments::Times::any || times == Arguments::Times::at_least_once;
}

CLI::Option* add_argument(CLI::App& command, const std::string& names, const std::string& help,
                          Arguments::Reader read, Arguments::Times times) {
  const auto read_all = [names, read = std::move(read)](const CLI::results_t& texts) {
    try {
      for (const std::string& text : texts) read(unguarded(text));
    } catch (const UsageError& error) {
      throw UsageError(names.substr(names.rfind(',') + 1) + ": " + error.what());
    }
    return true;
  };
  CLI::Option* option = command.add_option(names, read_all, help);
  if (repeats(times)) option->take_all();
  return option->required(times == Arguments::Times::once || times == Arguments::Times::at_least_once);
}

std::string example_lines(const std::vector<std::string>& examples) {
  std::string lines = "Examples:";
  for (const std::string& example : examples) lines += "\n  proplet " + example;
  return lines;
}

void describe(CLI::App& app, const std::vector<Command>& commands) {
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->column_width(26);
  app.set_help_flag("-h,--help", "Show this help");
  app.set_version_flag("--version", "proplet " + std::string(version()), "Show the version");
  app.require_subcommand(0, 1);
  std::vector<std::string> first_examples;
  for (const Command& command : commands) {
    CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
    subcommand->group("Commands")->footer(example_lines(command.examples));
    Arguments arguments(*subcommand);
    command.action->declare(arguments);
    first_examples.push_back(command.examples.front());
  }
  app.footer(example_lines(first_examples) + "\n\nFor more on a command: proplet COMMAND --help");
}

void refuse_unknown_command(const std::string& name, const std::vector<Command>& commands) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.push_back(command.name);
  if (name.starts_with('-') || std::ranges::find(names, name) != names.end()) return;
  const std::string nearest = syntax::nearest_name(name, names);
  throw UsageError("there is no command '" + name + "'" +
                   (nearest.empty() ? "" : "; did you mean '" + nearest + "'?"));
}

ExitStatus parse_and_run(CLI::App& app, const std::vector<Command>& commands,
                         std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  if (!words.empty()) refuse_unknown_command(words.front(), commands);
  for (std::string& word : words) {
    if (word.starts_with('[') && word.ends_with(']')) word += guard;
  }
  std::ranges::reverse(words);  // as CLI11 wants them
  try {
    app.parse(words);
  } catch (const CLI::Success& request) {
    app.exit(request, standard_output());
    return ExitStatus::done;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.action->run();
  }
  tell(app.help());
  return ExitStatus::wrong_call;
}

}  // namespace

void Arguments::positional(const std::string& name, const std::string& help, Reader read, Times times) {
  CLI::Option* option = add_argument(command_, name, help, std::move(read), times);
  if (repeats(times)) option->expected(1, -1)->allow_extra_args();
}

void Arguments::option(const std::string& names, const std::string& value_name, const std::string& help,
                       Reader read, Times times) {
  add_argument(command_, names, help, std::move(read), times)->type_name(value_name);
}

void Arguments::flag(const std::string& names, const std::string& help, bool& given) {
  flag(names, help, [&given] { given = true; });
}

void Arguments::flag(const std::string& names, const std::string& help, std::function<void()> on_given) {
  command_.add_flag_callback(names, std::move(on_given), help);
}

std::vector<ArgumentSummary> summarise_arguments(const Command& command) {
  CLI::App app;
  app.set_help_flag("-h,--help", "Show the command's help");
  Arguments arguments(app);
  command.action->declare(arguments);
  std::vector<ArgumentSummary> summaries;
  for (const CLI::Option* option : std::as_const(app).get_options()) {
    ArgumentSummary summary{{},
                            option->get_type_name(),
                            option->get_description(),
                            option->get_required(),
                            option->get_multi_option_policy() == CLI::MultiOptionPolicy::TakeAll};
    for (const std::string& name : option->get_snames()) summary.names.push_back('-' + name);
    for (const std::string& name : option->get_lnames()) summary.names.push_back("--" + name);
    if (option->get_positional()) summary.value_name = option->get_name();
    if (option->get_items_expected_max() == 0) summary.value_name.clear();
    summaries.push_back(std::move(summary));
  }
  return summaries;
}

int run_command_line(const std::vector<Command>& commands, int argc, const char* const* argv) {
  prepare_standard_streams();
  CLI::App app("PropletDB stores treebanks and text as linked proplets, and searches them.", "proplet");
  describe(app, commands);
  ExitStatus status = ExitStatus::done;
  try {
    status = parse_and_run(app, commands, {argv + std::min(argc, 1), argv + argc});
    standard_output().flush();
  } catch (const ClosedPipe&) {
    // The reader has all that it wants.
  } catch (const UsageError& error) {
    const auto chosen = app.get_subcommands();
    report_failure(error);
    tell("For help: proplet " + (chosen.empty() ? "" : chosen.front()->get_name() + ' ') + "--help");
    status = ExitStatus::wrong_call;
  } catch (const std::exception& error) {
    report_failure(error);
    status = ExitStatus::failure;
  }
  return static_cast<int>(status);
}

}  // namespace proplet::tools
