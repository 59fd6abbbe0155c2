#include "tools/shell/line_source.hpp"

#include <fmt/core.h>

namespace proplet::tools::shell {

bool take_lines(LineSource& lines, const char* prompt,
                const std::function<bool(const std::string& line, const std::string& place)>& take) {
  bool all_ok = true;
  for (std::size_t number = 1;; ++number) {
    const std::optional<std::string> line = lines.read_line(prompt);
    if (!line) return all_ok;
    if (line->find_first_not_of(" \t") != std::string::npos)
      all_ok &= take(*line, fmt::format("line {}: ", number));
  }
}

}  // namespace proplet::tools::shell
