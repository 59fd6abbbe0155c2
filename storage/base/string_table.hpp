#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string_view>
#include <vector>

namespace proplet::storage {

/// A map from text to a number, which keeps its keys packed in blocks that never move.
class StringTable {
 public:
  static constexpr std::uint32_t absent = UINT32_MAX;

  [[nodiscard]] std::uint32_t find(std::string_view text) const {
    const auto found = numbers_.find(text);
    return found == numbers_.end() ? absent : found->second;
  }
  /// The text must be new. Returns the table's own copy of it.
  std::string_view add(std::string_view text, std::uint32_t number);

  [[nodiscard]] auto begin() const { return numbers_.begin(); }
  [[nodiscard]] auto end() const { return numbers_.end(); }
  [[nodiscard]] std::size_t size() const { return numbers_.size(); }
  [[nodiscard]] std::size_t bytes() const;

 private:
  // Abseil hashes its own view inline, and the standard one through a slow library call.
  struct Hash {
    std::size_t operator()(std::string_view text) const {
      return absl::Hash<absl::string_view>()({text.data(), text.size()});
    }
  };

  absl::flat_hash_map<std::string_view, std::uint32_t, Hash> numbers_;
  std::vector<std::vector<char>> blocks_;
  std::size_t block_bytes_ = 0;
};

}  // namespace proplet::storage
