#include "lang/io/conllu/parser.hpp"

#include <fmt/core.h>
#include <proplet/model.hpp>

#include <algorithm>
#include <charconv>

#include "storage/base/spelling.hpp"

namespace proplet::corpus::conllu {
namespace {

constexpr Cells empty_cells = {"_", "_", "_", "_", "_", "_", "_", "_", "_", "_"};

bool read_number(std::string_view cell, std::uint32_t& number) {
  cell = trimmed(cell);
  const auto [end, status] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
  return status == std::errc() && end == cell.data() + cell.size();
}

bool is_range_or_empty_node(std::string_view cell) {
  cell = trimmed(cell);
  const std::size_t after = cell.find_first_not_of("0123456789");
  return after != 0 && after != std::string_view::npos && (cell[after] == '-' || cell[after] == '.');
}

std::string_view without_padding(std::string_view line) {
  return line.substr(0, line.find_last_not_of('\t') + 1);
}

std::string excerpt(std::string_view cell) {
  constexpr std::size_t longest = 40;
  if (cell.size() <= longest) return spelling::quoted(cell);
  std::size_t end = longest;
  while ((cell[end] & 0xC0) == 0x80) --end;
  return spelling::quoted(cell.substr(0, end)) + "...";
}

/// Each item becomes a value of the word's proplet, and its key an attribute.
std::optional<Fault> check_item_count(const Word& word) {
  constexpr std::size_t max_items = 5000;
  const std::string_view features = word.cells[feats];
  if (features.size() + word.cells[misc].size() < max_items) return std::nullopt;
  const auto items = 2 + std::ranges::count(features, '|') + std::ranges::count(features, ',') +
                     std::ranges::count(word.cells[misc], '|');
  if (static_cast<std::size_t>(items) <= max_items) return std::nullopt;
  return Fault{word.line, fmt::format("FEATS and MISC pass the limit of {} values for a word", max_items),
               ErrorKind::limit};
}

/// A tool that has not parsed fills HEAD with 0, the word itself or the word before, and gives no relations.
bool has_placeholder_heads(std::span<const Word> words, bool are_expected) {
  // A shorter tree without labels may have that shape by chance.
  constexpr std::size_t telling_chain = 4;
  const auto is_unlabelled = [](const Word& word) {
    return trimmed(word.cells[deprel]) == "_" || is_blank(word.cells[deprel]);
  };
  if (!std::ranges::all_of(words, is_unlabelled)) return false;
  const auto all_heads_are = [&](auto expected) {
    return std::ranges::all_of(words, [&](const Word& word) {
      std::uint32_t number = 0;
      return read_number(word.cells[head], number) && number == expected(word.number);
    });
  };
  return all_heads_are([](std::uint32_t own) { return own; }) ||
         ((are_expected || words.size() > 1) && all_heads_are([](std::uint32_t) { return 0U; })) ||
         ((are_expected || words.size() >= telling_chain) &&
          all_heads_are([](std::uint32_t own) { return own - 1; }));
}

Fault wrong_width(const Line& line, std::size_t found, const Layout& layout) {
  const std::size_t expected = layout.columns().size();
  std::string_view hint = "; is the line broken or cut off?";
  if (line.text.find('\x1B') != std::string_view::npos) {
    hint = "; the line holds a terminal's colour codes";
  } else if (found == 1 && std::count(line.text.begin(), line.text.end(), ' ') > 0) {
    hint = "; columns are separated by tabs, and a comment starts with #";
  } else if (found == 2 && is_blank(line.text.substr(line.text.find('\t')))) {
    hint = "; is the word a line break, as spaCy's SPACE tokens can be?";
  } else if (found > expected) {
    hint = "; other columns must be declared, as in `# global.columns = ID FORM ...`";
  }
  return {line.number, fmt::format("expected {} tab-separated columns, found {}{}", expected, found, hint)};
}

}  // namespace

std::optional<Fault> SentenceParser::parse(std::span<const Line> lines, const Layout& layout) {
  sentence_.comments.clear();
  sentence_.words.clear();
  sentence_.other_cells.clear();
  sentence_.kept_lines.clear();
  if (!layout.fault().empty()) return Fault{lines.front().number, layout.fault()};
  for (const Line& line : lines) {
    if (!is_comment(line.text)) {
      if (auto fault = add_word_line(line, layout)) return fault;
    } else if (sentence_.words.empty() && sentence_.kept_lines.empty()) {
      sentence_.comments.push_back({without_padding(line.text), line.number});
    } else {
      sentence_.kept_lines.push_back({sentence_.words.size(), without_padding(line.text)});
    }
  }
  if (sentence_.words.empty()) {
    if (sentence_.kept_lines.empty()) return std::nullopt;
    return Fault{lines[sentence_.comments.size()].number,
                 "the sentence has only ranges or empty nodes, and no word"};
  }
  if (auto fault = resolve_heads()) return fault;
  return find_cycle();
}

/// Returns the number of cells, not counting blank ones beyond the last column.
std::size_t SentenceParser::split_cells(std::string_view line, const Layout& layout, Cells& cells) {
  const std::span<const Column> columns = layout.columns();
  // Without a branch, since cells are too short for memchr and too uneven to predict.
  if (cell_ends_.size() <= line.size()) cell_ends_.resize(line.size() + 1);
  std::uint32_t* const ends = cell_ends_.data();
  std::size_t tabs = 0;
#pragma GCC unroll 4
  for (std::size_t at = 0; at < line.size(); ++at) {
    ends[tabs] = static_cast<std::uint32_t>(at);
    tabs += static_cast<std::size_t>(line[at] == '\t');
  }
  ends[tabs] = static_cast<std::uint32_t>(line.size());

  const std::size_t count = std::min(tabs + 1, columns.size());
  std::size_t start = 0;
  for (std::size_t i = 0; i < count; start = ends[i++] + 1) {
    const std::string_view cell(line.data() + start, ends[i] - start);
    (columns[i] == other ? sentence_.other_cells.emplace_back() : cells[columns[i]]) = cell;
  }
  if (start > line.size()) return count;
  const std::string_view surplus = line.substr(start);
  if (is_blank(surplus)) return columns.size();
  const std::string_view filled = without_padding(surplus);
  return columns.size() + 1 + static_cast<std::size_t>(std::count(filled.begin(), filled.end(), '\t'));
}

std::optional<Fault> SentenceParser::add_word_line(const Line& line, const Layout& layout) {
  const std::size_t others = sentence_.other_cells.size();
  Word word{empty_cells, line.number};
  const std::size_t found = split_cells(line.text, layout, word.cells);
  const bool may_differ = !layout.is_declared() && is_range_or_empty_node(word.cells[id]);
  if (!may_differ && (found < layout.fewest_cells() || found > layout.columns().size()))
    return wrong_width(line, found, layout);

  bool is_number = read_number(word.cells[id], word.number);
  if (!is_number && !layout.has(id)) {
    word.number = static_cast<std::uint32_t>(sentence_.words.size() + 1);
    is_number = true;
  }
  if (!is_number && is_range_or_empty_node(word.cells[id])) {
    sentence_.other_cells.resize(others);
    sentence_.kept_lines.push_back({sentence_.words.size(), without_padding(line.text)});
    return std::nullopt;
  }
  if (auto fault = check_number(word, is_number)) return fault;
  if (auto fault = check_item_count(word)) return fault;
  sentence_.words.push_back(word);
  return std::nullopt;
}

std::optional<Fault> SentenceParser::check_number(const Word& word, bool is_number) const {
  if (!is_number || word.number == 0) {
    return Fault{word.line,
                 fmt::format("the ID {} is not a word number from 1, a range (1-2) or an empty node (1.1)",
                             excerpt(word.cells[id]))};
  }
  if (word.number > max_sentence_words) {
    return Fault{
        word.line,
        fmt::format("word {} passes the limit of {} words in a sentence", word.number, max_sentence_words),
        ErrorKind::limit};
  }
  if (sentence_.words.empty() || word.number > sentence_.words.back().number) return std::nullopt;
  return Fault{
      word.line,
      fmt::format("the ID {} follows {}, but IDs must ascend{}", word.number, sentence_.words.back().number,
                  word.number == 1 ? "; is a blank line missing between two sentences?" : "")};
}

std::optional<Fault> SentenceParser::resolve_heads() {
  std::vector<Word>& words = sentence_.words;
  const auto lacks_head = [](const Word& word) { return trimmed(word.cells[head]) == "_"; };
  sentence_.has_tree = !std::all_of(words.begin(), words.end(), lacks_head);
  sentence_.has_placeholder_heads = sentence_.has_tree && has_placeholder_heads(words, expects_placeholders_);
  if (sentence_.has_placeholder_heads) sentence_.has_tree = false;
  if (!sentence_.has_tree) return std::nullopt;

  const bool has_gaps = words.back().number != words.size();
  for (Word& word : words) {
    std::uint32_t number = 0;
    if (!read_number(word.cells[head], number)) {
      if (!lacks_head(word))
        return Fault{word.line, fmt::format("HEAD {} is not a word number", excerpt(word.cells[head]))};
      word.head_spelling = HeadSpelling::open;
    } else if (number == word.number && trimmed(word.cells[deprel]) == "ROOT") {
      word.head_spelling = HeadSpelling::self;
    }
    if (number == 0 || word.head_spelling != HeadSpelling::usual) continue;
    word.parent = number;
    if (has_gaps) {
      const auto before = [&](const Word& candidate) { return candidate.number < number; };
      word.parent = static_cast<std::uint32_t>(std::partition_point(words.begin(), words.end(), before) -
                                               words.begin() + 1);
    }
    if (word.parent > words.size() || words[word.parent - 1].number != number) {
      return Fault{word.line, fmt::format("HEAD {} is not a word of this sentence, whose last word is {}",
                                          number, words.back().number)};
    }
  }
  return std::nullopt;
}

std::optional<Fault> SentenceParser::find_cycle() {
  const std::vector<Word>& words = sentence_.words;
  reached_from_.assign(words.size() + 1, 0);
  for (std::uint32_t start = 1; start <= words.size(); ++start) {
    std::uint32_t at = start;
    for (; at != 0 && reached_from_[at] == 0; at = words[at - 1].parent) reached_from_[at] = start;
    if (at == 0 || reached_from_[at] != start) continue;

    std::uint32_t first = at;
    for (auto on = words[at - 1].parent; on != at; on = words[on - 1].parent) first = std::min(first, on);
    const Word& word = words[first - 1];
    return Fault{word.line, fmt::format("the heads form a cycle: HEAD {} leads back to word {}",
                                        words[word.parent - 1].number, word.number)};
  }
  return std::nullopt;
}

}  // namespace proplet::corpus::conllu
