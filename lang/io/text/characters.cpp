#include "lang/io/text/characters.hpp"

#include <utf8proc.h>

#include <algorithm>

namespace proplet::prose {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

utf8proc_category_t category_of(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

}  // namespace

Character decode_beyond_ascii(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                      static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (bytes <= 0) return {replacement_character, 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(bytes)};
}

Character last_character(std::string_view text) {
  if (text.empty()) return {};
  std::size_t begin = text.size() - 1;
  while (begin > 0 && continues_character(text[begin])) --begin;
  return {first_code(text.substr(begin)), text.size() - begin};
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

bool is_capital(char32_t code) {
  if (code < 0x80) return code >= 'A' && code <= 'Z';
  return category_of(code) == UTF8PROC_CATEGORY_LU || category_of(code) == UTF8PROC_CATEGORY_LT;
}

bool is_small(char32_t code) {
  return code < 0x80 ? code >= 'a' && code <= 'z' : category_of(code) == UTF8PROC_CATEGORY_LL;
}

bool is_letter(char32_t code) {
  if (code < 0x80) return is_small(code) || is_capital(code);
  const utf8proc_category_t category = category_of(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC;
}

bool is_digit(char32_t code) {
  return code < 0x80 ? code >= '0' && code <= '9' : category_of(code) == UTF8PROC_CATEGORY_ND;
}

bool is_alphanumeric(char32_t code) {
  if (code < 0x80) return is_letter(code) || is_digit(code);
  const utf8proc_category_t category = category_of(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

bool is_space(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  const utf8proc_category_t category = category_of(code);
  return code == 0x85 || (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

bool is_hyphen(char32_t code) { return code == '-' || code == U'\u2010' || code == U'\u2011'; }

bool is_quote(char32_t code) {
  if (code < 0x80) return code == '"' || code == '\'' || code == '`';
  return code == U'„' || code == U'‚' || category_of(code) == UTF8PROC_CATEGORY_PI || is_final_quote(code);
}

bool is_final_quote(char32_t code) { return category_of(code) == UTF8PROC_CATEGORY_PF; }

bool is_opening_bracket(char32_t code) {
  return category_of(code) == UTF8PROC_CATEGORY_PS && !is_quote(code);
}

bool is_closing_bracket(char32_t code) { return category_of(code) == UTF8PROC_CATEGORY_PE; }

}  // namespace proplet::prose
