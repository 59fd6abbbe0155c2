#include "lang/io/conllu/lines.hpp"

#include <charconv>

namespace proplet::corpus::conllu {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// What is left of a word's line after a line break in its FORM or LEMMA.
bool is_rest_of_word(std::string_view line) {
  const std::size_t start = line.find_first_not_of(' ');
  return line[start] == '\t' && !leading_number(line) && !is_comment(trimmed(line));
}

bool may_carry_on(std::string_view line) {
  return leading_number(line).value_or(0) >= 2 || is_rest_of_word(line);
}

bool carries_on(std::string_view line, std::string_view previous) {
  if (is_rest_of_word(line)) return true;
  const auto before = leading_number(previous);
  if (!before || !may_carry_on(line)) return false;
  const std::uint32_t number = *leading_number(line);
  const bool beside_range_or_empty_node =
      previous.find_first_of("-.") < previous.find('\t') || line.find('.') < line.find('\t');
  return number == *before + 1 || (number == *before && beside_range_or_empty_node);
}

}  // namespace

std::optional<std::uint32_t> leading_number(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with('"')) line.remove_prefix(1);
  std::uint32_t number = 0;
  const char* end = line.data() + line.size();
  const auto [after, status] = std::from_chars(line.data(), end, number);
  if (status != std::errc() || after == end || std::string_view("\t-.\" ").find(*after) == npos)
    return std::nullopt;
  return number;
}

std::optional<Meta> read_meta(std::string_view comment) {
  const std::size_t hash = comment.find('#');
  const std::size_t equals = comment.find('=', hash);
  if (equals == npos) return std::nullopt;
  const Meta meta{trimmed(comment.substr(hash + 1, equals - hash - 1)), trimmed(comment.substr(equals + 1))};
  return meta.key.empty() ? std::nullopt : std::optional(meta);
}

void spell_meta(Meta meta, std::string& out) {
  out.append("# ").append(meta.key).append(meta.value.empty() ? " =" : " = ").append(meta.value);
}

std::optional<std::string_view> new_document_id(std::string_view comment) {
  constexpr std::string_view word = "newdoc";
  std::string_view rest = trimmed(comment.substr(comment.find('#') + 1));
  if (!rest.starts_with(word)) return std::nullopt;
  if (rest == word) return "";
  const std::optional<Meta> meta = read_meta(comment);
  if (!meta) return std::nullopt;
  rest = trimmed(meta->key.substr(word.size()));
  return rest == "id" || rest == "_id" || rest.empty() ? std::optional(meta->value) : std::nullopt;
}

bool SentenceSplitter::next(bool ids_come_first) {
  lines_.clear();
  inner_blank_line_ = 0;
  const std::string_view start = rest_;
  bool has_words = false;
  bool has_cells = false;
  std::uint64_t blank_line = 0;
  for (; !rest_.empty(); ++number_) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    if (is_blank(line)) {
      if (has_words && blank_line == 0) blank_line = number_;
    } else {
      if (blank_line != 0) {
        // A text with an empty line in it leaves a part of its comment on either side.
        const bool is_in_comment = !has_cells && is_comment(lines_.front().text) && !is_comment(line);
        if (!ids_come_first || !(is_in_comment || carries_on(line, lines_.back().text))) break;
        inner_blank_line_ = blank_line;
        blank_line = 0;
      }
      has_words = has_words || !is_comment(line);
      has_cells = has_cells || (!is_comment(line) && (line.find('\t') != npos || leading_number(line)));
      lines_.push_back({line, number_});
    }
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  }
  text_ = start.substr(0, start.size() - rest_.size());
  return !lines_.empty();
}

std::size_t last_sentence_start(std::string_view text, std::size_t from) {
  std::size_t following = 0;  // the nearest later line that could start a sentence
  bool blank_between = false;
  for (std::size_t end = text.size(); end > 0;) {
    const std::size_t start = end == 1 ? 0 : text.rfind('\n', end - 2) + 1;
    const std::string_view line = text.substr(start, end - 1 - start);
    if (is_blank(line)) {
      blank_between = true;
    } else {
      if (following != 0 && blank_between && !is_comment(line)) return following;
      following = may_carry_on(line) ? 0 : start;
      blank_between = false;
    }
    if (start < from && following < from) break;
    end = start;
  }
  return 0;
}

}  // namespace proplet::corpus::conllu
