#pragma once

#include <proplet/output.hpp>

namespace proplet::output {

/// Formats that line up their rows measure this many at a time, so that a long result still streams.
inline constexpr std::size_t rows_per_block = 1000;

/// Spells rows in one format, by appending to `text`. It may hold rows back until finish().
class RowWriter {
 public:
  virtual ~RowWriter() = default;
  virtual void start(std::string& /*text*/) {}
  virtual void write(const Row& row, std::string& text) = 0;
  virtual void finish(std::string& /*text*/) {}
};

std::unique_ptr<RowWriter> table_writer(const std::vector<Column>& columns);
/// The one cell of each row as a line, with no header.
std::unique_ptr<RowWriter> line_writer();
std::unique_ptr<RowWriter> tsv_writer(const std::vector<Column>& columns);
std::unique_ptr<RowWriter> csv_writer(const std::vector<Column>& columns, bool byte_order_mark);
std::unique_ptr<RowWriter> jsonl_writer(const std::vector<Column>& columns);
std::unique_ptr<RowWriter> kwic_writer(const Snapshot& snapshot, const OutputOptions& options);

inline Row header_row(const std::vector<Column>& columns) {
  Row header;
  for (const Column& column : columns) header.cells.push_back(column.name);
  return header;
}

}  // namespace proplet::output
