#include "lang/lexicon/prose/hyphens.hpp"

#include "lang/io/text/characters.hpp"
#include "lang/io/text/cleaning.hpp"
#include "storage/base/text.hpp"

namespace proplet::prose {
namespace {

constexpr std::size_t longest_word = 200;

std::string_view leading_letters(std::string_view text) {
  std::size_t end = 0;
  for (Character next; is_letter((next = first_character(text.substr(end))).code);) end += next.bytes;
  return text.substr(0, end);
}

std::string_view trailing_letters(std::string_view text) {
  std::size_t begin = text.size();
  for (Character last;
       text.size() - begin < longest_word && is_letter((last = last_character(text.substr(0, begin))).code);)
    begin -= last.bytes;
  return text.substr(begin);
}

/// As in "pre- and post-war" and "Ein- und Ausgang". `rest` follows the word after the hyphen.
bool is_suspended(std::string_view left, std::string_view rest) {
  if (!rest.starts_with(' ')) return false;
  const std::string_view word = leading_letters(rest.substr(1));
  return is_hyphen(first_code(rest.substr(1 + word.size()))) ||
         (is_capital(first_code(left)) && is_capital(first_code(word)));
}

/// A dash with no space before it has none after it either.
bool ends_in_closed_dash(std::string_view line) {
  const auto [code, bytes] = last_character(line);
  return (code == U'—' || code == U'–') && is_alphanumeric(last_code(line.substr(0, line.size() - bytes)));
}

}  // namespace

bool ends_in_hyphen(std::string_view line) {
  const auto [code, bytes] = last_character(line);
  return line.ends_with(soft_hyphen) ||
         (is_hyphen(code) && is_alphanumeric(last_code(line.substr(0, line.size() - bytes))));
}

void LineJoiner::append(std::string& paragraph, std::string_view line) {
  const std::size_t hyphen = paragraph.size() - last_character(paragraph).bytes;
  Join join = Join::with_space;
  if (paragraph.ends_with(soft_hyphen)) {
    join = Join::without_hyphen;
  } else if (ends_in_hyphen(paragraph) && is_alphanumeric(first_code(line))) {
    join = judge(std::string_view(paragraph).substr(0, hyphen), line);
  } else if (ends_in_closed_dash(paragraph)) {
    join = Join::with_hyphen;
  }
  if (join == Join::without_hyphen) paragraph.resize(hyphen);
  if (join == Join::with_space && !paragraph.empty()) paragraph += ' ';
  paragraph += line;
}

LineJoiner::Join LineJoiner::judge(std::string_view before, std::string_view after) {
  const std::string_view written_left = trailing_letters(before);
  const std::string_view written_right = leading_letters(after);
  const char32_t before_left = last_code(before.substr(0, before.size() - written_left.size()));
  if (written_left.empty() || written_right.empty() || is_digit(before_left)) return Join::with_hyphen;
  const std::string left = text::lower(written_left);
  const std::string right = text::lower(written_right);
  const std::size_t solid = count(left + right);
  const std::size_t hyphenated = count(left + '-' + right);
  if (solid != hyphenated) return solid > hyphenated ? Join::without_hyphen : Join::with_hyphen;

  const bool changes_case = is_small(last_code(written_left)) != is_small(first_code(written_right));
  if (changes_case || count_characters(left) == 1) return Join::with_hyphen;
  if (knows(left + right)) return Join::without_hyphen;
  const std::string_view rest = after.substr(written_right.size());
  if (conventions_.joining_words.has(right) && is_suspended(written_left, rest)) return Join::with_space;
  if (!breaks_words_ || knows(left + '-' + right) || conventions_.compound_starts.has(left))
    return Join::with_hyphen;

  // Printers avoid breaking a word that has a hyphen already anywhere else.
  if (is_hyphen(before_left) || is_hyphen(first_code(rest))) return Join::with_hyphen;
  const auto is_word = [&](const std::string& part) {
    constexpr std::size_t shortest = 4;  // shorter ones are often just syllables
    return count_characters(part) >= shortest && (knows(part) || count(part) > 0);
  };
  // A name such as Black-/wood is in no lexicon, though its parts are.
  const bool is_compound = is_word(left) && is_word(right) && is_small(first_code(written_left));
  return is_compound ? Join::with_hyphen : Join::without_hyphen;
}

std::size_t LineJoiner::count(const std::string& word) {
  if (!counts_) {
    count_words();
    weigh_hyphens();
  }
  const auto found = counts_->find(word);
  return found == counts_->end() ? 0 : found->second;
}

/// Looks at the hyphens at line ends that the rest of the text explains.
void LineJoiner::weigh_hyphens() {
  std::size_t broken = 0;
  std::size_t compounds = 0;
  for (std::size_t i = 0; i + 1 < text_.size(); ++i) {
    const std::string_view line = text_[i].text;
    if (!ends_in_hyphen(line)) continue;
    const std::string left =
        text::lower(trailing_letters(line.substr(0, line.size() - last_character(line).bytes)));
    const std::string right = text::lower(leading_letters(text_[i + 1].text));
    if (left.empty() || right.empty()) continue;
    const bool is_solid = counts_->contains(left + right);
    const bool is_hyphenated = counts_->contains(left + '-' + right);
    if (is_solid != is_hyphenated) ++(is_solid ? broken : compounds);
  }
  breaks_words_ = compounds < 3 * (broken + 1);
}

/// Counts the words that stand alone, and each pair with a hyphen between, but no part of a broken word.
void LineJoiner::count_words() {
  auto& counts = counts_.emplace();
  bool is_broken = false;
  for (const Line& line : text_) {
    const std::string lower = text::lower(line.text);
    std::string_view rest = lower;
    if (std::exchange(is_broken, ends_in_hyphen(rest))) rest.remove_prefix(leading_letters(rest).size());
    std::string_view before_hyphen;
    while (!rest.empty()) {
      const std::string_view word = leading_letters(rest);
      const auto [after, bytes] = first_character(rest.substr(word.size()));
      rest.remove_prefix(word.size() + bytes);
      if (!word.empty() && !(is_broken && rest.empty())) {
        ++counts[before_hyphen.empty() ? std::string(word)
                                       : std::string(before_hyphen).append("-").append(word)];
      }
      before_hyphen = is_hyphen(after) ? word : std::string_view();
    }
  }
}

}  // namespace proplet::prose
