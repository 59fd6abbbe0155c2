#pragma once

// The kinds of line in a file, and where its sentences end.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lang/io/text/pieces.hpp"

namespace proplet::corpus::conllu {

struct Line {
  std::string_view text;  // without its line end
  std::uint64_t number = 0;
};

inline bool is_blank(std::string_view line) { return trimmed(line).empty(); }

/// A spreadsheet may have put it in quotes.
inline bool is_comment(std::string_view line) {
  if (line.starts_with(' ')) line = trimmed(line);
  return line.starts_with('#') || line.starts_with("\"#");
}

/// The 3 of a line whose ID is 3, 3-4 or 3.1.
std::optional<std::uint32_t> leading_number(std::string_view line);

struct Meta {
  std::string_view key;
  std::string_view value;
};

/// Of a comment `# KEY = value`.
std::optional<Meta> read_meta(std::string_view comment);
/// The usual spelling of that comment, without a line end.
void spell_meta(Meta meta, std::string& out);
/// Of a comment `# newdoc id = ID`, the id; of a bare `# newdoc`, "".
std::optional<std::string_view> new_document_id(std::string_view comment);

/// Cuts whole lines into sentences. A blank line ends one, unless it has only had comments so far, or
/// the next line carries on its numbering.
class SentenceSplitter {
 public:
  SentenceSplitter(std::string_view text, std::uint64_t first_line) : rest_(text), number_(first_line) {}

  /// False at the end. `ids_come_first` is false for columns in another order.
  bool next(bool ids_come_first);

  /// The sentence's lines, less the blank ones. At the end of a file they may all be comments.
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// All its text, with the blank lines.
  [[nodiscard]] std::string_view text() const { return text_; }
  /// The number of a blank line among its words, or 0.
  [[nodiscard]] std::uint64_t inner_blank_line() const { return inner_blank_line_; }

 private:
  std::string_view rest_;
  std::uint64_t number_;
  std::vector<Line> lines_;
  std::string_view text_;
  std::uint64_t inner_blank_line_ = 0;
};

/// The offset of the last line that surely starts a sentence, or 0. It looks no further back than it must
/// to judge the lines from the offset `from` on.
std::size_t last_sentence_start(std::string_view text, std::size_t from);

}  // namespace proplet::corpus::conllu
