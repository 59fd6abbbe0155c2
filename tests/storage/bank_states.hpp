#pragma once

// What the tests of faults, damage and sharing ask of a bank on disk.

#include <proplet/word_bank.hpp>

#include <map>

#include "tests/support.hpp"

namespace proplet::testing {

/// How many times wider than usual the seeded tests run: PROPLET_TEST_SCALE, or 1.
std::size_t test_scale();

/// Up to `count` times the scale of the numbers below `end`, seeded and ascending.
std::vector<std::size_t> sample_below(std::size_t end, std::size_t count, std::string_view seed);

/// A text that is too long to show when a check fails.
struct State {
  std::string text;
  bool operator==(const State&) const = default;
  friend std::ostream& operator<<(std::ostream& out, const State& state) {
    return out << state.text.substr(0, state.text.find('\n')) << " (" << state.text.size() << " bytes)";
  }
};
inline const State no_bank{"no bank"};

/// All that can be read, through the sentences and through the token lines; or no_bank.
State state_of(const WordBank& bank);
State state_of(const std::filesystem::path& path);

/// The names in a closed bank's folder that it does not need, separated by spaces.
std::string litter_in(const std::filesystem::path& path);

/// Files by relative path, with their content.
using Image = std::map<std::string, std::string>;
Image image_of(const std::filesystem::path& folder);
/// Leaves only the image in the folder.
void restore(const Image& image, const std::filesystem::path& folder);

/// Writes a bank with a treebank, heard and inserted text, a deleted document, full pages of members, and
/// commits that are only in the write-ahead log, as a killed writer leaves them.
void make_varied_bank(const std::filesystem::path& path);

}  // namespace proplet::testing
