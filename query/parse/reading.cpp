#include "query/parse/reading.hpp"

#include <fmt/format.h>

#include <array>

#include "query/parse/parser.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax::grammar {

std::string Reading::text(Position begin, Position end) const {
  require_utf8(span(begin, end));
  return text::nfc({begin, end});
}

std::string Reading::unquoted(Position begin, Position end) const {
  constexpr std::string_view letters = "\"\\/'nrt";
  constexpr std::string_view meanings = "\"\\/'\n\r\t";
  require_utf8(span(begin, end));
  std::string plain;
  for (Position at = begin + 1; at < end - 1; ++at) {
    if (*at != '\\') {
      plain += *at;
      continue;
    }
    const std::size_t escape = letters.find(*++at);
    if (escape == std::string_view::npos) {
      source.fail(span(at - 1, at + 1),
                  R"(unknown escape: there are \", \n, \r, \t, and \\ for a backslash)");
    }
    plain += meanings[escape];
  }
  return text::nfc(plain);
}

void Reading::require_utf8(Span span) const {
  const std::size_t bad =
      text::find_invalid_utf8(std::string_view(source.text).substr(span.begin, span.end - span.begin));
  if (bad == std::string_view::npos) return;
  const std::size_t at = span.begin + bad;
  source.fail({at, at + 1}, fmt::format("the byte 0x{:02X} is not UTF-8; convert the text to UTF-8",
                                        static_cast<unsigned char>(source.text[at])));
}

void Reading::fail_limit(Span span, std::string_view message) const {
  throw Error(ErrorKind::limit, source.describe(span, message));
}

void Reading::fail_too_deep(Span span) const {
  fail_limit(span, fmt::format("this is nested too deeply: the limit is {} levels", max_nesting));
}

Position skip_space(Position at, Position end) {
  while (at != end) {
    const std::string_view rest(at, end);
    if (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
      ++at;
    } else if (rest.starts_with("--")) {
      at += std::min(rest.find_first_of("\r\n"), rest.size());
    } else if (const std::size_t bytes = wide_space_bytes(rest); bytes != 0) {
      at += bytes;
    } else {
      break;
    }
  }
  return at;
}

std::size_t wide_space_bytes(std::string_view text) {
  constexpr auto spaces =
      std::to_array<std::string_view>({"\u0085", "\u00A0", "\u1680", "\u2000", "\u2001", "\u2002", "\u2003",
                                       "\u2004", "\u2005", "\u2006", "\u2007", "\u2008", "\u2009", "\u200A",
                                       "\u200B", "\u2028", "\u2029", "\u202F", "\u205F", "\u3000", "\uFEFF"});
  if (text.empty() || static_cast<unsigned char>(text.front()) < 0x80) return 0;
  for (const std::string_view space : spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

bool Reading::take(Position& at, std::string_view wanted) const {
  const Position next = skip_space(at, end());
  if (!std::string_view(next, end()).starts_with(wanted)) return false;
  at = next + wanted.size();
  return true;
}

void Reading::count_pattern(Span span) {
  if (!data && ++patterns > max_patterns)
    fail_limit(span, "too many patterns: the limit is " + std::to_string(max_patterns));
}

}  // namespace proplet::syntax::grammar
