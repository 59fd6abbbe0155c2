#pragma once

#include <span>

#include "lang/io/conllu/layout.hpp"

namespace proplet::corpus::vrt {

/// What the columns of a vertical file hold, and how its words are spelt as CoNLL-U.
class Columns {
 public:
  /// A name that CoNLL-U has no column for becomes a key of MISC.
  explicit Columns(std::vector<std::string> names);
  /// For a file that does not name them, from the third cells of its first sentence.
  static Columns guess(std::size_t count, std::span<const std::string> third_cells);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// Why no file can have these, or "".
  [[nodiscard]] std::string fault() const;
  /// There are as many cells as names.
  void spell(std::span<const std::string> cells, std::size_t number, bool has_space_after,
             std::string& out) const;

 private:
  std::vector<std::string> names_;
  std::vector<conllu::Column> columns_;
  std::vector<bool> holds_sets_;
};

}  // namespace proplet::corpus::vrt
