#pragma once

// What a sentence's text has, and its proplets and meta lack. It is stored as the sentence's `source`, so
// this is a storage format. It is empty for most sentences, and else lines that start with a letter:
//
//   C<names>           the columns, if they are not the standard ten
//   W<names>           the same, for columns that the file did not declare
//   N                  there is no tree: HEAD is `_`, or a placeholder that has its F line
//   U                  LEMMA is `_` throughout
//   K                  some FEATS are not in alphabetical order, so export must keep their order
//   D<code>\t<code>... DEPS, unless it is `_` throughout. A code is empty or missing for HEAD:DEPREL,
//                      `+REST` for HEAD:DEPREL followed by REST, `_` for itself, and else `=CELL`
//   O<n> <line>        a comment that is no meta pair, before pair n
//   M<n> <line>        the spelling of meta pair n
//   L<n> <line>        a range, an empty node or a comment, before word n
//   F<n> <cell>        the spelling of a cell, where n is 10 * word + column
//
// Pairs, words and columns count from 0.

#include <map>
#include <optional>
#include <string>

#include "lang/io/conllu/parser.hpp"

namespace proplet::corpus::conllu {

enum class Flag : char { no_tree = 'N', no_lemmas = 'U', unsorted_feats = 'K' };

class ResidueWriter {
 public:
  void clear() { text_.clear(); }
  [[nodiscard]] const std::string& text() const { return text_; }

  void add_flag(Flag flag);
  void add_layout(const Layout& layout);
  void add_deps(const ParsedSentence& sentence);
  void add_odd_comment(std::size_t before_pair, std::string_view line) { add('O', before_pair, line); }
  void add_meta_spelling(std::size_t pair, std::string_view line) { add('M', pair, line); }
  void add_kept_line(const KeptLine& line) { add('L', line.before_word, line.text); }
  void add_cell_spelling(std::size_t word, Column column, std::string_view cell) {
    add('F', word * standard_columns + column, cell);
  }

 private:
  void add(char letter, std::size_t number, std::string_view text);

  std::string text_;
};

/// False if no CoNLL-U could have left this source, so that an export with it might not load.
bool is_sound_residue(std::string_view source);

/// The source of a sentence that has got more meta pairs, from this position on.
std::string with_pairs_inserted(std::string_view source, std::size_t position, std::size_t pairs);

/// Views of a source, which must outlive it. What it cannot read it ignores, since a source may come from a
/// file that someone has edited.
class Residue {
 public:
  using Lines = std::multimap<std::size_t, std::string_view>;

  explicit Residue(std::string_view source);

  [[nodiscard]] bool has(Flag flag) const {
    return flags_.find(static_cast<char>(flag)) != std::string::npos;
  }
  [[nodiscard]] const Layout& layout() const;
  [[nodiscard]] const Lines& odd_comments() const { return odd_comments_; }
  [[nodiscard]] const Lines& kept_lines() const { return kept_lines_; }
  [[nodiscard]] std::optional<std::string_view> meta_spelling(std::size_t pair) const;
  [[nodiscard]] std::optional<std::string_view> cell_spelling(std::size_t word, Column column) const;
  void spell_deps(std::size_t word, std::string_view head_cell, std::string_view deprel_cell,
                  std::string& out) const;

 private:
  std::string flags_;
  std::optional<Layout> layout_;
  std::vector<std::string_view> deps_codes_;
  Lines odd_comments_;
  Lines meta_spellings_;
  Lines kept_lines_;
  Lines cell_spellings_;
};

}  // namespace proplet::corpus::conllu
