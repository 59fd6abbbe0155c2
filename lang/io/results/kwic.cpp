// Keyword in context: a line for each match, with the first pattern's words one below the other.

#include <algorithm>

#include "lang/io/results/concordancer.hpp"
#include "lang/io/results/row_writer.hpp"
#include "storage/base/printable.hpp"
#include "storage/base/text.hpp"

namespace proplet::output {
namespace {

/// Printable text in pieces, of which the matched ones have their brackets already.
using Pieces = std::vector<Concordance::Piece>;

constexpr std::size_t bytes_per_block = std::size_t{4} << 20U;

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

/// Cuts one end off, and puts an ellipsis there, if the pieces are wider than `room`. It measures from the
/// other end, so a long sentence costs no more than a short one.
void shorten(Pieces& pieces, std::size_t room, End end) {
  const End kept_end = end == End::left ? End::right : End::left;
  if (end == End::left) std::ranges::reverse(pieces);
  std::size_t width = 0;
  std::pair<std::size_t, std::size_t> cut;  // the piece, and how many of its bytes fit beside an ellipsis
  for (std::size_t i = 0; i < pieces.size() && width <= room; ++i) {
    for (std::string_view rest = pieces[i].text; !rest.empty() && width <= room;) {
      const std::size_t length = character_length(rest, kept_end);
      width += text::display_width(rest.substr(end == End::left ? rest.size() - length : 0, length));
      rest = rest.substr(end == End::left ? 0 : length, rest.size() - length);
      if (width < room) cut = {i, pieces[i].text.size() - rest.size()};
    }
  }
  if (width > room) {
    pieces.resize(cut.first + 1);
    std::string& last = pieces.back().text;
    last = last.substr(end == End::left ? last.size() - cut.second : 0, cut.second);
    pieces.push_back({"…"});
  }
  if (end == End::left) std::ranges::reverse(pieces);
}

class KwicWriter final : public RowWriter {
 public:
  KwicWriter(Snapshot snapshot, const OutputOptions& options)
      : concordancer_(std::move(snapshot)), options_(options) {}

  void write(const Row& row, std::string& text) override {
    const Concordance found = concordancer_.line_of(row);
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
    for (const auto& piece : found.pieces) held_bytes_ += piece.text.size();
    if (held_.size() >= rows_per_block || held_bytes_ >= bytes_per_block) finish(text);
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
    held_bytes_ = 0;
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

  Concordancer concordancer_;
  OutputOptions options_;
  std::vector<Line> held_;
  std::size_t held_bytes_ = 0;
  std::size_t id_width_ = 0;
  std::size_t before_width_ = 0;
};

}  // namespace

std::unique_ptr<RowWriter> kwic_writer(const Snapshot& snapshot, const OutputOptions& options) {
  return std::make_unique<KwicWriter>(snapshot, options);
}

}  // namespace proplet::output
