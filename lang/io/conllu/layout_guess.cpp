#include "lang/io/conllu/layout_guess.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace proplet::corpus::conllu {
namespace {

constexpr std::size_t corenlp_columns = 7;
constexpr std::size_t conll2009_columns = 14;  // and one for each predicate
/// A single word has at most one predicate. A wider line is two that have run together.
constexpr std::size_t most_columns_of_single_word = conll2009_columns + 1;

bool is_number(std::string_view cell) { return !cell.empty() && std::ranges::all_of(cell, is_digit); }
bool is_open(std::string_view cell) { return cell == "_"; }
bool is_head(std::string_view cell) { return is_number(cell) || is_open(cell); }

/// The cells of a sentence's words.
class Table {
 public:
  explicit Table(std::span<const Line> lines) {
    for (const Line& line : lines) {
      if (!is_number(line.text.substr(0, line.text.find('\t')))) continue;
      std::vector<std::string_view>& row = rows_.emplace_back();
      for (const std::string_view cell : Pieces(line.text, '\t')) row.push_back(cell);
    }
    const auto ends_blank = [](const auto& row) { return row.size() > 1 && is_blank(row.back()); };
    while (!rows_.empty() && std::ranges::all_of(rows_, ends_blank)) {
      for (auto& row : rows_) row.pop_back();
    }
  }

  [[nodiscard]] std::size_t words() const { return rows_.size(); }
  /// 0 unless all rows agree.
  [[nodiscard]] std::size_t width() const {
    const auto differs = [&](const auto& row) { return row.size() != rows_.front().size(); };
    return rows_.empty() || std::ranges::any_of(rows_, differs) ? 0 : rows_.front().size();
  }
  /// Columns count from 1, as in the descriptions of the formats.
  [[nodiscard]] bool all(std::size_t column, bool (*test)(std::string_view)) const {
    return std::ranges::all_of(rows_, [&](const auto& row) { return test(row[column - 1]); });
  }

 private:
  std::vector<std::vector<std::string_view>> rows_;
};

std::string numbered_columns(std::size_t first, std::size_t last) {
  std::string names;
  for (std::size_t column = first; column <= last; ++column) names += fmt::format(" {}", column);
  return names;
}

/// Each of five columns comes twice: as annotated, and as a tool has predicted it. That counts where it is
/// all.
std::string conll2009_names(const Table& table) {
  std::string names = "ID FORM";
  std::size_t column = 3;
  for (const char* name : {"LEMMA", "XPOS", "FEATS", "HEAD", "DEPREL"}) {
    const bool is_predicted = table.all(column, is_open) && !table.all(column + 1, is_open);
    names += is_predicted ? fmt::format(" G{0} {0}", name) : fmt::format(" {0} P{0}", name);
    column += 2;
  }
  return names + " FILLPRED PRED" + numbered_columns(conll2009_columns + 1, table.width());
}

}  // namespace

std::optional<LayoutGuess> guess_layout(std::span<const Line> lines) {
  const Table table(lines);
  const std::size_t width = table.width();
  if (width == corenlp_columns && table.all(6, is_head) &&
      table.all(7, [](std::string_view cell) { return !is_number(cell); })) {
    return {{Layout::undeclared("ID FORM LEMMA XPOS NER HEAD DEPREL"),
             "read seven columns as CoreNLP's: ID FORM LEMMA XPOS NER HEAD DEPREL"}};
  }
  if (width <= standard_columns || (table.words() == 1 && width > most_columns_of_single_word))
    return std::nullopt;
  if (width >= conll2009_columns && !table.all(7, is_number) && table.all(9, is_head) &&
      table.all(10, is_head) &&
      table.all(13, [](std::string_view cell) { return cell == "Y" || is_open(cell); })) {
    return {{Layout::undeclared(conll2009_names(table)), "read the columns as those of CoNLL-2009"}};
  }
  // A stray tab in a single word would move its HEAD on, and leave FEATS in that place.
  if (!table.all(7, table.words() == 1 ? is_number : is_head)) return std::nullopt;
  return {{Layout::undeclared(Layout().spelt() + numbered_columns(standard_columns + 1, width)),
           "kept the columns after the tenth as col.11, col.12 and so on"}};
}

}  // namespace proplet::corpus::conllu
