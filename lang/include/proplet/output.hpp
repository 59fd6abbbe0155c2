#pragma once

// Results as text, for people and for other programs. Each function keeps nothing that it is given, and may
// run on any thread. Failures are thrown as proplet::Error; a stream that fails is an io error.

#include <proplet/query.hpp>

namespace proplet {

enum class OutputFormat {
  table,  // columns that line up on a terminal
  tsv,    // a header, then the cells as they are, but for tab, newline and return: \t, \n and \r
  csv,    // for spreadsheets: a cell that one would run as a formula gets an apostrophe in front
  jsonl,  // an object a row, with the keys in column order
  kwic,   // a concordance: each match in its sentence, with the matched words in brackets
};

struct OutputOptions {
  OutputFormat format = OutputFormat::tsv;
  std::size_t width = 0;        // kwic: the columns to cut each line to; 0 for whole sentences
  bool colour = false;          // kwic: also highlight the matched words with terminal escapes
  bool byte_order_mark = true;  // csv: tells a spreadsheet that this is UTF-8; only at the start of a file
};

/// Writes the rows as they are read, and returns how many. `snapshot` is the one that the result came
/// from. A write prints nothing; for a count or a plan, which have no matches, kwic gives a table.
std::uint64_t write_result(Result& result, const Snapshot& snapshot, std::ostream& out,
                           const OutputOptions& options = {});

/// The same for rows that have no sentences to show.
void write_rows(const std::vector<Column>& columns, const std::vector<Row>& rows, std::ostream& out,
                const OutputOptions& options = {});

/// A match in its sentence, or in its sentences where it spans several.
struct Concordance {
  struct Piece {
    std::string text;
    bool matched = false;
  };
  std::string sent_id;        // of the first pattern's proplet; the sentence's number if it has none
  std::vector<Piece> pieces;  // together, the text as it was written
  std::size_t keyword = 0;    // the piece that holds the first pattern's proplet
};

/// It has no pieces if the snapshot holds none of the row's matches.
Concordance concordance(const Snapshot& snapshot, const Row& row);

}  // namespace proplet
