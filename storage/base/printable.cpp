#include "storage/base/printable.hpp"

#include <fmt/core.h>

#include <optional>

#include "storage/base/text.hpp"

namespace proplet {
namespace {

/// The code point and its length in bytes, if valid UTF-8 starts with a C1 control, a line or paragraph
/// separator, or an embedding, override or isolate of the writing direction.
std::optional<std::pair<unsigned, std::size_t>> leading_wide_control(std::string_view valid) {
  const auto byte = [&](std::size_t at) -> unsigned { return static_cast<unsigned char>(valid[at]); };
  if (byte(0) == 0xC2 && byte(1) < 0xA0) return {{byte(1), 2}};
  if (byte(0) != 0xE2) return std::nullopt;
  const unsigned code = 0x2000U | (byte(1) & 0x3FU) << 6U | (byte(2) & 0x3FU);
  if ((code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069)) return {{code, 3}};
  return std::nullopt;
}

std::string escaped(char byte) {
  if (byte == '\t') return "\\t";
  if (byte == '\n') return "\\n";
  if (byte == '\r') return "\\r";
  return fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
}

void append_printable(std::string_view valid, std::string& shown) {
  while (!valid.empty()) {
    const auto byte = static_cast<unsigned char>(valid.front());
    std::size_t length = 1;
    if (byte < 0x20 || byte == 0x7F) {
      shown += escaped(valid.front());
    } else if (const auto control = leading_wide_control(valid)) {
      shown += fmt::format("\\u{:04x}", control->first);
      length = control->second;
    } else {
      shown += valid.front();
    }
    valid.remove_prefix(length);
  }
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  for (;;) {
    const std::size_t invalid = text::find_invalid_utf8(text);
    append_printable(text.substr(0, invalid), shown);
    if (invalid == std::string_view::npos) return shown;
    shown += escaped(text[invalid]);
    text.remove_prefix(invalid + 1);
  }
}

}  // namespace proplet
