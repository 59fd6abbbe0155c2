#include "tools/shell/scanning.hpp"

#include <algorithm>

namespace proplet::tools::shell {
namespace {

constexpr std::size_t unclosed = std::string_view::npos;

bool starts_comment(std::string_view text, std::size_t at) { return text.substr(at).starts_with("--"); }

bool starts_literal(std::string_view text, std::size_t at) {
  // Within a word, as in n/v, a slash is a letter.
  const bool starts_item =
      at == 0 || std::string_view(" \t\n:|!~").find(text[at - 1]) != std::string_view::npos;
  return text[at] == '"' || (text[at] == '/' && starts_item) || starts_comment(text, at);
}

/// The offset of the last byte of the quote, regular expression or comment. None outlasts its line.
std::size_t literal_end(std::string_view text, std::size_t at) {
  if (starts_comment(text, at)) return text.find('\n', at);
  const char closer = text[at];
  for (++at; at < text.size(); ++at) {
    if (text[at] == closer || text[at] == '\n') return at;
    if (text[at] == '\\') ++at;
  }
  return unclosed;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::string_view without_comment(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (starts_comment(line, at)) return trimmed(line.substr(0, at));
    if (starts_literal(line, at)) at = std::min(literal_end(line, at), line.size());
  }
  return trimmed(line);
}

std::string as_one_line(std::string_view lines) {
  std::string joined;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    const std::string_view code = without_comment(line);
    joined.append(joined.empty() || code.empty() ? "" : " ").append(code);
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return joined;
}

Place place_after(std::string_view text) {
  using enum Place::Kind;
  Place place;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (starts_literal(text, at)) {
      at = literal_end(text, at);
      if (at == unclosed) return {literal};
    } else if (byte == '[' || (byte == ',' && place.kind == value)) {
      place = {attribute};
    } else if (byte == ']') {
      place = {};
    } else if (place.kind == attribute && byte == ':') {
      place.kind = value;
    } else if (place.kind == attribute && std::string_view(" \t\n+*&").find(byte) == std::string_view::npos) {
      place.attribute += byte;
    }
  }
  return place;
}

}  // namespace proplet::tools::shell
