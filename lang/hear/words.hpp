#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace proplet::hearing {

struct Word {
  std::string surface;  // to look up
  std::size_t begin;    // its bytes in the input
  std::size_t end;
};

/// How a grammar wants its input cut into words. Space always separates them.
struct Tokeniser {
  bool splits_letters = false;
  bool lowers_first_word = false;
  std::vector<std::string> punctuation;  // each is a word wherever it stands; longest first
  std::vector<std::pair<std::string, std::string>> respellings;

  /// `text` must be UTF-8.
  [[nodiscard]] std::vector<Word> split(std::string_view text) const;
};

}  // namespace proplet::hearing
