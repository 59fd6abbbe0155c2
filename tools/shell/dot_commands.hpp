#pragma once

// What the shell itself understands: one line that starts with a dot, such as `.format kwic`.

#include "tools/shell/shell.hpp"

namespace proplet::tools::shell {

/// `help`, `quit` and `exit` count without their dot too.
bool is_dot_command(std::string_view line);
void run_dot_command(Session& session, std::string_view line);
std::vector<std::string> dot_command_names();

}  // namespace proplet::tools::shell
