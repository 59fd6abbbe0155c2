#include "lang/lexicon/prose/words.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <array>

#include "lang/io/text/characters.hpp"

namespace proplet::prose {
namespace {

bool has_only_digits(std::string_view word) {
  return std::ranges::all_of(word, [](char c) { return c >= '0' && c <= '9'; });
}

/// As in "Fig. 3", "Eq. (4)", and "Ref. [3] shows", where the aside has left a gap.
bool has_number_after(Words words, std::size_t mark) {
  const Word& next = words[mark + 1];
  if (is_numbering(next.surface)) return true;
  if (next.begin > words[mark].end + 1) return is_small(first_code(next.surface));
  return mark + 3 < words.size() && is_opening_bracket(first_code(next.surface)) &&
         is_numbering(words[mark + 2].surface) && is_closing_bracket(first_code(words[mark + 3].surface));
}

/// Whether `words[at]` and the mark after it are an abbreviation, or an ordinal number as German writes it.
bool takes_mark(const Conventions& conventions, const Word* before, Words words, std::size_t at) {
  const std::string whole = words[at].surface + words[at + 1].surface;
  const std::string& next = words[at + 2].surface;
  // The C of "37 °C." is no initial.
  const bool is_unit = before != nullptr && before->end == words[at].begin && before->surface == "°";
  if (conventions.is_abbreviation(whole)) return !is_unit;
  if (has_number_after(words, at + 1) && conventions.numbering_abbreviations.has_in_any_case(whole))
    return true;
  constexpr std::size_t most_digits = 3;
  if (words[at].surface.size() > most_digits || !has_only_digits(words[at].surface)) return false;
  return conventions.words_after_ordinals.has(next) ||
         (before != nullptr && conventions.words_before_ordinals.has_in_any_case(before->surface) &&
          !conventions.sentence_starts.has(next));
}

void join_abbreviations(const Conventions& conventions, std::vector<Word>& words) {
  std::size_t spoken = words.size();  // up to the last that is no punctuation
  while (spoken > 0 && !is_alphanumeric(first_code(words[spoken - 1].surface))) --spoken;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < words.size(); ++at, ++kept) {
    const bool joins = at + 2 < spoken && words[at].end == words[at + 1].begin &&
                       conventions.final_mark_bytes(words[at + 1].surface) == words[at + 1].surface.size() &&
                       takes_mark(conventions, kept > 0 ? &words[kept - 1] : nullptr, words, at);
    if (kept != at) words[kept] = std::move(words[at]);
    if (!joins) continue;
    words[kept].surface += words[++at].surface;
    words[kept].end = words[at].end;
  }
  words.resize(kept);
}

}  // namespace

std::vector<Span> find_asides(const Conventions& conventions, std::string_view paragraph) {
  std::vector<Span> found;
  const re2::StringPiece text(paragraph.data(), paragraph.size());
  for (const grammar::Regex& regex : conventions.asides) {
    std::array<re2::StringPiece, 2> groups;
    const int count = regex->NumberOfCapturingGroups() > 0 ? 2 : 1;
    for (std::size_t from = 0; from < text.size() && regex->Match(text, from, text.size(), RE2::UNANCHORED,
                                                                  groups.data(), count);) {
      from = std::max(from + 1, static_cast<std::size_t>(groups[0].data() - text.data()) + groups[0].size());
      re2::StringPiece aside = groups.at(count - 1);
      while (aside.starts_with(" ")) aside.remove_prefix(1);
      while (aside.ends_with(" ")) aside.remove_suffix(1);
      if (aside.empty()) continue;
      const auto begin = static_cast<std::size_t>(aside.data() - text.data());
      found.push_back({begin, begin + aside.size()});
    }
  }
  std::ranges::stable_sort(found, {}, &Span::begin);
  std::vector<Span> asides;
  for (const Span& aside : found) {
    if (asides.empty() || asides.back().end <= aside.begin) asides.push_back(aside);
  }
  return asides;
}

std::vector<Word> words_of(const Conventions& conventions, std::string_view text,
                           std::span<const Span> asides) {
  std::string blanked;
  if (!asides.empty()) {
    blanked = text;
    for (const Span& aside : asides) std::fill_n(&blanked[aside.begin], aside.end - aside.begin, ' ');
    text = blanked;
  }
  std::vector<Word> words =
      conventions.cut_words ? conventions.cut_words(text) : plain_words(conventions, text);
  join_abbreviations(conventions, words);
  return words;
}

bool is_numbering(std::string_view word) {
  return word.find_first_of("0123456789#") != std::string_view::npos ||
         (word.size() > 1 && word.find_first_not_of("IVXL") == std::string_view::npos);
}

}  // namespace proplet::prose
