#include "lang/io/tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lang/io/text/byte_source.hpp"
#include "lang/io/text/cleaning.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t rows_in_sample = 30;
constexpr std::size_t max_cell_bytes = std::size_t{64} << 20U;
/// No line holds it, so a table with this separator has one column.
constexpr char no_separator = '\n';

bool is_filled(const std::string& cell) { return !trimmed(cell).empty(); }

bool is_same_name(std::string_view cell, std::string_view name) {
  return text::lower(prose::with_single_spaces(cell)) == text::lower(name);
}

bool is_header(const TableReader::Row& row, std::string_view wanted) {
  if (!row.fault.empty()) return false;
  if (wanted.empty()) return std::ranges::count_if(row.cells, is_filled) >= 2;
  return std::ranges::any_of(row.cells, [&](const std::string& cell) { return is_same_name(cell, wanted); });
}

}  // namespace

bool is_table_name(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  return extension == ".csv" || extension == ".tsv";
}

TableReader::TableReader(TextInput& input, std::string_view wanted, const Notice& notice) : input_(input) {
  find_separator(wanted);
  find_header(wanted, notice);
}

/// The right separator gives a header, and rows that are as wide as that.
void TableReader::find_separator(std::string_view wanted) {
  if (has_line(0)) {
    std::string_view first = lines_.front();
    if (first.starts_with('"')) first.remove_prefix(1);
    if (first.size() > 4 && (first.starts_with("sep=") || first.starts_with("SEP="))) {
      separator_ = first[4];
      return drop_lines(1);
    }
  }
  std::tuple<bool, bool, std::size_t, std::size_t> best_score;
  char best = ',';
  for (const char separator : {',', ';', '\t', '|'}) {
    separator_ = separator;
    std::size_t width = 0;
    std::size_t widest = 0;
    std::size_t fitting = 0;
    for (std::size_t index = 0, rows = 0; rows < rows_in_sample && has_line(index); ++rows) {
      const Row row = read_row(index);
      if (rows == 0) widest = row.cells.size();
      if (width == 0 && is_header(row, wanted)) width = row.cells.size();
      fitting += row.fault.empty() && row.cells.size() == width ? 1 : 0;
    }
    const std::tuple score(width > 0, width > 1, fitting, widest);
    if (score <= best_score) continue;
    best_score = score;
    best = width == 1 ? no_separator : separator;
  }
  separator_ = best;
}

void TableReader::find_header(std::string_view wanted, const Notice& notice) {
  std::optional<Row> first;
  for (std::size_t index = 0, rows = 0; rows < rows_in_sample && has_line(index);) {
    Row row = read_row(index);
    if (std::ranges::none_of(row.cells, is_filled) && row.fault.empty()) {
      drop_lines(std::exchange(index, 0));
      continue;
    }
    ++rows;
    if (!is_header(row, wanted)) {
      if (!first) first = std::move(row);
      continue;
    }
    if (first && notice)
      notice(fault_at(row.line, "took this line for the header, and left out those above it"));
    for (std::string& name : row.cells) name = prose::with_single_spaces(name);
    if (!wanted.empty() && std::ranges::count(row.cells, wanted) == 0) {
      std::ranges::replace_if(
          row.cells, [&](const std::string& name) { return is_same_name(name, wanted); },
          std::string(wanted));
    }
    header_ = std::move(row);
    return drop_lines(index);
  }
  if (!first) throw Error(ErrorKind::input, input_.name() + ": the table is empty, and a header is needed");
  if (!first->fault.empty()) throw Error(ErrorKind::input, first->fault);
  constexpr std::size_t longest_list = 300;
  const std::string cause =
      wanted.empty() ? "expected a header with two or more columns, between commas, semicolons or tabs"
                     : fmt::format("the header has no column \"{}\"; it has: {:.{}}", wanted,
                                   fmt::to_string(fmt::join(first->cells, ", ")), longest_list);
  throw Error(ErrorKind::input, fault_at(first->line, cause));
}

std::optional<TableReader::Row> TableReader::next() {
  while (has_line(0)) {
    std::size_t index = 0;
    Row row = read_row(index);
    drop_lines(index);
    if (row.fault.empty() && std::ranges::none_of(row.cells, is_filled)) continue;
    // Where two files were joined, the header comes again.
    if (row.source == header_.source && header_.cells.size() > 1) continue;
    const std::size_t width = header_.cells.size();
    while (row.cells.size() > width && !is_filled(row.cells.back())) row.cells.pop_back();
    if (row.fault.empty() && row.cells.size() != width) {
      row.fault =
          fault_at(row.line, fmt::format("expected {} cells, as in the header, and found {}; a cell with a "
                                         "separator or a line break in it needs quotes",
                                         width, row.cells.size()));
    }
    return row;
  }
  return std::nullopt;
}

bool TableReader::has_line(std::size_t index) {
  while (index >= lines_.size()) {
    const std::optional<std::string_view> line = input_.read_line();
    if (!line) return false;
    lines_.emplace_back(*line);
  }
  return true;
}

void TableReader::drop_lines(std::size_t count) {
  lines_.erase(lines_.begin(), lines_.begin() + static_cast<std::ptrdiff_t>(count));
  first_line_ += count;
}

TableReader::Row TableReader::read_row(std::size_t& index) {
  const std::size_t first = index;
  Row row{.line = first_line_ + first};
  for (std::size_t at = 0; at <= lines_[index].size(); ++at) {
    const std::size_t start = separator_ == ' ' ? at : lines_[index].find_first_not_of(' ', at);
    if (start != npos && lines_[index][start] == '"') {
      std::size_t last_index = index;
      std::size_t end = start;
      if (std::optional<std::string> cell = read_quoted(last_index, end)) {
        row.cells.push_back(std::move(*cell));
        index = last_index;
        at = end;
        continue;
      }
      // Much TSV is written without any quoting, so there a quote may just be part of the text.
      if (separator_ != '\t' && row.fault.empty()) {
        row.fault = fault_at(
            first_line_ + index,
            "this cell's quote is not closed at the end of a cell; a quote inside it must be doubled");
      }
    }
    const std::size_t end = std::min(lines_[index].find(separator_, at), lines_[index].size());
    row.cells.push_back(lines_[index].substr(at, end - at));
    at = end;
  }
  ++index;
  for (std::size_t i = first; i < index; ++i) {
    row.source.append(lines_[i]) += '\n';
    if (const std::optional<Damage> damage = find_damage(lines_[i]))
      row.fault = fault_at(first_line_ + i, damage->cause);
  }
  return row;
}

/// From the opening quote to the separator or line end after the closing one. None if there is no such end.
std::optional<std::string> TableReader::read_quoted(std::size_t& index, std::size_t& at) {
  std::string cell;
  const std::size_t first = index;
  for (++at; cell.size() <= max_cell_bytes;) {
    const std::string_view line = lines_[index];
    const std::size_t quote = line.find('"', at);
    cell += line.substr(at, quote - at);
    if (quote == npos) {
      if (!has_line(++index)) break;
      cell += '\n';
      at = 0;
    } else if (line.substr(quote).starts_with("\"\"")) {
      cell += '"';
      at = quote + 2;
    } else {
      at = std::min(line.find_first_not_of(' ', quote + 1), line.size());
      if (at < line.size() && line[at] != separator_) break;
      // In TSV without quoting, a quotation that one row opens and a later one closes looks like this.
      const auto tabs = static_cast<std::size_t>(std::ranges::count(cell, '\t'));
      if (separator_ == '\t' && index > first && tabs > 0 &&
          tabs == (index - first) * (header_.cells.size() - 1))
        break;
      return cell;
    }
  }
  return std::nullopt;
}

std::string TableReader::fault_at(std::uint64_t line, std::string_view cause) const {
  return fmt::format("{}:{}: {}", input_.name(), line, cause);
}

}  // namespace proplet::corpus
