#pragma once

// Steels' parsing algorithms 1.1, 2.1, 2.2 and 3.1, as one.

#include <proplet/complete.hpp>

#include "lang/la/complete/language.hpp"

namespace proplet::completing {

inline constexpr std::size_t max_input_words = 10'000;

/// A word of the input. A procedure's node stands for its output too.
struct Node {
  static constexpr std::size_t none = SIZE_MAX;

  std::string surface;
  Entry entry;
  std::vector<std::size_t> inputs{};  // in the order of the rule
  std::size_t taker = none;           // the procedure that it is an input of

  [[nodiscard]] bool is_bracket() const {
    return entry.role == Entry::Role::opening || entry.role == Entry::Role::closing;
  }
};

struct Structure {
  std::vector<Node> nodes;  // in word order
  std::size_t root = 0;

  /// As messages name a word: "'SOM' (word 2)".
  [[nodiscard]] std::string place(std::size_t node) const;
};

/// Throws an input error if a word is unknown or the input is ungrammatical. `text` must be NFC.
Structure parse(const Language& language, std::string_view text, const CompleteOptions& options);

}  // namespace proplet::completing
