#pragma once

// Characters by their Unicode categories. All text is UTF-8.

#include <string_view>

namespace proplet::prose {

struct Character {
  char32_t code = 0;  // 0 where there is none
  std::size_t bytes = 0;
};

Character decode_beyond_ascii(std::string_view text);

inline Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto byte = static_cast<unsigned char>(text.front());
  return byte < 0x80 ? Character{byte, 1} : decode_beyond_ascii(text);
}

Character last_character(std::string_view text);
inline char32_t first_code(std::string_view text) { return first_character(text).code; }
inline char32_t last_code(std::string_view text) { return last_character(text).code; }
std::size_t count_characters(std::string_view text);

bool is_capital(char32_t code);
bool is_small(char32_t code);
/// Combining marks count as letters.
bool is_letter(char32_t code);
bool is_digit(char32_t code);
bool is_alphanumeric(char32_t code);
bool is_space(char32_t code);
bool is_hyphen(char32_t code);
/// Whether a quotation mark opens or closes depends on the language, and so on where it stands.
bool is_quote(char32_t code);
/// One that most languages close a quotation with, such as ” and ».
bool is_final_quote(char32_t code);
bool is_opening_bracket(char32_t code);
bool is_closing_bracket(char32_t code);

}  // namespace proplet::prose
