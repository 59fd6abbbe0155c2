#include "lang/lexicon/prose/reader.hpp"

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/io/text/cleaning.hpp"
#include "lang/lexicon/prose/hyphens.hpp"
#include "lang/lexicon/prose/line_breaks.hpp"
#include "lang/lexicon/prose/splitter.hpp"
#include "lang/lexicon/prose/words.hpp"

namespace proplet::prose {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// So much of a text is looked at together, for the width of its lines and the spelling of its words.
constexpr std::size_t window_bytes = std::size_t{1} << 20U;
/// A long paragraph is cut into passages of about this size, so that many threads can work on it.
constexpr std::size_t passage_bytes = std::size_t{16} << 10U;

std::size_t indent_of(std::string_view line) {
  constexpr std::size_t tab_columns = 4;
  std::size_t indent = 0;
  for (Character next; is_space((next = first_character(line)).code); line.remove_prefix(next.bytes))
    indent += next.code == '\t' ? tab_columns : 1;
  return indent;
}

/// The first character that ends a line, other than \n.
std::size_t find_separator(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] >= ' ' && line[at] <= '~') continue;
    const std::string_view rest = line.substr(at);
    if (line[at] == '\f' || line[at] == '\v' || rest.starts_with("\xC2\x85") || rest.starts_with("\u2028") ||
        rest.starts_with("\u2029"))
      return at;
  }
  return npos;
}

/// Where to cut the first passage off a long text; 0 if more of it must be read first. A sure end is
/// preferred, since an annotator might not have taken another.
std::size_t find_cut(const Conventions& conventions, std::string_view text) {
  for (std::size_t reach = passage_bytes + passage_bytes / 4; reach < text.size(); reach *= 2) {
    std::size_t limit = text.rfind(' ', reach);
    if (limit == npos || limit < reach / 2) {
      for (limit = reach; (static_cast<unsigned char>(text[limit]) & 0xC0U) == 0x80U;) --limit;
    }
    std::vector<SentenceEnd> ends = find_sentence_ends(conventions, text.substr(0, limit));
    // The splitter must have seen enough of what follows an end.
    constexpr std::size_t margin = 1000;
    std::erase_if(ends, [&](const SentenceEnd& end) { return end.offset + margin > limit; });
    const auto sure = std::find_if(ends.rbegin(), ends.rend(), [](const SentenceEnd& end) {
      return end.is_sure && end.offset > passage_bytes / 2;
    });
    if (sure != ends.rend()) return sure->offset;
    if (!ends.empty()) return ends.back().offset;
  }
  return 0;
}

std::vector<TreeSentence> tokenised_sentences(std::string_view line) {
  const bool is_too_long = static_cast<std::size_t>(std::ranges::count(line, ' ')) >= max_sentence_words;
  std::vector<TreeSentence> sentences;
  std::size_t begin = 0;
  for (std::size_t at = 0, words = 0; is_too_long && at < line.size(); ++at) {
    if (line[at] != ' ' || ++words % longest_sentence != 0) continue;
    sentences.push_back({std::string(line.substr(begin, at - begin))});
    begin = at + 1;
  }
  sentences.push_back({std::string(line.substr(begin))});
  return sentences;
}

}  // namespace

Reader::Reader(const Conventions& conventions, Layout layout, std::function<void(Passage)> take)
    : conventions_(conventions),
      layout_(layout),
      take_(std::move(take)),
      markdown_([this](std::string_view line) { add_plain_line(line); }) {}

void Reader::add_text(std::string_view text) {
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    add_line(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
  }
}

void Reader::add_line(std::string_view line) {
  if (layout_ == Layout::markdown) {
    markdown_.add_line(line);
  } else if (layout_ == Layout::verbatim || layout_ == Layout::tokenised) {
    add_simple_line(line);
  } else {
    add_plain_line(line);
  }
}

void Reader::add_plain_line(std::string_view line) {
  for (std::size_t at = 0; (at = find_separator(line)) != npos;) {
    const auto [code, bytes] = first_character(line.substr(at));
    if (at > 0 || code != '\f') add_simple_line(line.substr(0, at));
    if (code == '\f') gap_ = Line::Gap::page_break;
    if (code == U'\u2029') gap_ = Line::Gap::paragraph_break;
    line.remove_prefix(at + bytes);
    if (line.empty()) return;
  }
  add_simple_line(line);
}

void Reader::add_simple_line(std::string_view line) {
  const bool cleans = layout_ != Layout::verbatim && layout_ != Layout::tokenised;
  std::string text = cleans ? cleaned(line) : with_single_spaces(line);
  if (layout_ == Layout::by_line || layout_ == Layout::tokenised) {
    open_ = {std::move(text)};
    return give_passages(true);
  }
  if (text.empty() || (cleans && is_rule(text))) {
    // A sentence may well go on over the blank lines around a page break.
    if (gap_ == Line::Gap::none || !text.empty()) gap_ = Line::Gap::paragraph_break;
    return;
  }
  bytes_of_lines_ += text.size() + sizeof(Line);
  lines_.push_back({std::move(text), indent_of(line), std::exchange(gap_, Line::Gap::none)});
  if (bytes_of_lines_ >= window_bytes && lines_.size() > 1) join_lines(false);
}

void Reader::finish() {
  if (layout_ == Layout::markdown) markdown_.finish();
  join_lines(true);
}

/// The last line waits for the next one, unless the text has ended.
void Reader::join_lines(bool is_at_end) {
  if (lines_.empty()) return;
  std::optional<LineBreaks> breaks;
  if (layout_ == Layout::prose) breaks.emplace(conventions_, lines_);
  LineJoiner joiner(conventions_, lines_);
  for (std::size_t i = 0; i + (is_at_end ? 0 : 1) < lines_.size(); ++i) {
    if (layout_ == Layout::verbatim) {
      open_.text.append(open_.text.empty() ? "" : " ").append(lines_[i].text);
    } else {
      joiner.append(open_.text, lines_[i].text);
    }
    if (i + 1 == lines_.size() || (breaks ? breaks->ends_paragraph(open_.text, lines_[i], lines_[i + 1])
                                          : lines_[i + 1].gap != Line::Gap::none))
      give_passages(true);
  }
  if (!is_at_end) give_passages(false);
  lines_.erase(lines_.begin(), lines_.end() - (is_at_end ? 0 : 1));
  bytes_of_lines_ = 0;
}

void Reader::give_passages(bool is_at_end) {
  std::string& text = open_.text;
  const bool is_line = layout_ == Layout::by_line || layout_ == Layout::tokenised;
  if (layout_ != Layout::verbatim && layout_ != Layout::tokenised) {
    if (is_at_end && text.ends_with(soft_hyphen)) text.resize(text.size() - soft_hyphen.size());
    if (layout_ != Layout::markdown) remove_italics(text);
  }
  std::size_t given = 0;
  while (const std::size_t cut = is_line ? 0 : find_cut(conventions_, std::string_view(text).substr(given))) {
    take_({text.substr(given, cut), std::exchange(open_.begins_paragraph, false)});
    given += cut + (text[given + cut] == ' ' ? 1 : 0);
  }
  text.erase(0, given);
  if (is_at_end && !text.empty()) take_(std::exchange(open_, {}));
}

std::vector<TreeSentence> sentences_of(const Conventions& conventions, Layout layout, const Passage& passage,
                                       const Annotator* annotator) {
  const std::string& text = passage.text;
  if (layout == Layout::tokenised) return tokenised_sentences(text);
  // A line that would be too long for a bank is cut after all.
  if (layout == Layout::by_line &&
      (text.size() <= max_sentence_words || words_of(conventions, text, {}).size() <= max_sentence_words))
    return {as_one_sentence(conventions, text)};
  return split_sentences(conventions, text, annotator);
}

}  // namespace proplet::prose
