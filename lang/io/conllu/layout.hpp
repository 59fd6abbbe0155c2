#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace proplet::corpus::conllu {

enum Column : std::uint8_t { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc, other };

inline constexpr std::size_t standard_columns = 10;
/// CoNLL-X files often lack the last two.
inline constexpr std::size_t short_conllx_columns = 8;
inline constexpr std::string_view layout_key = "global.columns";
/// A column of a project's own becomes the attribute `col.NAME`.
inline constexpr std::string_view other_column_prefix = "col.";

/// The standard cells of one word, by Column.
using Cells = std::array<std::string_view, standard_columns>;

/// The columns of a file: the standard ten, or those that CoNLL-U Plus declares.
class Layout {
 public:
  Layout();
  /// From names that are separated by spaces.
  explicit Layout(std::string_view names);
  /// For the columns that a tool writes without declaring them.
  static Layout undeclared(std::string_view names);
  /// Of a line `# global.columns = ...`.
  static std::optional<Layout> declared_by(std::string_view line);

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool has(Column column) const;
  [[nodiscard]] bool is_standard() const { return is_standard_; }
  /// True of the standard ones too, which need no declaration.
  [[nodiscard]] bool is_declared() const { return is_declared_; }
  /// Why no word can be read with these columns, or "".
  [[nodiscard]] const std::string& fault() const { return fault_; }
  /// The names, separated by spaces.
  [[nodiscard]] std::string spelt() const;
  /// The comment that declares it, with its line end.
  [[nodiscard]] std::string declaration() const;

  /// A word line may end after this many cells.
  [[nodiscard]] std::size_t fewest_cells() const { return fewest_cells_; }
  void allow_short_conllx() { fewest_cells_ = short_conllx_columns; }

 private:
  std::vector<std::string> names_;
  std::vector<Column> columns_;
  std::size_t fewest_cells_ = 0;
  bool is_standard_ = false;
  bool is_declared_ = true;
  std::string fault_;
};

}  // namespace proplet::corpus::conllu
