#pragma once

// What Python knows as a sentence and a proplet. They carry all that their attributes need, and hold no bank.

#include <memory>
#include <proplet/word_bank.hpp>

namespace proplet::python {

struct PlacedSentence {
  Sentence sentence;
  Comments document{};
};

using SharedSentence = std::shared_ptr<PlacedSentence>;

struct Word {
  SharedSentence place;
  std::size_t index = 0;

  [[nodiscard]] const Proplet& proplet() const { return place->sentence.proplets.at(index); }
  [[nodiscard]] std::vector<Value> values(std::string_view attribute) const {
    return values_of(proplet(), attribute, place->sentence, place->document);
  }
  /// The same word, with no more of its sentence than its attributes show. A token line may have millions.
  [[nodiscard]] Word trimmed() const;
};

SharedSentence place(const Snapshot& snapshot, Sentence sentence);
/// None if the bank has no such proplet.
std::optional<Word> read_word(const Snapshot& snapshot, Address address);

}  // namespace proplet::python
