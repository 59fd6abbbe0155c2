#include "lang/io/conllu/written_sentence.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>

#include "lang/io/conllu/residue.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::conllu {
namespace {

using Span = WrittenSentence::Span;

// How far to look for the place where text and words agree again.
constexpr std::size_t longest_contraction_bytes = 64;
constexpr std::size_t longest_contraction_words = 8;

std::string surface(const Proplet& proplet) {
  std::string form;
  for (const Value& value : proplet.values("sur")) form.append(form.empty() ? 0 : 1, ' ') += value.text;
  return form.empty() ? proplet.core : form;
}

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

/// Whether the character that has this byte is a letter, a mark on one, or a digit.
bool is_letter(std::string_view text, std::size_t at) {
  while (at > 0 && is_continuation(text[at])) --at;
  utf8proc_int32_t code = 0;
  utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + at),
                   static_cast<utf8proc_ssize_t>(text.size() - at), &code);
  const utf8proc_category_t category = utf8proc_category(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

/// Finds the words in the text, from left to right.
class Aligner {
 public:
  Aligner(std::string_view text, const Sentence& sentence)
      : text_(text), proplets_(sentence.proplets), tokens_(multiword_tokens(sentence)) {
    for (const Proplet& proplet : proplets_) forms_.push_back(surface(proplet));
  }

  std::optional<std::vector<Span>> align() && {
    while (spans_.size() < forms_.size()) {
      const std::size_t at = skip_space(spans_.empty() ? 0 : spans_.back().end);
      if (!take_token(at) && !take_after_missing_words(at) && !take_word(at) && !take_contraction(at))
        return std::nullopt;
    }
    return std::move(spans_);
  }

 private:
  [[nodiscard]] std::size_t skip_space(std::size_t at) const {
    static constexpr std::array<std::string_view, 7> spaces = {" ",      "\t",     "\n",    "\u00A0",
                                                               "\u2009", "\u202F", "\u3000"};
    const auto is_next = [&](std::string_view space) { return text_.substr(at).starts_with(space); };
    for (;;) {
      const auto* space = std::ranges::find_if(spaces, is_next);
      if (space == spaces.end()) return at;
      at += space->size();
    }
  }

  [[nodiscard]] bool is_word_boundary(std::size_t at) const {
    if (at == 0 || at == text_.size()) return true;
    return !is_continuation(text_[at]) && (!is_letter(text_, at - 1) || !is_letter(text_, at));
  }

  [[nodiscard]] bool whole_word_at(std::size_t word, std::size_t at) const {
    return text_.substr(at).starts_with(forms_[word]) && is_word_boundary(at) &&
           is_word_boundary(at + forms_[word].size());
  }

  bool take_word(std::size_t at) {
    const std::string& form = forms_[spans_.size()];
    if (!text_.substr(at).starts_with(form)) return false;
    spans_.push_back({at, at + form.size()});
    return true;
  }

  /// A range line says what a contraction looks like. Words that spell their token keep their own places.
  bool take_token(std::size_t at) {
    const auto token = std::ranges::lower_bound(tokens_, spans_.size(), {}, &MultiwordToken::first);
    if (token == tokens_.end() || token->first != spans_.size() || !text_.substr(at).starts_with(token->form))
      return false;
    std::string spelt;
    for (std::size_t word = token->first; word < token->end; ++word) spelt += forms_[word];
    if (spelt == token->form) return false;
    spans_.resize(token->end, {at, at + token->form.size()});
    return true;
  }

  /// A grammar may leave no proplet for a word, which shows as a jump in the word numbers.
  bool take_after_missing_words(std::size_t at) {
    const std::size_t word = spans_.size();
    if (proplets_[word].wrn <= (word == 0 ? 0 : proplets_[word - 1].wrn) + 1) return false;
    while (at < text_.size() && !whole_word_at(word, at)) ++at;
    return take_word(at);
  }

  bool take_contraction(std::size_t at) {
    const std::size_t word = spans_.size();
    // Its first words may have matched already, as "de" does in "des" for "de les".
    std::size_t first = word;
    std::size_t begin = at;
    while (first > 0 && spans_[first - 1].end == begin && begin > 0 && is_letter(text_, begin - 1)) {
      begin = spans_[--first].begin;
    }
    const std::size_t last_end = std::min(text_.size(), at + longest_contraction_bytes);
    const std::size_t last_next = std::min(forms_.size(), word + longest_contraction_words);
    for (std::size_t end = std::max(at, begin + 1); end <= last_end; ++end) {
      if (!is_word_boundary(end)) continue;
      const std::size_t resume = skip_space(end);
      for (std::size_t next = word + 1; next <= last_next; ++next) {
        // A "contraction" of the whole sentence is a text that has nothing to do with its words.
        const bool ends_sentence = resume == text_.size() && first > 0;
        if (next == forms_.size() ? !ends_sentence : !whole_word_at(next, resume)) continue;
        spans_.resize(first);
        spans_.resize(next, {begin, end});
        return true;
      }
    }
    return false;
  }

  std::string_view text_;
  const std::vector<Proplet>& proplets_;
  std::vector<MultiwordToken> tokens_;
  std::vector<std::string> forms_;
  std::vector<Span> spans_;
};

/// A token of several words stands as its range line has it.
WrittenSentence strung_together(const Sentence& sentence) {
  const std::vector<Proplet>& proplets = sentence.proplets;
  const std::vector<MultiwordToken> tokens = multiword_tokens(sentence);
  auto token = tokens.begin();
  WrittenSentence written;
  for (bool space = false; written.spans.size() < proplets.size();) {
    if (space) written.text += ' ';
    const std::size_t first = written.spans.size();
    const std::size_t begin = written.text.size();
    const bool is_token = token != tokens.end() && token->first == first;
    for (std::size_t word = first; word < (is_token ? token->end : first + 1); ++word) {
      const std::size_t start = written.text.size();
      written.text += surface(proplets[word]);
      written.spans.push_back({start, written.text.size()});
      space = has_space_after(proplets[word]);
    }
    if (!is_token) continue;
    if (std::string_view(written.text).substr(begin) != token->form) {
      written.text.replace(begin, std::string::npos, token->form);
      written.spans.resize(first);
      written.spans.resize(token->end, {begin, written.text.size()});
    }
    space = space && token->has_space_after;
    ++token;
  }
  return written;
}

}  // namespace

bool has_space_after(const Proplet& proplet) {
  const std::vector<Value>& values = proplet.values("misc.SpaceAfter");
  return values.empty() || values.front().text != "No";
}

std::vector<MultiwordToken> multiword_tokens(const Sentence& sentence) {
  if (!sentence.treebank || sentence.source.find('-') == std::string::npos) return {};
  const Residue residue(sentence.source);
  const std::vector<Column>& columns = residue.layout().columns();
  std::vector<MultiwordToken> tokens;
  for (const auto& [first, line] : residue.kept_lines()) {
    Cells cells;
    std::size_t count = 0;
    for (const std::string_view cell : Pieces(line, '\t')) {
      if (count < columns.size() && columns[count] != other) cells[columns[count]] = cell;
      ++count;
    }
    const std::size_t dash = cells[id].find('-');
    if (is_comment(line) || dash == std::string_view::npos || cells[form].empty()) continue;
    const std::int64_t last = text::parse_integer(cells[id].substr(dash + 1)).value_or(0);
    std::size_t end = first;
    while (end < sentence.proplets.size() && sentence.proplets[end].wrn <= last) ++end;
    if (end == first || (!tokens.empty() && first < tokens.back().end)) continue;
    tokens.push_back(
        {first,
         end,
         text::nfc(cells[form]),
         cells[misc].find("SpaceAfter=No") == std::string_view::npos,
         {static_cast<std::size_t>(cells[form].data() - sentence.source.data()), cells[form].size()}});
  }
  return tokens;
}

WrittenSentence as_written(const Sentence& sentence) {
  const std::string_view text = sentence.meta_value("text");
  if (auto spans = Aligner(text, sentence).align()) return {std::string(text), std::move(*spans)};
  return strung_together(sentence);
}

}  // namespace proplet::corpus::conllu
