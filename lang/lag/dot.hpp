#pragma once

#include <string>
#include <string_view>

namespace proplet::grammar {

/// Text as a quoted string of Graphviz's DOT, on one line.
inline std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    if (c == '&') quoted += "amp;";  // Graphviz reads entities in labels
  }
  return quoted + '"';
}

}  // namespace proplet::grammar
