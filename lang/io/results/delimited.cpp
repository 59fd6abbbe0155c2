// Tab-separated values for programs, and comma-separated values (RFC 4180) for spreadsheets.

#include <algorithm>

#include "lang/io/results/row_writer.hpp"
#include "storage/base/decimal.hpp"
#include "storage/base/printable.hpp"

namespace proplet::output {
namespace {

class TsvWriter final : public RowWriter {
 public:
  explicit TsvWriter(Row header) : header_(std::move(header)) {}

  void start(std::string& text) override { write(header_, text); }

  void write(const Row& row, std::string& text) override {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (column > 0) text += '\t';
      append_cell(row[column], text);
    }
    text += '\n';
  }

 private:
  static void append_cell(std::string_view cell, std::string& text) {
    const auto is_separator = [](char byte) { return byte == '\t' || byte == '\n' || byte == '\r'; };
    for (;;) {
      const auto plain = static_cast<std::size_t>(std::ranges::find_if(cell, is_separator) - cell.begin());
      text += cell.substr(0, plain);
      if (plain == cell.size()) return;
      text += printable(cell.substr(plain, 1));
      cell.remove_prefix(plain + 1);
    }
  }

  Row header_;
};

bool could_run_as_formula(std::string_view cell) {
  // Some spreadsheets trim a cell first, and East Asian ones take the full-width signs too.
  static constexpr std::array<std::string_view, 8> signs = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  if (text::Decimal::parse(cell)) return false;
  cell.remove_prefix(std::min(cell.find_first_not_of(" \t\r\n"), cell.size()));
  return std::ranges::any_of(signs, [&](std::string_view sign) { return cell.starts_with(sign); });
}

class CsvWriter final : public RowWriter {
 public:
  CsvWriter(Row header, bool byte_order_mark) : header_(std::move(header)), mark_(byte_order_mark) {}

  void start(std::string& text) override {
    if (mark_) text += "\xEF\xBB\xBF";
    write(header_, text);
  }

  void write(const Row& row, std::string& text) override {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (column > 0) text += ',';
      append_cell(row[column], text);
    }
    // Readers drop an empty line.
    if (row.size() == 1 && row[0].empty()) text += "\"\"";
    text += "\r\n";
  }

 private:
  static void append_cell(std::string_view cell, std::string& text) {
    // Semicolons and tabs separate cells in the default settings of many spreadsheets.
    const bool quote = cell.find_first_of(",\";\t\r\n") != std::string_view::npos;
    if (quote) text += '"';
    if (could_run_as_formula(cell)) text += '\'';
    for (const char byte : cell) text.append(byte == '"' ? 2 : 1, byte);
    if (quote) text += '"';
  }

  Row header_;
  bool mark_;
};

}  // namespace

std::unique_ptr<RowWriter> tsv_writer(const std::vector<Column>& columns) {
  return std::make_unique<TsvWriter>(header_row(columns));
}

std::unique_ptr<RowWriter> csv_writer(const std::vector<Column>& columns, bool byte_order_mark) {
  return std::make_unique<CsvWriter>(header_row(columns), byte_order_mark);
}

}  // namespace proplet::output
