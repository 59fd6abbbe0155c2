// Keyword in context: a line for each match, with the first pattern's words one below the other.

#include <algorithm>

#include "lang/output/row_writer.hpp"
#include "storage/text.hpp"

namespace proplet::output {
namespace {

/// Printable text in pieces, of which the matched ones have their brackets already.
using Pieces = std::vector<Concordance::Piece>;

enum class End { left, right };

std::size_t width_of(const Pieces& pieces) {
  std::size_t width = 0;
  for (const auto& piece : pieces) width += text::display_width(piece.text);
  return width;
}

/// The length in bytes of the character at that end.
std::size_t character_length(std::string_view text, End end) {
  const auto continues = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; };
  std::size_t length = 1;
  while (length < text.size() && continues(text[end == End::left ? length : text.size() - length])) ++length;
  return length;
}

/// Cuts one end off, and puts an ellipsis there, if the pieces are wider than `room`.
void shorten(Pieces& pieces, std::size_t room, End end) {
  std::size_t width = width_of(pieces);
  if (width <= room) return;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    std::string& piece = pieces[end == End::left ? i : pieces.size() - 1 - i].text;
    std::string_view rest = piece;
    while (width >= room && !rest.empty()) {
      const std::size_t length = character_length(rest, end);
      width -= text::display_width(rest.substr(end == End::left ? 0 : rest.size() - length, length));
      rest = rest.substr(end == End::left ? length : 0, rest.size() - length);
    }
    piece = std::string(rest);
  }
  pieces.insert(end == End::left ? pieces.begin() : pieces.end(), {"…"});
}

class KwicWriter final : public RowWriter {
 public:
  KwicWriter(Snapshot snapshot, const OutputOptions& options)
      : snapshot_(std::move(snapshot)), options_(options) {}

  void write(const Row& row, std::string& text) override {
    const Concordance found = concordance(snapshot_, row);
    Line& line = held_.emplace_back();
    line.id = {{printable(found.sent_id)}};
    for (std::size_t i = 0; i < found.pieces.size(); ++i) {
      const auto& [piece, matched] = found.pieces[i];
      (i < found.keyword ? line.before : line.after)
          .push_back({matched ? '[' + printable(piece) + ']' : printable(piece), matched});
    }
    if (options_.width > 0) {
      // The ids of one corpus differ at their ends.
      shorten(line.id, line_width() / 5, End::left);
      shorten(line.before, line_width() * 7 / 20, End::left);
    }
    id_width_ = std::max(id_width_, width_of(line.id));
    before_width_ = std::max(before_width_, width_of(line.before));
    if (held_.size() >= rows_per_block) finish(text);
  }

  void finish(std::string& text) override {
    const std::size_t keyword_column = id_width_ + 2 + before_width_;
    for (Line& line : held_) {
      if (options_.width > 0) shorten(line.after, line_width() - keyword_column, End::right);
      append(line.id, text);
      text.append(keyword_column - width_of(line.id) - width_of(line.before), ' ');
      append(line.before, text);
      append(line.after, text);
      text += '\n';
    }
    held_.clear();
  }

 private:
  struct Line {
    Pieces id;
    Pieces before;
    Pieces after;  // the keyword and all that follows it
  };

  [[nodiscard]] std::size_t line_width() const { return std::max<std::size_t>(options_.width, 20); }

  void append(const Pieces& pieces, std::string& text) const {
    for (const auto& piece : pieces) {
      const bool highlight = piece.matched && options_.colour;
      text.append(highlight ? "\x1b[1;31m" : "").append(piece.text).append(highlight ? "\x1b[0m" : "");
    }
  }

  Snapshot snapshot_;
  OutputOptions options_;
  std::vector<Line> held_;
  std::size_t id_width_ = 0;
  std::size_t before_width_ = 0;
};

}  // namespace

std::unique_ptr<RowWriter> kwic_writer(const Snapshot& snapshot, const OutputOptions& options) {
  return std::make_unique<KwicWriter>(snapshot, options);
}

}  // namespace proplet::output
