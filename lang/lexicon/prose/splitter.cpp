// Each space between two words gets a verdict. Most follow a plain word, and are judged at once. After a
// mark, the verdict depends on the word that bears it, on the quotes and brackets that close after it, and
// on the next few words. Asides are taken out first, so that "May.[4] The" is judged like "May. The".

#include "lang/lexicon/prose/splitter.hpp"

#include <algorithm>

#include "lang/io/text/characters.hpp"
#include "lang/lexicon/prose/words.hpp"

namespace proplet::prose {
namespace {

enum class Verdict { goes_on, seems_to_go_on, seems_to_end, ends };

// These bounds keep the time linear.
constexpr std::size_t most_marks_in_a_row = 8;
constexpr std::size_t longest_speaker = 5;
constexpr std::size_t longest_parenthesis = 40;

class Splitter {
 public:
  Splitter(const Conventions& conventions, std::string_view paragraph)
      : conventions_(conventions),
        paragraph_(paragraph),
        asides_(find_asides(conventions, paragraph)),
        words_(words_of(conventions, paragraph, asides_)) {
    constexpr std::size_t most_for_a_word = 100;
    if (asides_.empty() || (!words_.empty() && asides_.size() < words_.size() + most_for_a_word)) return;
    asides_.clear();  // with little else there, they are the text
    words_ = words_of(conventions, paragraph, {});
  }

  [[nodiscard]] const std::vector<Span>& asides() const { return asides_; }

  std::vector<SentenceEnd> find_ends(const Annotator* annotator) {
    std::vector<SentenceEnd> ends;
    std::size_t begin = 0;
    for (std::size_t at = 0; at + 1 < words_.size(); ++at) {
      follow_brackets(at);
      const std::size_t next = words_[at + 1].begin;
      const bool is_spaced = next > words_[at].end && paragraph_[next - 1] == ' ';
      const std::size_t offset = is_spaced ? next - 1 : next;
      Verdict verdict = is_spaced ? judge(at) : Verdict::goes_on;
      if (at + 1 - first_ >= longest_sentence && offset > begin) verdict = Verdict::ends;
      if (verdict == Verdict::goes_on) continue;
      const bool guess = verdict != Verdict::seems_to_go_on;
      const bool is_sure = verdict == Verdict::ends;
      // An annotator has not learned to look past an aside.
      const bool is_asked = !is_sure && annotator != nullptr && offset == words_[at].end;
      if (!(is_asked ? annotator->ends_sentence(paragraph_, {begin, offset}, guess) : guess)) continue;
      ends.push_back({offset, is_sure});
      begin = next;
      first_ = at + 1;
      open_brackets_ = 0;
    }
    if (!words_.empty()) ends.push_back({paragraph_.size(), true});
    return ends;
  }

 private:
  [[nodiscard]] const std::string& surface(std::size_t at) const { return words_[at].surface; }
  /// As it is written, which a grammar may have respelt.
  [[nodiscard]] char32_t first_of(std::size_t at) const {
    return first_code(paragraph_.substr(words_[at].begin));
  }
  [[nodiscard]] bool is_spoken(std::size_t at) const { return is_alphanumeric(first_code(surface(at))); }
  [[nodiscard]] bool has_space_after(std::size_t at) const {
    return at + 1 == words_.size() || words_[at].end < words_[at + 1].begin;
  }
  [[nodiscard]] bool bears_mark(std::size_t at) const {
    const std::size_t mark = conventions_.final_mark_bytes(surface(at));
    // A grammar may end its sentences with a word, such as "stop", which does not make "nonstop" an end.
    return mark == surface(at).size() || (mark > 0 && !is_alphanumeric(last_code(surface(at)))) ||
           surface(at) == "…";
  }
  [[nodiscard]] bool is_pause(std::size_t at) const {
    return !bears_mark(at) && (surface(at) == "," || surface(at) == ";" || surface(at) == ":");
  }
  [[nodiscard]] bool is_ellipsis(std::size_t at) const {
    const bool is_spaced_out =
        at >= 2 && surface(at) == "." && surface(at - 1) == "." && surface(at - 2) == ".";
    return is_spaced_out || surface(at) == "…" ||
           (surface(at).starts_with("..") &&
            std::ranges::count(conventions_.sentence_ends, surface(at)) == 0);
  }

  /// A quote, bracket or smiley that belongs to what came before, even after a space, as in French.
  [[nodiscard]] bool closes(std::size_t at) const {
    const char32_t code = first_of(at);
    if (is_closing_bracket(code) || is_smiley(surface(at))) return true;
    if (!has_space_after(at) && !is_pause(at + 1) && !(bears_mark(at + 1) && surface(at + 1).size() == 1))
      return false;
    return is_final_quote(code) || (code == '"' && is_in_straight_quotes_);
  }

  void follow_brackets(std::size_t at) {
    if (is_spoken(at)) return;
    const char32_t code = first_of(at);
    has_closed_ = closes(at);
    if (code == '"') is_in_straight_quotes_ = !is_in_straight_quotes_;
    const bool has_space_before = at == 0 || has_space_after(at - 1);
    if (is_quote(code) && has_space_before != has_space_after(at)) is_in_quotation_ = has_space_before;
    // A bracket that begins a sentence may well hold several.
    if (is_opening_bracket(code) && at > first_) ++open_brackets_;
    if (is_closing_bracket(code) && open_brackets_ > 0) --open_brackets_;
  }

  [[nodiscard]] bool is_in_parenthesis(std::size_t at) const {
    const std::size_t end = open_brackets_ == 0 ? 0 : std::min(words_.size(), at + longest_parenthesis);
    for (++at; at < end && !is_opening_bracket(first_of(at)); ++at) {
      if (is_closing_bracket(first_of(at))) return true;
    }
    return false;
  }

  /// The word with a mark, if only such things as closing quotes follow it up to `at`.
  [[nodiscard]] std::optional<std::size_t> find_mark(std::size_t at) const {
    for (std::size_t mark = at; at - mark < most_marks_in_a_row; --mark) {
      if (bears_mark(mark)) return mark;
      if (mark == first_ || is_spoken(mark) || is_pause(mark)) break;
      if (has_space_after(mark - 1) && !has_closed_) break;
    }
    return std::nullopt;
  }

  /// The next word that is no punctuation, or else the last that was looked at.
  [[nodiscard]] std::size_t next_spoken(std::size_t at) const {
    const std::size_t last = std::min(words_.size() - 1, at + most_marks_in_a_row);
    for (++at; at < last && !is_spoken(at);) ++at;
    return at;
  }

  /// Of the space after the word.
  [[nodiscard]] Verdict judge(std::size_t at) const {
    const std::optional<std::size_t> mark = find_mark(at);
    if (!mark) return Verdict::seems_to_go_on;
    const bool is_mark_next = conventions_.final_mark_bytes(surface(at + 1)) == surface(at + 1).size();
    if (is_mark_next || is_pause(at + 1) || closes(at + 1)) return Verdict::goes_on;
    const std::size_t next = next_spoken(at);
    if (!is_spoken(next) && next + 1 == words_.size()) return Verdict::seems_to_go_on;

    Verdict verdict = Verdict::seems_to_end;
    if (is_ellipsis(*mark)) {
      verdict = conventions_.sentence_starts.has(surface(next)) ? verdict : Verdict::seems_to_go_on;
    } else if (is_held(*mark)) {
      verdict = judge_abbreviation(*mark, at, next);
      // The grammar's lists know more of abbreviations than an annotator has seen.
      if (verdict == Verdict::seems_to_go_on) verdict = Verdict::goes_on;
    } else {
      verdict = judge_mark(*mark, at, next);
    }
    return verdict >= Verdict::seems_to_end && is_in_parenthesis(at) ? Verdict::seems_to_go_on : verdict;
  }

  /// Whether the mark is part of a longer word, and that is no run of marks such as "?!".
  [[nodiscard]] bool is_held(std::size_t mark) const {
    std::string_view rest = surface(mark);
    while (const std::size_t bytes = conventions_.final_mark_bytes(rest)) rest.remove_suffix(bytes);
    return !rest.empty();
  }

  [[nodiscard]] Verdict judge_abbreviation(std::size_t mark, std::size_t at, std::size_t next) const {
    const std::string& word = surface(mark);
    const bool is_bare = mark == at;
    if (is_bare && conventions_.titles.has_in_any_case(word)) return Verdict::goes_on;
    if (is_bare && is_numbering(surface(at + 1)) &&
        conventions_.numbering_abbreviations.has_in_any_case(word))
      return Verdict::goes_on;
    if (is_opening_bracket(first_of(at + 1))) return Verdict::seems_to_go_on;
    if (conventions_.sentence_starts.has(surface(next))) return Verdict::seems_to_end;
    if (!is_capital(first_of(next))) return Verdict::seems_to_go_on;
    const bool is_final =
        conventions_.final_abbreviations.has_in_any_case(word) && !conventions_.abbreviations.has(word);
    if (!is_bare || is_final) return Verdict::seems_to_end;
    // "Vitamin C. Patients" looks like "John C. Smith", but "in group C. Patients" does not.
    const bool is_in_name = count_characters(word) == 2 && conventions_.is_initial(word) &&
                            (mark == first_ || is_capital(first_of(mark - 1)) || bears_mark(next));
    return is_in_name ? Verdict::goes_on : Verdict::seems_to_go_on;
  }

  [[nodiscard]] Verdict judge_mark(std::size_t mark, std::size_t at, std::size_t next) const {
    const bool is_start = conventions_.sentence_starts.has(surface(next));
    if (mark != at) {
      const bool is_quoted = is_quote(first_of(mark + 1));
      if (is_small(first_of(at + 1)) || (is_small(first_of(next)) && !is_quote(first_of(at + 1))))
        return is_quoted && surface(mark) != "." ? Verdict::goes_on : Verdict::seems_to_go_on;
      if (is_quoted && surface(mark) != "." && next == at + 1) {
        if (const std::optional<Verdict> verdict = judge_reporting_clause(next)) return *verdict;
      }
    }
    // As in: "Oh dear! how late it is!"
    if (is_in_quotation_ && surface(mark) != "." && is_small(first_of(at + 1)))
      return Verdict::seems_to_go_on;
    if (!is_capital(first_of(next)) || mark == first_) return Verdict::seems_to_end;
    const bool is_item_number =
        mark == first_ + 1 && surface(first_).size() <= 2 && is_digit(first_of(first_));
    if (is_item_number && surface(mark) == ".") return Verdict::seems_to_go_on;
    // A short word before a full stop may be an abbreviation that the grammar does not list.
    constexpr std::size_t shortest_sure_word = 4;
    const bool is_plain = is_small(first_of(mark - 1)) && surface(mark - 1).size() >= shortest_sure_word;
    const bool is_sure =
        at + 1 == next && (is_plain || (is_start && is_spoken(mark - 1) && mark > first_ + 1));
    return is_sure ? Verdict::ends : Verdict::seems_to_end;
  }

  /// As in: "Is it open?" Nora asked. A word such as "She" would have no capital there, but "I" has one.
  [[nodiscard]] std::optional<Verdict> judge_reporting_clause(std::size_t speaker) const {
    if (conventions_.sentence_starts.has(surface(speaker)) && count_characters(surface(speaker)) > 1)
      return std::nullopt;
    const std::size_t end = std::min(words_.size(), speaker + longest_speaker + 1);
    for (std::size_t verb = speaker + 1; verb < end && is_spoken(verb); ++verb) {
      if (conventions_.joining_words.has(surface(verb)) && !is_capital(first_of(std::min(verb + 1, end - 1))))
        break;
      if (!conventions_.reporting_verbs.has(surface(verb))) continue;
      if (verb + 1 < words_.size() && surface(verb + 1) == ":") break;  // it reports what follows
      return verb + 1 == words_.size() || !is_spoken(verb + 1) ? Verdict::goes_on : Verdict::seems_to_go_on;
    }
    return std::nullopt;
  }

  const Conventions& conventions_;
  std::string_view paragraph_;
  std::vector<Span> asides_;
  std::vector<Word> words_;
  std::size_t first_ = 0;               // word of the open sentence
  std::size_t open_brackets_ = 0;       // in it
  bool has_closed_ = false;             // the last punctuation was a closing quote or bracket
  bool is_in_straight_quotes_ = false;  // by their count, which also serves where they stand between spaces
  bool is_in_quotation_ = false;        // by the side on which the last quote has its space
};

}  // namespace

std::vector<TreeSentence> split_sentences(const Conventions& conventions, std::string_view paragraph,
                                          const Annotator* annotator) {
  Splitter splitter(conventions, paragraph);
  std::vector<TreeSentence> sentences;
  auto aside = splitter.asides().begin();
  std::size_t begin = 0;
  for (const SentenceEnd& end : splitter.find_ends(annotator)) {
    TreeSentence& sentence = sentences.emplace_back();
    sentence.text = paragraph.substr(begin, end.offset - begin);
    for (; aside != splitter.asides().end() && aside->end <= end.offset; ++aside)
      sentence.asides.push_back({aside->begin - begin, aside->end - begin});
    begin = end.offset + (paragraph.substr(end.offset).starts_with(' ') ? 1 : 0);
  }
  return sentences;
}

std::vector<SentenceEnd> find_sentence_ends(const Conventions& conventions, std::string_view paragraph) {
  return Splitter(conventions, paragraph).find_ends(nullptr);
}

TreeSentence as_one_sentence(const Conventions& conventions, std::string_view line) {
  TreeSentence sentence{.text = std::string(line), .asides = find_asides(conventions, line)};
  if (!sentence.asides.empty() && words_of(conventions, line, sentence.asides).empty())
    sentence.asides.clear();
  return sentence;
}

}  // namespace proplet::prose
