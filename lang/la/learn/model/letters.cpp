#include "lang/la/learn/model/letters.hpp"

#include <utf8proc.h>

#include <array>

namespace proplet::learning {
namespace {

char32_t fold(char32_t character) {
  if (std::u32string_view(U"‘’‚‛‹›´ʼ").find(character) != std::u32string_view::npos) return '\'';
  if (std::u32string_view(U"“”„‟«»").find(character) != std::u32string_view::npos) return '"';
  if (std::u32string_view(U"‐‑‒−").find(character) != std::u32string_view::npos) return '-';
  return static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(character)));
}

char32_t class_of(char32_t character, char32_t folded) {
  const utf8proc_property_t& property = *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
  const bool is_hangul = character >= U'가' && character <= U'힣';
  switch (property.category) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
      return 'A';
    case UTF8PROC_CATEGORY_LO:
      return property.charwidth == 2 && !is_hangul ? 'W' : 'a';
    case UTF8PROC_CATEGORY_LL:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ME:
    case UTF8PROC_CATEGORY_CF:
      return folded == '\'' ? folded : 'a';
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_NO:
      return '0';
    case UTF8PROC_CATEGORY_SC:
      return '$';
    default:
      return folded;
  }
}

}  // namespace

void Letters::read(std::string_view text) {
  folded.clear();
  classes.clear();
  offsets.clear();
  for (std::size_t at = 0; at < text.size();) {
    offsets.push_back(static_cast<std::uint32_t>(at));
    if (const char32_t byte = static_cast<unsigned char>(text[at]); byte < 0x80) {
      const bool is_capital = byte >= 'A' && byte <= 'Z';
      const bool is_digit = byte >= '0' && byte <= '9';
      folded += is_capital ? byte + ('a' - 'A') : byte;
      classes += is_capital ? U'A' : is_digit ? U'0' : byte >= 'a' && byte <= 'z' ? U'a' : byte;
      ++at;
      continue;
    }
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + at),
                         static_cast<utf8proc_ssize_t>(text.size() - at), &character);
    if (length <= 0) character = U'\uFFFD';
    folded += fold(static_cast<char32_t>(character));
    classes += class_of(static_cast<char32_t>(character), folded.back());
    at += static_cast<std::size_t>(std::max<utf8proc_ssize_t>(length, 1));
  }
  offsets.push_back(static_cast<std::uint32_t>(text.size()));
}

Key shape_of(std::u32string_view classes, std::size_t most_repeats) {
  Key key = 1;
  std::size_t repeats = 0;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    repeats = i > 0 && classes[i] == classes[i - 1] ? repeats + 1 : 1;
    if (repeats <= most_repeats) key = mix(key, classes[i]);
  }
  return key;
}

std::string to_utf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t character : characters) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    text.append(bytes.begin(),
                bytes.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data()));
  }
  return text;
}

}  // namespace proplet::learning
