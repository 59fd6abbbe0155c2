#include "lang/hear/words.hpp"

#include <algorithm>

namespace proplet::hearing {
namespace {

std::size_t character_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) ++length;
  return length;
}

bool is_space(std::string_view character) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  return character == no_break_space || character[0] == ' ' || (character[0] >= '\t' && character[0] <= '\r');
}

}  // namespace

std::vector<Word> Tokeniser::split(std::string_view text) const {
  std::vector<Word> words;
  bool in_word = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    std::string_view piece = rest.substr(0, character_length(rest));
    std::size_t length = piece.size();
    const auto mark =
        std::ranges::find_if(punctuation, [&](const auto& sign) { return rest.starts_with(sign); });
    const auto respelling =
        std::ranges::find_if(respellings, [&](const auto& pair) { return rest.starts_with(pair.first); });
    if (mark != punctuation.end()) {
      length = mark->size();
      words.push_back({*mark, at, at + length});
      in_word = false;
    } else if (is_space(piece)) {
      in_word = false;
    } else {
      if (respelling != respellings.end()) {
        length = respelling->first.size();
        piece = respelling->second;
      }
      if (!in_word) words.push_back({"", at, at});
      words.back().surface += piece;
      words.back().end = at + length;
      in_word = !splits_letters;
    }
    at += length;
  }
  return words;
}

}  // namespace proplet::hearing
