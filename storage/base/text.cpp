#include "storage/base/text.hpp"

#include <utf8proc.h>
#include <proplet/error.hpp>

#include <array>
#include <charconv>
#include <cstdlib>
#include <cstring>

namespace proplet::text {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Takes one code point off the front; a stray byte gives -1.
utf8proc_int32_t take_code_point(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const auto length = utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
  text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
  return length > 0 ? code : -1;
}

std::size_t ascii_prefix(std::string_view text) {
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + 8 <= text.size(); at += 8) {
    std::memcpy(&word, text.data() + at, 8);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (at < text.size() && static_cast<unsigned char>(text[at]) < 0x80) ++at;
  return at;
}

/// Latin letters, general punctuation and unified ideographs neither change nor combine under NFC.
bool is_surely_nfc(std::string_view text) {
  for (text.remove_prefix(ascii_prefix(text)); !text.empty(); text.remove_prefix(ascii_prefix(text))) {
    const auto code = take_code_point(text);
    const bool stable = (code >= 0 && code < 0x300) || (code >= 0x2010 && code <= 0x2064) ||
                        (code >= 0x4E00 && code <= 0x9FFF);
    if (!stable) return false;
  }
  return true;
}

template <char from_a, char to_a>
std::string change_case(std::string_view text, utf8proc_int32_t (*change)(utf8proc_int32_t)) {
  std::string changed;
  while (!text.empty()) {
    const char first = text.front();
    const auto code = take_code_point(text);
    if (code < 0x80) {
      changed += first >= from_a && first < from_a + 26 ? static_cast<char>(first - from_a + to_a) : first;
      continue;
    }
    std::array<utf8proc_uint8_t, 4> encoded{};
    const auto length = utf8proc_encode_char(change(code), encoded.data());
    changed.append(encoded.begin(), encoded.begin() + length);
  }
  return changed;
}

}  // namespace

bool is_ascii(std::string_view text) { return ascii_prefix(text) == text.size(); }

std::size_t find_invalid_utf8(std::string_view text) {
  std::string_view rest = text;
  for (rest.remove_prefix(ascii_prefix(rest)); !rest.empty(); rest.remove_prefix(ascii_prefix(rest))) {
    const std::size_t offset = text.size() - rest.size();
    if (take_code_point(rest) < 0) return offset;
  }
  return std::string_view::npos;
}

std::string nfc(std::string_view text) {
  if (is_surely_nfc(text)) return std::string(text);
  utf8proc_uint8_t* mapped = nullptr;
  const auto length = utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  if (length < 0) throw Error(ErrorKind::input, "the text is not valid UTF-8");
  return {reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(length)};
}

std::string lower(std::string_view text) { return change_case<'A', 'a'>(text, utf8proc_tolower); }

std::string upper(std::string_view text) { return change_case<'a', 'A'>(text, utf8proc_toupper); }

std::string capitalised(std::string_view word) {
  utf8proc_int32_t first = 0;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(word.data()), std::ssize(word), &first);
  if (length <= 0) return std::string(word);
  std::array<utf8proc_uint8_t, 4> bytes{};
  std::string result(bytes.begin(),
                     bytes.begin() + utf8proc_encode_char(utf8proc_totitle(first), bytes.data()));
  return result.append(word.substr(static_cast<std::size_t>(length)));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto code = take_code_point(text);
    width += code < 0 ? 1 : static_cast<std::size_t>(utf8proc_charwidth(code));
  }
  return width;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t number = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end) return std::nullopt;
  return number;
}

}  // namespace proplet::text
