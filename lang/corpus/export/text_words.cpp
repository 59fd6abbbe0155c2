// A bank does not say which grammar has heard a sentence, or whether its words were given. So the text is cut
// as `english` does it, and failing that at its spaces, and the proplets' surfaces are sought among the
// words.

#include "lang/corpus/export/text_words.hpp"

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/la/hear/program.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/words.hpp"

namespace proplet::corpus::conllu {
namespace {

using prose::Span;
using prose::Word;

constexpr std::size_t npos = std::string_view::npos;

/// Words that were respelt from one, as "gonna" is into "going to", have no letters of their own. They share
/// its letters out from the end: gon and na.
void share_letters(std::string_view text, std::span<Word> words) {
  for (std::size_t first = 0; first < words.size(); ++first) {
    const std::size_t begin = words[first].begin;
    if (begin != words[first].end) continue;
    std::size_t end = first + 1;
    while (end < words.size() && words[end].begin == begin) ++end;
    if (first > 0 && words[first - 1].end == begin && text[begin] != ' ') --first;
    const std::size_t from = text.find_first_not_of(' ', words[first].begin);
    std::size_t to =
        text.find_last_not_of(' ', (end < words.size() ? words[end].begin : text.size()) - 1) + 1;
    for (std::size_t at = end; at-- > first;) {
      words[at].end = to;
      auto letters = std::ranges::count_if(words[at].surface, [](char c) { return c != '\''; });
      for (; letters > 0 && to > from + (at - first); --letters)
        to -= prose::last_character(text.substr(0, to)).bytes;
      words[at].begin = at == first ? from : to;
    }
    first = end - 1;
  }
}

/// A word such as "10 a.m." becomes two.
void add_words(std::string_view text, std::vector<Word> words, std::size_t offset, bool is_aside,
               std::vector<TextWord>& out) {
  share_letters(text, words);
  for (const Word& word : words) {
    const bool is_one = word.surface.find(' ') == npos;
    for (std::size_t begin = word.begin; begin < word.end;) {
      const std::size_t end = std::min(text.substr(0, word.end).find(' ', begin), word.end);
      if (end > begin) {
        out.push_back({.span = {offset + begin, offset + end},
                       .surface = is_one ? word.surface : std::string(text.substr(begin, end - begin)),
                       .is_aside = is_aside});
      }
      begin = end + 1;
    }
  }
}

std::vector<TextWord> cut(const prose::Conventions& conventions, std::string_view text,
                          const std::vector<Span>& asides) {
  std::vector<TextWord> words;
  add_words(text, prose::words_of(conventions, text, asides), 0, false, words);
  for (const auto& [begin, end] : asides) {
    const std::string_view aside = text.substr(begin, end - begin);
    add_words(aside, prose::plain_words(conventions, aside), begin, true, words);
  }
  std::ranges::sort(words, {}, [](const TextWord& word) { return word.span.begin; });
  return words;
}

/// The number of words from `first` on that spell the surface, or 0.
std::size_t count_spelling(std::span<const TextWord> words, std::size_t first, std::string_view surface) {
  for (std::size_t at = first; at < words.size() && surface.starts_with(words[at].surface); ++at) {
    surface.remove_prefix(words[at].surface.size());
    if (surface.starts_with(' ')) surface.remove_prefix(1);
    if (surface.empty()) return at + 1 - first;
  }
  return 0;
}

/// Where a surface comes more than once, the word numbers tell which is meant.
bool place_proplets(const Sentence& sentence, std::vector<TextWord>& words) {
  std::size_t free = 0;  // the first word after the last proplet's
  std::uint32_t last_wrn = 0;
  std::size_t last_first = npos;
  for (std::size_t index = 0; index < sentence.proplets.size(); ++index) {
    const Proplet& proplet = sentence.proplets[index];
    const std::vector<Value>& surfaces = proplet.values("sur");
    if (is_elided(proplet)) continue;
    if (surfaces.empty()) return false;
    std::size_t expected = last_first;
    for (std::uint32_t wrn = last_wrn; wrn < proplet.wrn && expected + 1 < words.size();)
      wrn += words[++expected].is_aside ? 0 : 1;
    const auto distance = [&](std::size_t at) { return at > expected ? at - expected : expected - at; };
    std::size_t best = npos;
    for (std::size_t at = free; at < words.size() && (best == npos || distance(at) < distance(best)); ++at) {
      if (count_spelling(words, at, surfaces.front().text) > 0) best = at;
    }
    if (best == npos) return false;
    free = best + count_spelling(words, best, surfaces.front().text);
    for (std::size_t at = best; at < free; ++at) words[at].proplet = index;
    last_first = best;
    last_wrn = proplet.wrn;
  }
  return last_first != npos;
}

/// Of words that have no space between them and spell one proplet, that makes one word.
void join_parts(std::vector<TextWord>& words) {
  std::vector<TextWord> joined;
  for (TextWord& word : words) {
    const bool continues = !joined.empty() && word.proplet && joined.back().proplet == word.proplet &&
                           joined.back().span.end == word.span.begin;
    if (continues) joined.back().span.end = word.span.end;
    if (!continues) joined.push_back(std::move(word));
  }
  words = std::move(joined);
}

}  // namespace

bool is_elided(const Proplet& proplet) {
  return proplet.values("sur").empty() &&
         std::ranges::count(proplet.values("sem"), "elided", &Value::text) > 0;
}

std::optional<std::vector<TextWord>> find_text_words(const Sentence& sentence) {
  const std::string_view text = sentence.meta_value("text");
  if (text.empty() || sentence.proplets.empty()) return std::nullopt;
  const grammar::Compiled& english = grammar::Compiled::of(Grammar::built_in("english"));
  const prose::Conventions& conventions = *english.conventions;
  std::vector<TextWord> words = cut(conventions, text, prose::find_asides(conventions, text));
  if (!place_proplets(sentence, words)) {
    words.clear();
    add_words(text, english.hear->tokeniser.split(text), 0, false, words);
    if (!place_proplets(sentence, words)) {
      words.clear();
      add_words(text, english.hear->tokeniser.split_at_spaces(text), 0, false, words);
      if (!place_proplets(sentence, words)) return std::nullopt;
    }
  }
  join_parts(words);
  return words;
}

}  // namespace proplet::corpus::conllu
