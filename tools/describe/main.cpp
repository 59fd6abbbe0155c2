// Run by the build: writes the man page and the shell completions into a folder.

#include <filesystem>
#include <fstream>
#include <iostream>

#include "tools/commands/commands.hpp"
#include "tools/describe/describe.hpp"

int main(int argc, char** argv) try {
  using namespace proplet::tools;
  if (argc != 2) throw UsageError("usage: proplet_describe FOLDER");
  for (const auto& [name, describe] :
       {std::pair("proplet.1", &man_page), std::pair("proplet.bash", &bash_completion),
        std::pair("_proplet", &zsh_completion), std::pair("proplet.fish", &fish_completion)}) {
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(std::filesystem::path(argv[1]) / name);
    file << describe(all_commands());
    file.close();
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
