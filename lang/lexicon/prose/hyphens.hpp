#pragma once

#include <absl/container/flat_hash_map.h>

#include "lang/lexicon/prose/conventions.hpp"
#include "lang/lexicon/prose/line.hpp"

namespace proplet::prose {

/// Joins lines. It tells a word that was broken, as gar-/dener, from a compound, as well-/known, by the other
/// words of the text and by the grammar's lexicon. What it is given must outlive it.
class LineJoiner {
 public:
  LineJoiner(const Conventions& conventions, std::span<const Line> text)
      : conventions_(conventions), text_(text) {}

  void append(std::string& paragraph, std::string_view line);

 private:
  enum class Join { without_hyphen, with_hyphen, with_space };

  Join judge(std::string_view before, std::string_view after);
  /// Of a word in small letters, which may have hyphens.
  std::size_t count(const std::string& word);
  void count_words();
  void weigh_hyphens();
  [[nodiscard]] bool knows(const std::string& word) const {
    return conventions_.knows && conventions_.knows(word);
  }

  const Conventions& conventions_;
  std::span<const Line> text_;
  std::optional<absl::flat_hash_map<std::string, std::size_t>> counts_;  // most texts never need them
  bool breaks_words_ = true;  // false of a text that is wrapped only at the hyphens which it has anyway
};

/// Whether the line ends in a hyphen that is attached to a word.
bool ends_in_hyphen(std::string_view line);

}  // namespace proplet::prose
