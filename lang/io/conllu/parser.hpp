#pragma once

#include <proplet/error.hpp>

#include <span>

#include "lang/io/conllu/layout.hpp"
#include "lang/io/conllu/lines.hpp"

namespace proplet::corpus::conllu {

struct Fault {
  std::uint64_t line = 0;
  std::string cause;
  ErrorKind kind = ErrorKind::input;
};

enum class HeadSpelling : std::uint8_t {
  usual,
  open,  // `_`, in a sentence where other words have a head
  self,  // a root that names itself, as spaCy's tokens do
};

struct Word {
  Cells cells;  // a column that the file lacks is `_`
  std::uint64_t line = 0;
  std::uint32_t number = 0;
  std::uint32_t parent = 0;  // 1 + the index of its head; 0 for none
  HeadSpelling head_spelling = HeadSpelling::usual;
};

/// A range, an empty node, or a comment among the words.
struct KeptLine {
  std::size_t before_word = 0;
  std::string_view text;
};

/// One sentence, as views of its lines.
struct ParsedSentence {
  std::vector<Line> comments;
  std::vector<Word> words;
  std::vector<std::string_view> other_cells;  // of the columns of the project's own, word by word
  std::vector<KeptLine> kept_lines;
  bool has_tree = true;
  bool has_placeholder_heads = false;
};

/// Splits a sentence into cells and checks its tree. It keeps its memory from one sentence to the next.
class SentenceParser {
 public:
  /// In a file that has shown placeholders for heads, even a short sentence is taken to have them.
  explicit SentenceParser(bool expects_placeholders = false) : expects_placeholders_(expects_placeholders) {}

  /// If there is no fault, sentence() is valid until the next call. It may have no words but comments.
  std::optional<Fault> parse(std::span<const Line> lines, const Layout& layout);
  [[nodiscard]] const ParsedSentence& sentence() const { return sentence_; }

 private:
  std::optional<Fault> add_word_line(const Line& line, const Layout& layout);
  std::size_t split_cells(std::string_view line, const Layout& layout, Cells& cells);
  [[nodiscard]] std::optional<Fault> check_number(const Word& word, bool is_number) const;
  std::optional<Fault> resolve_heads();
  std::optional<Fault> find_cycle();

  bool expects_placeholders_;
  ParsedSentence sentence_;
  std::vector<std::uint32_t> cell_ends_;
  std::vector<std::uint32_t> reached_from_;
};

}  // namespace proplet::corpus::conllu
