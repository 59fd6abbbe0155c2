#pragma once

// Putting an answer into words: its proplets are copied from their first mentions, and LA-speak says them.

#include <proplet/dialogue.hpp>

#include "lang/reason/dialogue/answer.hpp"

namespace proplet::dialogue {

class Wording {
 public:
  /// Takes a hear grammar that names a speak grammar.
  explicit Wording(Grammar grammar) : grammar_(std::move(grammar)) {}

  /// Fills in the answer, its values and its evidence. `star` is that of the question.
  void put(const Answer& answer, Reasoner& reasoner, Workspace& workspace, const Star& star, Reply& reply);

 private:
  std::string speak(Sentence sentence);

  Grammar grammar_;
  std::optional<WordBank> scratch_;  // LA-speak needs a bank, and the asker's may not be changed
  std::size_t spoken_ = 0;
};

}  // namespace proplet::dialogue
