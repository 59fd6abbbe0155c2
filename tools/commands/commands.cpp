#include "tools/commands/commands.hpp"

std::vector<proplet::tools::Command> proplet::tools::all_commands() {
  return {load_command(),     query_command(), shell_command(),   export_command(),  stats_command(),
          delete_command(),   check_command(), backup_command(),  compact_command(), parse_command(),
          hear_command(),     speak_command(), lift_command(),    ask_command(),     talk_command(),
          complete_command(), train_command(), grammar_command(), serve_command()};
}
