#include "lang/io/text/cleaning.hpp"

#include <array>

#include "lang/io/text/characters.hpp"
#include "storage/base/text.hpp"

namespace proplet::prose {
namespace {

bool is_invisible(char32_t code, std::string_view before) {
  // The two joiners matter in Persian, in the scripts of India and in emoji, but not in Latin, Greek or
  // Cyrillic.
  constexpr char32_t first_joining_script = 0x590;
  if (code == 0x200C || code == 0x200D) return last_code(before) < first_joining_script;
  const bool sets_direction = code == 0x200E || code == 0x200F || (code >= 0x202A && code <= 0x202E) ||
                              (code >= 0x2066 && code <= 0x2069);
  const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
  return is_control || sets_direction || code == 0xAD || code == 0x200B || code == 0x2060 || code == 0xFEFF;
}

/// Of what a program has written for a terminal, such as ESC[32m.
std::size_t colour_code_bytes(std::string_view text) {
  if (!text.starts_with("\x1B[")) return 0;
  const std::size_t end = text.find_first_not_of("0123456789;", 2);
  return end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K') ? end + 1 : 0;
}

std::string respelt(std::string_view line, bool cleans) {
  constexpr char32_t first_ligature = 0xFB00;
  constexpr std::array<std::string_view, 7> ligatures = {"ff", "fi", "fl", "ffi", "ffl", "st", "st"};
  std::string out;
  out.reserve(line.size());
  bool ends_in_soft_hyphen = false;
  for (std::size_t at = 0; at < line.size();) {
    if (line[at] > ' ' && line[at] <= '~') {
      out += line[at++];
      ends_in_soft_hyphen = false;
      continue;
    }
    if (const std::size_t colour = cleans ? colour_code_bytes(line.substr(at)) : 0) {
      at += colour;
      continue;
    }
    const auto [code, bytes] = first_character(line.substr(at));
    if (is_space(code) || code == 0) {
      if (!out.empty() && out.back() != ' ') out += ' ';
    } else if (cleans && code >= first_ligature && code < first_ligature + ligatures.size()) {
      out += ligatures.at(code - first_ligature);
    } else if (!cleans || !is_invisible(code, out)) {
      out += line.substr(at, bytes);
    }
    if (!is_space(code)) ends_in_soft_hyphen = cleans && code == 0xAD && is_letter(last_code(out));
    at += bytes;
  }
  if (out.ends_with(' ')) out.pop_back();
  if (ends_in_soft_hyphen) out += soft_hyphen;
  return text::is_ascii(out) ? out : text::nfc(out);
}

bool is_in_word(char32_t code) { return code == '_' || is_alphanumeric(code); }

}  // namespace

std::string with_single_spaces(std::string_view line) { return respelt(line, false); }

std::string cleaned(std::string_view line) { return respelt(line, true); }

void remove_italics(std::string& paragraph) {
  constexpr std::size_t longest_italics = 2000;
  const std::string_view text = paragraph;
  std::string out;
  std::size_t copied = 0;
  for (std::size_t open = text.find('_'); open != std::string_view::npos;) {
    const std::size_t close = text.find('_', open + 1);
    if (close == std::string_view::npos) break;
    const char32_t before = last_code(text.substr(0, open));
    const std::string_view inner = text.substr(open + 1, close - open - 1);
    // After a slash or a dot, the underscore is in a URL or a file's name.
    const bool is_italic = !inner.empty() && inner.size() <= longest_italics && !inner.starts_with(' ') &&
                           !inner.ends_with(' ') && !is_in_word(before) && before != '/' && before != '.' &&
                           before != '=' && !is_in_word(first_code(text.substr(close + 1)));
    if (is_italic) {
      out.append(text.substr(copied, open - copied)).append(inner);
      copied = close + 1;
    }
    open = is_italic ? text.find('_', copied) : close;
  }
  if (copied != 0) paragraph = std::move(out.append(text.substr(copied)));
}

}  // namespace proplet::prose
