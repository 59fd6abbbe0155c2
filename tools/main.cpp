#include "tools/commands/commands.hpp"

int main(int argc, char** argv) {
  using namespace proplet::tools;
  return run_command_line(
      {load_command(), query_command(), shell_command(), export_command(), stats_command(), delete_command(),
       check_command(), backup_command(), compact_command(), parse_command(), hear_command(), speak_command(),
       ask_command(), talk_command(), complete_command(), grammar_command()},
      argc, argv);
}
