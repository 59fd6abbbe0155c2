#include "tools/commands/commands.hpp"

int main(int argc, char** argv) {
  return proplet::tools::run_command_line(proplet::tools::all_commands(), argc, argv);
}
