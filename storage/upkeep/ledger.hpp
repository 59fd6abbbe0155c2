#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <vector>

namespace proplet::storage {

inline std::uint64_t fold(std::uint64_t digest, std::uint64_t number) {
  digest = (digest ^ number) * 0x9e37'79b9'7f4a'7c15U + 1;
  return digest ^ (digest >> 29U);
}

/// Compares two lists of facts that come in different orders, in a fixed amount of memory.
///
/// In a first reading, each side adds the digests of its facts into cells, which their subjects choose. If
/// the sides differ, a second reading keeps the facts of a few unequal cells. Each side has one thread.
class Ledger {
 public:
  enum Side : std::uint8_t { original, copy };
  using Subject = std::pair<std::uint64_t, std::uint64_t>;
  struct Entry {
    std::uint64_t count = 0;
    std::uint64_t content = 0;
    std::uint32_t label = 0;  // helps to describe it
  };
  struct Difference {
    Subject subject;
    Entry original, copy;
  };

  void enter(Side side, Subject subject, Entry entry) {
    const std::uint64_t name = fold(fold(fold(0, subject.first), subject.second), 0);
    const std::size_t cell = name >> (64 - cell_bits);
    if (suspect_.empty()) {
      sums_[side][cell] += entry.count * (fold(fold(name, entry.content), 0) | 1U);
    } else if (suspect_[cell]) {
      Entry& kept = kept_[side][subject];
      kept = {kept.count + entry.count, kept.content + entry.content, entry.label};
    }
  }
  /// A side that could not be read to its end would differ in all the rest, so none of it is compared.
  void give_up(Side side) { given_up_[side] = true; }

  /// Ends the first reading. True if it takes a second to tell the differences.
  bool narrow_down(std::size_t most_cells);
  /// After the second, in order of subjects.
  [[nodiscard]] std::vector<Difference> differences() const;

 private:
  static constexpr unsigned cell_bits = 16;
  using Sums = std::vector<std::uint64_t>;

  std::array<Sums, 2> sums_{Sums(1U << cell_bits), Sums(1U << cell_bits)};
  std::array<bool, 2> given_up_{};
  std::vector<bool> suspect_;
  std::array<absl::flat_hash_map<Subject, Entry>, 2> kept_;
};

}  // namespace proplet::storage
