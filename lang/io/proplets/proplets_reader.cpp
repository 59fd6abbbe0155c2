// Reads files of bracket notation.

#include <utility>

#include "lang/io/proplets/record_loader.hpp"
#include "query/parse/parser.hpp"

namespace proplet::corpus {
namespace {

/// Whether a bracket is open at the end of the line. This only cuts the file into pieces for the parser.
bool ends_open(std::string_view line, bool open) {
  bool in_quotes = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    if (c == '"') {
      in_quotes = !in_quotes;
    } else if (in_quotes) {
      if (c == '\\') ++at;
    } else if (c == '[' || c == ']') {
      open = c == '[';
    } else if (c == '-' && line.substr(at).starts_with("--")) {
      break;
    }
  }
  return open;
}

bool starts_record(std::string_view line) {
  const std::size_t first = line.find_first_not_of(" \t");
  return first != std::string_view::npos && line[first] == '[';
}

}  // namespace

void read_proplets(TextInput& input, LoadContext& context) {
  RecordLoader loader(input, CorpusFormat::proplets, context);
  syntax::SourceText piece;
  const auto hand_over = [&] { loader.add(std::exchange(piece, {}), syntax::parse_proplets); };
  bool open = false;
  while (const auto line = input.read_line()) {
    // A bracket that is never closed spoils no more than its own record.
    if (open && (starts_record(*line) || piece.text.size() > max_line_bytes)) {
      hand_over();
      open = false;
    }
    if (!open) piece = {{}, input.name(), input.line_number()};
    piece.text.reserve(line->size() + 1);
    piece.text.append(*line) += '\n';
    open = ends_open(*line, open);
    if (!open) hand_over();
  }
  if (open) hand_over();
  loader.finish();
}

}  // namespace proplet::corpus
