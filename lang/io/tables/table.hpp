#pragma once

// CSV and TSV, as programs and spreadsheets save them.

#include <deque>

#include "lang/io/text/text_input.hpp"

namespace proplet::corpus {

/// Reads a table with a header. It finds the separator by itself, and passes over empty rows.
class TableReader {
 public:
  struct Row {
    std::vector<std::string> cells{};  // as many as the header has
    std::uint64_t line = 0;            // on which it starts
    std::string source{};              // as it came, with its line ends
    std::string fault{};               // why it cannot be read, with file and line; else empty
  };

  /// The header is the first row with a cell `wanted`, in any letter case, or, if that is empty, the first
  /// with two cells. Rows above it, such as a title, draw a notice. Throws an input error if there is no
  /// header.
  TableReader(TextInput& input, std::string_view wanted, const Notice& notice);

  [[nodiscard]] const Row& header() const { return header_; }
  /// None at the end.
  std::optional<Row> next();

 private:
  void find_separator(std::string_view wanted);
  void find_header(std::string_view wanted, const Notice& notice);
  bool has_line(std::size_t index);
  /// Reads the row that starts at the line `index` of those that wait, and moves `index` past it.
  Row read_row(std::size_t& index);
  std::optional<std::string> read_quoted(std::size_t& index, std::size_t& at);
  void drop_lines(std::size_t count);
  [[nodiscard]] std::string fault_at(std::uint64_t line, std::string_view cause) const;

  TextInput& input_;
  std::deque<std::string> lines_;  // that wait
  std::uint64_t first_line_ = 1;   // the number of the first of them
  char separator_ = ',';
  Row header_;
};

/// Whether the name ends in .csv or .tsv, also before .gz or .zst.
bool is_table_name(const std::filesystem::path& path);

}  // namespace proplet::corpus
