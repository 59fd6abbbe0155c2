#pragma once

#include <proplet/word_bank.hpp>

namespace proplet::tools::shell {

struct Completions {
  std::string begun;               // the part of the word that is there already
  std::vector<std::string> words;  // each starts with it; sorted
  std::string ending{};            // what follows the word once it is the only one, such as ": "
  bool more = false;               // there are more words than these
};

/// The ways to go on from `typed`, which is all of the input before the cursor.
Completions complete(std::string_view typed, const std::optional<Snapshot>& bank);

/// The longest text, of whole characters, that can be added whichever word is meant.
std::string certain_addition(const Completions& completions);

}  // namespace proplet::tools::shell
