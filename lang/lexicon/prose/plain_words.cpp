// Cuts text into words without knowing its language.

#include <utf8proc.h>

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/lexicon/prose/words.hpp"

namespace proplet::prose {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_one_of(char32_t code, std::u32string_view codes) { return codes.find(code) != npos; }

bool is_word_character(char32_t code) { return is_alphanumeric(code) || is_one_of(code, U"_\u200C\u200D"); }

/// Of the ASCII letters and digits, and any of `others`, at the start of the text.
std::size_t ascii_run(std::string_view text, std::string_view others, std::size_t most) {
  const auto belongs = [&](char c) { return (c > 0 && is_alphanumeric(c)) || others.find(c) != npos; };
  text = text.substr(0, most);
  return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
}

std::size_t url_bytes(std::string_view text) {
  constexpr std::size_t longest_scheme = 10;
  const std::size_t scheme = ascii_run(text, "", longest_scheme);
  if (scheme == 0 || (!text.substr(scheme).starts_with("://") && !text.starts_with("www."))) return 0;
  std::size_t end = 0;
  int depth = 0;
  // A closing bracket is the URL's own if it has opened one.
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, bytes] = first_character(text.substr(at));
    depth += static_cast<int>(is_opening_bracket(code)) - static_cast<int>(is_closing_bracket(code));
    if (depth < 0 || is_one_of(code, U"<>\"—") || (code != '\'' && is_quote(code))) break;
    at += bytes;
    if (is_alphanumeric(code) || is_closing_bracket(code) || is_one_of(code, U"/=_#")) end = at;
  }
  return end;
}

std::size_t address_bytes(std::string_view text) {
  constexpr std::size_t longest_name = 64;
  constexpr std::size_t longest_host = 255;
  const std::size_t name = ascii_run(text, "._+-%", longest_name);
  if (name == 0 || !is_alphanumeric(first_code(text)) || !text.substr(name).starts_with('@')) return 0;
  std::string_view host = text.substr(name + 1);
  host = host.substr(0, ascii_run(host, ".-", longest_host));
  host = host.substr(0, host.find_last_not_of(".-") + 1);
  return host.empty() ? 0 : name + 1 + host.size();
}

/// Whether a mark between two characters of words is inside one word. `rest` is what follows the mark.
bool connects(char32_t before, char32_t mark, std::string_view rest) {
  const auto [after, bytes] = first_character(rest);
  if (!is_word_character(after)) return false;
  if (is_hyphen(mark) || is_one_of(mark, U"'’·&")) return true;
  if (is_one_of(mark, U",:/")) return is_digit(before) && is_digit(after);
  // In "the end.Then", a space is missing.
  return mark == '.' && !(is_small(before) && is_capital(after) && is_small(first_code(rest.substr(bytes))));
}

std::size_t word_bytes(const Conventions& conventions, std::string_view text) {
  constexpr std::size_t longest_elision = 16;
  std::size_t at = text.front() == '#' || text.front() == '@' ? 1 : 0;
  if (!is_word_character(first_code(text.substr(at)))) return 0;
  for (char32_t before = 0; at < text.size();) {
    const auto [code, bytes] = first_character(text.substr(at));
    if (!is_word_character(code) && !connects(before, code, text.substr(at + bytes))) break;
    if (is_one_of(code, U"'’") && at < longest_elision &&
        conventions.elisions.has_in_any_case(std::string(text.substr(0, at)) + '\''))
      return at + bytes;
    before = code;
    at += bytes;
  }
  return at;
}

/// A run such as "..." or "?!" is one word, and so is an emoji of several characters.
std::size_t punctuation_bytes(std::string_view text) {
  for (const std::string_view run : {".", "!?", "-", "*", "=", "`"}) {
    if (run.find(text.front()) != npos) return std::min(text.find_first_not_of(run), text.size());
  }
  auto [before, at] = first_character(text);
  for (utf8proc_int32_t state = 0; at < text.size();) {
    const auto [code, bytes] = first_character(text.substr(at));
    if (utf8proc_grapheme_break_stateful(static_cast<utf8proc_int32_t>(before),
                                         static_cast<utf8proc_int32_t>(code), &state))
      break;
    before = code;
    at += bytes;
  }
  return at;
}

/// Of the first word of a text that has no space.
std::size_t first_word_bytes(const Conventions& conventions, std::string_view text) {
  if (ascii_run(text, "", npos) == text.size()) return text.size();
  if (is_smiley(text)) return text.size();
  std::size_t bytes = url_bytes(text);
  if (bytes == 0) bytes = address_bytes(text);
  if (bytes == 0) bytes = word_bytes(conventions, text);
  return bytes != 0 ? bytes : punctuation_bytes(text);
}

}  // namespace

bool is_smiley(std::string_view word) {
  if (!word.starts_with(':') && !word.starts_with(';')) return false;
  word.remove_prefix(word.substr(1).starts_with('-') ? 2 : 1);
  return word.size() == 1 && is_one_of(first_code(word), U"()DP");
}

std::vector<Word> plain_words(const Conventions& conventions, std::string_view text) {
  std::vector<Word> words;
  words.reserve(text.size() / 4);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t space = std::min(text.find(' ', at), text.size());
    while (at < space) {
      const std::size_t bytes = first_word_bytes(conventions, text.substr(at, space - at));
      words.push_back({std::string(text.substr(at, bytes)), at, at + bytes});
      at += bytes;
    }
  }
  return words;
}

}  // namespace proplet::prose
