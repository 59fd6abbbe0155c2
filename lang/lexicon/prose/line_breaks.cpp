// A wrapped text gives itself away by lines that stop in the middle of a sentence. In such a text, a line
// that stops although the next word would have fitted was ended on purpose. In any other text, most line ends
// are.

#include "lang/lexicon/prose/line_breaks.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/lexicon/prose/hyphens.hpp"
#include "lang/lexicon/prose/splitter.hpp"

namespace proplet::prose {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// Hardly any text is wrapped outside these widths.
constexpr std::size_t narrowest_wrapping = 40;
constexpr std::size_t widest_wrapping = 160;

std::size_t width_of(const Line& line) { return line.indent + count_characters(line.text); }

std::string_view first_word(std::string_view line) { return line.substr(0, line.find(' ')); }

std::string_view last_word(std::string_view line) { return line.substr(line.rfind(' ') + 1); }

/// The first letter, after any such things as numbers, quotes and brackets; 0 if there is none.
char32_t opening_of(std::string_view line) {
  Character first = first_character(line);
  for (; first.code != 0 && !is_letter(first.code); first = first_character(line))
    line.remove_prefix(first.bytes);
  return first.code;
}

bool is_item(std::string_view line) {
  static const RE2 marker(R"((?:[-*+•◦‣▪●–—]|#{1,6}|\(?\d{1,2}(?:\.\d{1,2})*[.)]|\(?[a-z]\)|\[\d{1,3}\]) )");
  const std::string_view start = line.substr(0, first_word(line).size() + 1);
  return RE2::FullMatch(re2::StringPiece(start.data(), start.size()), marker);
}

}  // namespace

bool is_rule(std::string_view line) {
  constexpr std::size_t fewest_marks = 3;
  std::size_t marks = 0;
  for (Character next; !line.empty(); line.remove_prefix(next.bytes)) {
    next = first_character(line);
    if (std::u32string_view(U" *-_=~#•·–—─━═").find(next.code) == npos) return false;
    marks += next.code == ' ' ? 0 : 1;
  }
  return marks >= fewest_marks;
}

LineBreaks::LineBreaks(const Conventions& conventions, std::span<const Line> text)
    : conventions_(conventions) {
  std::vector<std::size_t> full_widths;
  std::size_t breaks = 0;
  for (const Line& line : text) width_ = std::max(width_, width_of(line));
  const bool may_be_wrapped = width_ >= narrowest_wrapping && width_ <= widest_wrapping;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    if (text[i + 1].gap != Line::Gap::none || is_item(text[i + 1].text)) continue;
    ++breaks;
    const bool is_full = may_be_wrapped && !is_short(text[i], text[i + 1]);
    const bool goes_on = (is_full || is_small(opening_of(text[i + 1].text))) && !ends_in_mark(text[i].text);
    if (goes_on || is_unfinished(text[i].text)) full_widths.push_back(width_of(text[i]));
  }
  is_wrapped_ = full_widths.size() * 5 > breaks;
  // One line end, as in a text of two short lines, is too little to go by.
  has_paragraphs_on_lines_ = !is_wrapped_ && (breaks > 1 || width_ > widest_wrapping);
  if (!is_wrapped_) return;
  const auto median = full_widths.begin() + static_cast<std::ptrdiff_t>(full_widths.size() / 2);
  std::ranges::nth_element(full_widths, median);
  width_ = *median;
  constexpr std::size_t fewest_lines = 10;
  const auto short_ones =
      std::ranges::count_if(full_widths, [&](std::size_t width) { return width * 10 < width_ * 7; });
  is_wrapped_evenly_ =
      full_widths.size() >= fewest_lines && std::cmp_less(short_ones * 20, full_widths.size());
}

bool LineBreaks::ends_in_mark(std::string_view line) const {
  constexpr std::size_t longest_note = 24;
  for (Character last; conventions_.final_mark_bytes(line) == 0;) {
    last = last_character(line);
    const std::string_view end = line.substr(line.size() - std::min(line.size(), longest_note));
    if (last.code == ']' && end.rfind('[') != npos) {
      line.remove_suffix(end.size() - end.rfind('['));
    } else if (last.code != 0 && last.code != ',' && !is_letter(last.code) && !is_digit(last.code)) {
      line.remove_suffix(last.bytes);
    } else {
      return false;
    }
  }
  return true;
}

bool LineBreaks::is_unfinished(std::string_view line) const {
  return line.ends_with(',') || ends_in_hyphen(line) || conventions_.joining_words.has(last_word(line));
}

bool LineBreaks::is_short(const Line& line, const Line& next) const {
  // Lines that were set in a proportional font differ in their number of characters.
  return (width_of(line) + 1 + count_characters(first_word(next.text))) * 5 <= width_ * 4;
}

bool LineBreaks::sentence_ends_between(std::string_view line, std::string_view next) const {
  constexpr std::size_t context = 60;
  if (line.size() > context) line.remove_prefix(line.rfind(' ', line.size() - context) + 1);
  const std::string both = std::string(line).append(" ").append(next.substr(0, next.find(' ', context)));
  return std::ranges::count(find_sentence_ends(conventions_, both), line.size(), &SentenceEnd::offset) > 0;
}

bool LineBreaks::ends_paragraph(std::string_view paragraph, const Line& line, const Line& next) const {
  if (next.gap == Line::Gap::paragraph_break) return true;
  const bool is_marked = ends_in_mark(line.text);
  const bool is_first = paragraph.size() == line.text.size();
  const bool is_indented = next.indent > line.indent && !(is_first && is_item(line.text));
  const bool stops_early = is_short(line, next);
  if (is_item(next.text)) {
    const bool may_begin_list = !is_digit(first_code(next.text)) || next.text.starts_with('1');
    return is_item(paragraph) || is_marked || line.text.ends_with(':') ||
           (may_begin_list && !is_unfinished(line.text) &&
            (stops_early || is_indented || has_paragraphs_on_lines_));
  }
  if (is_first && line.text.starts_with('#') && is_item(line.text)) return true;
  const bool is_meant = stops_early || is_indented || has_paragraphs_on_lines_ || next.gap != Line::Gap::none;
  if (is_marked) return (is_meant || !is_wrapped_) && sentence_ends_between(line.text, next.text);

  if (has_paragraphs_on_lines_ && width_of(line) > widest_wrapping && !is_unfinished(line.text)) return true;
  const char32_t opening = opening_of(next.text);
  if (is_small(opening) || is_unfinished(line.text)) return false;
  if (has_paragraphs_on_lines_) return true;
  if (!is_capital(opening)) return false;
  // A heading is a line of its own, so what came before it has ended.
  const std::string_view earlier =
      paragraph.substr(0, paragraph.size() - std::min(paragraph.size(), line.text.size()));
  const bool is_alone = is_first || ends_in_mark(earlier);
  if (!is_alone) return stops_early && (is_wrapped_evenly_ || line.text.ends_with(':') || is_item(paragraph));
  const std::string_view word = first_word(next.text);
  const bool starts_sentence = count_characters(word) > 1 && conventions_.sentence_starts.has(word);
  return stops_early || (starts_sentence && (!is_wrapped_ || width_of(line) + word.size() < width_));
}

}  // namespace proplet::prose
