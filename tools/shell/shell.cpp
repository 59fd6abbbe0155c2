#include "tools/shell/shell.hpp"

#include <unistd.h>
#include <proplet/proplet.hpp>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/shell/completion.hpp"
#include "tools/shell/dot_commands.hpp"
#include "tools/shell/line_source.hpp"
#include "tools/shell/scanning.hpp"

namespace proplet::tools::shell {
namespace {

/// A session's parameters outlast a query, so one that the query lacks is no mistake.
QueryOptions options_for(const std::vector<Statement>& statements, QueryOptions options) {
  std::erase_if(options.parameters, [&](const auto& parameter) {
    return std::ranges::none_of(statements,
                                [&](const Statement& statement) { return statement.uses(parameter.first); });
  });
  return options;
}

void run_statements(Session& session, const std::string& text) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Statement> statements = prepare_all(text, {}, session.query.language);
  const auto rows =
      run_and_print(session.bank, statements, options_for(statements, session.query), session.output);
  if (session.timer) tell('(' + (rows ? quantity(*rows, "row") + ", " : "") + time_since(start) + ')');
}

/// False if it failed.
bool carry_out(Session& session, const std::string& input) {
  bool succeeded = true;
  try {
    session.output.width = terminal_width(STDOUT_FILENO);
    if (is_dot_command(input)) {
      run_dot_command(session, input);
    } else {
      run_statements(session, input);
    }
    standard_output().flush();
  } catch (const ClosedPipe&) {
    // The writes that follow in a script are still due.
    discard_standard_output();
  } catch (const std::exception& failure) {
    report_failure(failure);
    discard_standard_output();
    succeeded = false;
  }
  session.bank.release();
  return succeeded;
}

/// A dot command, or the lines up to a closing semicolon, an empty line or the end of input. None at that
/// end. What was typed is dropped at Ctrl-C.
std::optional<std::string> read_input(LineSource& source, std::string& pending) {
  pending.clear();
  for (;;) {
    std::optional<std::string> line = source.read_line(pending.empty() ? "proplet> " : "    ...> ");
    if (interrupt_token().cancelled()) return std::nullopt;
    if (!line) return pending.empty() ? std::nullopt : std::optional(pending);
    if (pending.empty() && is_dot_command(*line)) return line;
    const std::string_view code = without_comment(*line);
    if (pending.empty() && code.empty()) continue;
    if (trimmed(*line).empty()) return pending;
    pending.append(pending.empty() ? "" : "\n").append(*line);
    if (pending.size() > max_query_bytes) {
      // Its rest must not run as a statement of its own.
      throw Error(ErrorKind::limit, "the statement is too long: the limit is " +
                                        std::to_string(max_query_bytes >> 20U) + " MiB");
    }
    if (code.ends_with(';')) return pending;
  }
}

Completions complete_in_bank(const WordBank& bank, const std::string& typed) {
  std::optional<Snapshot> snapshot;
  try {
    snapshot = bank.snapshot();
  } catch (const Error&) {
    // Keywords need no bank, and the next statement will report the cause.
  }
  return complete(typed, snapshot);
}

}  // namespace

bool run(Session& session, const std::string& encoding) {
  const bool interactive = is_terminal(STDIN_FILENO);
  std::string pending;
  const auto completer = [&](std::string_view line) {
    return complete_in_bank(session.bank, (pending.empty() ? "" : pending + '\n').append(line));
  };
  const std::unique_ptr<LineSource> source = interactive ? line_editor(completer) : piped_lines(encoding);
  session.timer = interactive;
  cancel_on_interrupt();
  if (interactive) {
    tell("PropletDB " + std::string(version()) +
         ". End a query with ; or an empty line. Type .help for help.");
  }

  bool all_succeeded = true;
  while (!session.finished) {
    interrupt_token().reset();
    if (const auto input = read_input(*source, pending)) {
      source->remember(is_dot_command(*input) ? *input : as_one_line(*input));
      all_succeeded = carry_out(session, *input) && all_succeeded;
    } else if (!interrupt_token().cancelled()) {
      break;
    } else if (!interactive) {
      interrupt_token().throw_if_cancelled();
    }
  }
  return interactive || all_succeeded;
}

}  // namespace proplet::tools::shell
