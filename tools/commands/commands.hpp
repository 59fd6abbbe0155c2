#pragma once

// To add a command, write its function in a file of this folder, and list it here and in commands.cpp.

#include "tools/cli/command_line.hpp"

namespace proplet::tools {

/// In the order of the help.
std::vector<Command> all_commands();

Command load_command();
Command query_command();
Command shell_command();
Command export_command();
Command stats_command();
Command delete_command();
Command check_command();
Command backup_command();
Command compact_command();
Command parse_command();
Command hear_command();
Command speak_command();
Command lift_command();
Command ask_command();
Command talk_command();
Command complete_command();
Command train_command();
Command grammar_command();
Command serve_command();

}  // namespace proplet::tools
