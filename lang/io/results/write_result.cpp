#include <ostream>

#include "lang/io/results/row_writer.hpp"

namespace proplet {
namespace {

/// Carries a writer's text to the stream.
class Printer {
 public:
  Printer(std::unique_ptr<output::RowWriter> writer, std::ostream& out)
      : writer_(std::move(writer)), out_(out) {
    writer_->start(text_);
  }

  void print(const Row& row) {
    writer_->write(row, text_);
    send();
  }

  void finish() {
    writer_->finish(text_);
    send();
    out_.flush();
    check();
  }

 private:
  void send() {
    out_.write(text_.data(), static_cast<std::streamsize>(text_.size()));
    text_.clear();
    check();
  }

  void check() const {
    if (!out_) throw Error(ErrorKind::io, "cannot write the result");
  }

  std::unique_ptr<output::RowWriter> writer_;
  std::ostream& out_;
  std::string text_;
};

std::unique_ptr<output::RowWriter> cell_writer(const std::vector<Column>& columns,
                                               const OutputOptions& options) {
  switch (options.format) {
    case OutputFormat::tsv:
      return output::tsv_writer(columns);
    case OutputFormat::csv:
      return output::csv_writer(columns, options.byte_order_mark);
    case OutputFormat::jsonl:
      return output::jsonl_writer(columns);
    case OutputFormat::table:
    case OutputFormat::kwic:
      break;
  }
  return output::table_writer(columns);
}

std::unique_ptr<output::RowWriter> result_writer(const Result& result, const Snapshot& snapshot,
                                                 const OutputOptions& options) {
  const bool kwic = options.format == OutputFormat::kwic;
  if (kwic && result.kind() == Result::Kind::matches) return output::kwic_writer(snapshot, options);
  if ((kwic || options.format == OutputFormat::table) && result.kind() == Result::Kind::plan) {
    return output::line_writer();
  }
  return cell_writer(result.columns(), options);
}

}  // namespace

std::uint64_t write_result(Result& result, const Snapshot& snapshot, std::ostream& out,
                           const OutputOptions& options) {
  if (result.kind() == Result::Kind::write) return 0;
  // Read first, so that a query that fails before its first row prints no header.
  const Row* row = result.next();
  Printer printer(result_writer(result, snapshot, options), out);
  std::uint64_t rows = 0;
  for (; row != nullptr; row = result.next(), ++rows) printer.print(*row);
  printer.finish();
  return rows;
}

void write_rows(const std::vector<Column>& columns, const std::vector<Row>& rows, std::ostream& out,
                const OutputOptions& options) {
  Printer printer(cell_writer(columns, options), out);
  for (const Row& row : rows) printer.print(row);
  printer.finish();
}

}  // namespace proplet
