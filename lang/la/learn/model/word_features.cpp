#include "lang/la/learn/model/word_features.hpp"

#include <algorithm>

namespace proplet::learning {
namespace {

enum Kind : std::uint8_t { whole, ending, beginning, shape, hint, spacing, unlisted };

constexpr std::size_t longest_ending = 5;
constexpr std::size_t longest_beginning = 4;

/// Typewriters and printers spell dashes and ellipses differently, and one number is much like another.
std::u32string simplified(const Letters& letters) {
  std::u32string word = letters.folded;
  if (word == U"—" || word == U"―") return U"--";
  if (word == U"–") return U"-";
  if (word == U"…") return U"...";
  if (word == U"``" || word == U"''") return U"\"";
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (letters.classes[i] == '0' && word != U"1") word[i] = '0';
  }
  return word;
}

}  // namespace

std::vector<Spacing> spacing_of(const prose::TreeSentence& sentence) {
  const std::vector<prose::Token>& tokens = sentence.tokens;
  std::vector<Spacing> spacings;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    for (std::size_t word = 0; word < tokens[i].words; ++word) {
      const bool touches_last = word > 0 || (i > 0 && tokens[i - 1].span.end == tokens[i].span.begin);
      const bool touches_next = word + 1 < tokens[i].words ||
                                (i + 1 < tokens.size() && tokens[i + 1].span.begin == tokens[i].span.end);
      spacings.push_back(static_cast<Spacing>((touches_last ? 2 : 0) + (touches_next ? 1 : 0)));
    }
  }
  return spacings;
}

void WordKeys::read(const Letters& letters, const Lexicon& lexicon) {
  const std::u32string word = simplified(letters);
  form = key_of(whole, word);
  others.clear();
  others.push_back(key_of(shape, word == letters.folded || letters.size() > 2 ? shape_of(letters.classes, 2)
                                                                              : shape_of(word, 2)));
  for (std::size_t length = 1; length <= std::min(word.size(), longest_ending); ++length)
    others.push_back(key_of(ending, last(word, length)));
  for (std::size_t length = 1; length <= std::min(word.size(), longest_beginning); ++length)
    others.push_back(key_of(beginning, first(word, length)));
  const Lexicon::Entry entry = lexicon.find(letters.folded);
  for (const std::uint16_t number : entry) others.push_back(key_of(hint, number));
  if (entry.empty()) others.push_back(key_of(unlisted));
}

Key WordKeys::of(Spacing word_spacing) { return key_of(spacing, static_cast<std::uint64_t>(word_spacing)); }

}  // namespace proplet::learning
