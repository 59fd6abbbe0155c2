#pragma once

// Words as a model sees them: in lower case, and with one character for all the ways to print a mark.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lang/la/learn/model/key_table.hpp"

namespace proplet::learning {

/// A text, character by character. It keeps its memory from one text to the next.
struct Letters {
  /// In lower case. Typographic quotation marks, apostrophes and hyphens are those of ASCII.
  std::u32string folded;
  /// `A` for a capital, `a` for another letter or an accent, `W` for a character of a script without spaces,
  /// `0` for a digit, `$` for a currency, and any other character as it is folded.
  std::u32string classes;
  /// Where each character starts in the text, and then the text's size.
  std::vector<std::uint32_t> offsets;

  Letters() = default;
  explicit Letters(std::string_view text) { read(text); }
  /// The text must be UTF-8.
  void read(std::string_view text);
  [[nodiscard]] std::size_t size() const { return folded.size(); }
  /// How many characters precede this byte of the text.
  [[nodiscard]] std::size_t place_of(std::size_t byte) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(offsets, byte) - offsets.begin());
  }
};

inline bool is_letter(char32_t letter_class) { return letter_class == 'a' || letter_class == 'A'; }
inline bool is_mark(char32_t letter_class) {
  return !is_letter(letter_class) && letter_class != '0' && letter_class != 'W';
}

inline std::u32string_view first(std::u32string_view text, std::size_t most) { return text.substr(0, most); }
inline std::u32string_view last(std::u32string_view text, std::size_t most) {
  return text.substr(text.size() - std::min(most, text.size()));
}

/// The hash of the classes, with no more than `most_repeats` of one in a row, so that "Anna" is like
/// "Robert".
Key shape_of(std::u32string_view classes, std::size_t most_repeats = 1);

std::string to_utf8(std::u32string_view characters);

}  // namespace proplet::learning
