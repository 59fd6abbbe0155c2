#pragma once

// Commands and their arguments. Only command_line.cpp sees CLI11, which is slow to compile.

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace proplet::tools {

enum class ExitStatus { done = 0, failure = 1, wrong_call = 2 };

/// A wrong call, as opposed to bad input.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What one command accepts. All that is bound here must live as long as the command's action.
class Arguments {
 public:
  /// Takes one argument's text, or throws a UsageError that says what was expected.
  using Reader = std::function<void(const std::string&)>;
  enum class Times { at_most_once, once, any, at_least_once };

  explicit Arguments(CLI::App& command) : command_(command) {}

  void positional(const std::string& name, const std::string& help, Reader read, Times times = Times::once);
  /// `names` is like "-f,--file", and `value_name` like "FILE".
  void option(const std::string& names, const std::string& value_name, const std::string& help, Reader read,
              Times times = Times::at_most_once);
  void flag(const std::string& names, const std::string& help, bool& given);
  void flag(const std::string& names, const std::string& help, std::function<void()> on_given);

 private:
  CLI::App& command_;
};

/// One run of a command: it is given its arguments, and then acts.
class Action {
 public:
  virtual ~Action() = default;
  virtual void declare(Arguments& arguments) = 0;
  virtual ExitStatus run() = 0;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;  // the first also stands in the general help
  std::shared_ptr<Action> action;
};

/// One argument of a command, as the help describes it.
struct ArgumentSummary {
  std::vector<std::string> names;  // such as "-f" and "--file"; none for a positional one
  std::string value_name;          // empty for a flag
  std::string help;
  bool is_required = false;
  bool repeats = false;
};

std::vector<ArgumentSummary> summarise_arguments(const Command& command);

/// Runs the command that the arguments name, reports any failure, and returns the exit status.
int run_command_line(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace proplet::tools
