#include "query/source_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "storage/base/printable.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::size_t shown_before = 60;  // characters of a long line, before the span
constexpr std::size_t shown_in_all = 100;

/// One character as a terminal can show it, and its place in the text.
struct Glyph {
  std::string_view shown;
  std::size_t offset = 0;
  std::size_t bytes = 1;
};

Glyph glyph_at(std::string_view text, std::size_t offset) {
  constexpr std::string_view replacement = "\xEF\xBF\xBD";
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead == '\t') return {"    ", offset};
  if (lead < ' ' || lead == 0x7F) return {replacement, offset};
  const std::size_t bytes = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  const std::string_view character = text.substr(offset, bytes);
  if (text::find_invalid_utf8(character) != std::string_view::npos) return {replacement, offset};
  return {lead < 0x80 || printable(character) == character ? character : replacement, offset, bytes};
}

struct Line {
  std::size_t index = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

Line line_at(std::string_view text, std::size_t offset) {
  Line line;
  for (std::size_t at = 0; at < offset; ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && text.substr(at + 1, 1) != "\n")) {
      ++line.index;
      line.begin = at + 1;
    }
  }
  line.end = std::min(text.find_first_of("\r\n", line.begin), text.size());
  if (text.substr(line.begin).starts_with(byte_order_mark)) line.begin += byte_order_mark.size();
  return line;
}

/// The line, clipped around the span, and the carets under it. `before` characters precede the span.
std::string excerpt(std::string_view text, const Line& line, Span span, std::size_t before) {
  std::size_t at = line.begin;
  for (; before > shown_before; --before) at += glyph_at(text, at).bytes;
  std::string shown = at > line.begin ? "..." : "";
  std::size_t indent = shown.size();
  std::size_t carets = 0;
  for (std::size_t count = 0; at < line.end && count < shown_in_all; ++count) {
    const Glyph glyph = glyph_at(text, at);
    shown += glyph.shown;
    if (at < span.begin) {
      indent += text::display_width(glyph.shown);
    } else if (at < span.end) {
      carets += text::display_width(glyph.shown);
    }
    at += glyph.bytes;
  }
  if (at < line.end) shown += "...";
  return "  " + shown + "\n  " + std::string(indent, ' ') +
         std::string(std::max<std::size_t>(carets, 1), '^');
}

}  // namespace

std::string SourceText::describe(Span span, std::string_view message) const {
  span.begin = std::min(span.begin, text.size());
  const Line line = line_at(text, span.begin);
  std::size_t before = 0;
  for (std::size_t at = line.begin; at < std::min(span.begin, line.end); at += glyph_at(text, at).bytes) {
    ++before;
  }
  const std::string place = name.empty()
                                ? fmt::format("line {}, column {}", first_line + line.index, before + 1)
                                : fmt::format("{}:{}:{}", name, first_line + line.index, before + 1);
  return fmt::format("{}: {}\n{}", place, message, excerpt(text, line, span, before));
}

void SourceText::fail(Span span, std::string_view message) const {
  throw Error(ErrorKind::input, describe(span, message));
}

}  // namespace proplet::syntax
