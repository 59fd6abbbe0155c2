#include "tools/cli/json.hpp"

#include <fmt/core.h>

#include "storage/base/text.hpp"

namespace proplet::tools {

std::string json(std::string_view text) {
  std::string spelt = "\"";
  while (!text.empty()) {
    const std::string_view valid = text.substr(0, text::find_invalid_utf8(text));
    for (const char c : valid) {
      if (c == '"' || c == '\\') spelt += '\\';
      if (static_cast<unsigned char>(c) < ' ') {
        spelt += fmt::format("\\u{:04x}", static_cast<int>(c));
      } else {
        spelt += c;
      }
    }
    if (valid.size() < text.size()) spelt += "\\ufffd";
    text.remove_prefix(std::min(valid.size() + 1, text.size()));
  }
  return spelt + '"';
}

std::string json(const std::vector<std::string>& texts) {
  std::string spelt;
  for (const std::string& text : texts) spelt += (spelt.empty() ? "" : ",") + json(text);
  return '[' + spelt + ']';
}

}  // namespace proplet::tools
