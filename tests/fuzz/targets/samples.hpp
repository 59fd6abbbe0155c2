#pragma once

// The content that several targets work on.

#include "tests/fuzz/targets/reused_bank.hpp"

namespace proplet::fuzz {

/// Two sentences with all that only an export needs: odd comments, a range, an empty node, DEPS and
/// spellings.
extern const std::string_view odd_treebank;

/// The examples, and some text that hear2 has heard.
const Records& sample_records();

struct SampleText {
  std::string_view grammar;
  std::string_view text;
  bool is_spoken = false;  // the grammar names a speak grammar
};

/// Add to the end only: a kept input of the text target holds an index.
inline constexpr auto sample_texts = std::to_array<SampleText>({
    {"hear1", "Julia sleeps. John sings. Susanne dreams.", true},
    {"hear2",
     "The heavy old car hit a beautiful tree. The car had been speeding. A farmer gave the driver a lift.",
     true},
    {"hear3", "Julia ate the apple on the table behind the tree in the garden."},
    {"abc", "a a a b b b c c c"},
    {"abc2", "a a b b c c"},
    {"ww", "a b b a b b"},
    {"letters", "LOVE", true},
    {"english",
     "Dr. Smith's old dogs don't bark at the man who gave them 3.5 bones. Why did Julia try to sing?", true},
    {"words", "id,text\n1,\"# Dr. Öz's *well-\nknown* mill.[4] See www.example.org!\"\n"},
});

}  // namespace proplet::fuzz
