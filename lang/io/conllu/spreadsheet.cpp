#include "lang/io/conllu/spreadsheet.hpp"

#include <algorithm>

namespace proplet::corpus::conllu {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// False if the cell has quotes that no spreadsheet would write.
bool append_unquoted(std::string_view cell, std::string& out) {
  if (cell.find('"') == npos) {
    out += cell;
    return true;
  }
  if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"')) return false;
  cell = cell.substr(1, cell.size() - 2);
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (cell[at] == '"' && (++at == cell.size() || cell[at] != '"')) return false;
    out += cell[at];
  }
  return true;
}

}  // namespace

std::optional<std::vector<Line>> without_spreadsheet_quotes(const SentenceSplitter& sentence,
                                                            std::string& storage) {
  if (sentence.text().find('"') == npos) return std::nullopt;
  std::vector<Line> lines = sentence.lines();
  const auto starts_quoted = [](const Line& line) {
    return line.text.starts_with('"') && (is_comment(line.text) || leading_number(line.text));
  };
  if (sentence.text().find("\t\n") == npos && std::none_of(lines.begin(), lines.end(), starts_quoted)) {
    return std::nullopt;
  }
  storage.clear();
  storage.reserve(sentence.text().size() + 1);  // so that it never moves
  for (Line& line : lines) {
    const std::size_t start = storage.size();
    for (const std::string_view cell : Pieces(line.text, '\t')) {
      if (!append_unquoted(cell, storage)) return std::nullopt;
      storage += '\t';
    }
    line.text = std::string_view(storage).substr(start, storage.size() - start - 1);
  }
  return lines;
}

}  // namespace proplet::corpus::conllu
