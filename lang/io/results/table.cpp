#include <algorithm>
#include <utility>

#include "lang/io/results/row_writer.hpp"
#include "storage/base/printable.hpp"
#include "storage/base/text.hpp"

namespace proplet::output {
namespace {

class TableWriter final : public RowWriter {
 public:
  explicit TableWriter(const std::vector<Column>& columns) : columns_(columns), widths_(columns.size()) {
    hold(header_row(columns));
  }

  void write(const Row& row, std::string& text) override {
    hold(row);
    if (held_.size() >= rows_per_block) finish(text);
  }

  void finish(std::string& text) override {
    for (const Line& line : held_) {
      append(line, text);
      if (!std::exchange(ruled_, true)) append(rule(), text);
    }
    held_.clear();
  }

 private:
  struct Cell {
    std::string text;
    std::size_t width;
  };
  using Line = std::vector<Cell>;

  void hold(const Row& row) {
    Line& line = held_.emplace_back();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      std::string shown = printable(row[column]);
      const std::size_t width = text::display_width(shown);
      widths_[column] = std::max(widths_[column], width);
      line.push_back({std::move(shown), width});
    }
  }

  [[nodiscard]] Line rule() const {
    Line line;
    for (std::size_t column = 0; column < widths_.size(); ++column) {
      // Nothing lines up after the last column, whose one long cell should not wrap the rule.
      const bool last = column + 1 == widths_.size();
      const std::size_t width = last ? std::min(widths_[column], longest_last_rule) : widths_[column];
      line.push_back({std::string(width, '-'), width});
    }
    return line;
  }

  void append(const Line& line, std::string& text) const {
    std::size_t spaces = 0;  // owed to the next cell, so that no line ends in spaces
    for (std::size_t column = 0; column < line.size(); ++column) {
      const Cell& cell = line[column];
      const std::size_t padding = widths_[column] - cell.width;
      const bool flush_right = columns_[column].type == Column::Type::number;
      if (flush_right) spaces += padding;
      if (!cell.text.empty()) text.append(std::exchange(spaces, 0), ' ').append(cell.text);
      spaces += 2 + (flush_right ? 0 : padding);
    }
    text += '\n';
  }

  static constexpr std::size_t longest_last_rule = 60;

  std::vector<Column> columns_;
  std::vector<std::size_t> widths_;  // only grow, so that later blocks mostly line up with earlier ones
  std::vector<Line> held_;
  bool ruled_ = false;
};

class LineWriter final : public RowWriter {
 public:
  void write(const Row& row, std::string& text) override { text.append(printable(row[0])) += '\n'; }
};

}  // namespace

std::unique_ptr<RowWriter> table_writer(const std::vector<Column>& columns) {
  return std::make_unique<TableWriter>(columns);
}

std::unique_ptr<RowWriter> line_writer() { return std::make_unique<LineWriter>(); }

}  // namespace proplet::output
