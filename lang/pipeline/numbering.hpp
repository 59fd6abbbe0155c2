#pragma once

// The numbers that the next sentence goes on from: its prn, and the grammar's counters such as idy.

#include <proplet/word_bank.hpp>

#include "lang/la/hear/program.hpp"

namespace proplet::hearing {

class Numbering {
 public:
  /// Goes on from what the bank holds in any document, so that no number comes twice. `bank` may be null.
  Numbering(const Program& program, const Snapshot* bank);

  /// Gives the next numbers to a sentence that was derived with numbers from 1.
  void number(Sentence& sentence) const;
  /// Moves past the numbers that the sentence has kept.
  void pass(const Sentence& sentence);
  /// Writes the counts into the meta of the last sentence passed, if they would be hard to find without.
  void leave_note(Sentence& last) const;

  Prn next_prn = 1;
  std::vector<std::uint64_t> counts;  // the last value of each counter

 private:
  /// What a search from the end of the bank would find of one counter.
  struct Trail {
    std::uint64_t highest = 0;
    std::size_t sentences = 0;  // that it would read
  };

  [[nodiscard]] const std::string& attribute(std::size_t counter) const {
    return program_->attributes[program_->counters[counter].attribute];
  }

  const Program* program_;
  std::vector<Trail> trails_;
};

}  // namespace proplet::hearing
