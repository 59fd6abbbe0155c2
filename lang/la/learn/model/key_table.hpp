#pragma once

// A model stores no words, only their hashes.

#include <optional>

#include "lang/la/learn/model/model_file.hpp"

namespace proplet::learning {

using Key = std::uint64_t;

constexpr Key mix(Key key, std::uint64_t value) {
  key = (key ^ value) * 0x9E3779B97F4A7C15U;
  return key ^ (key >> 29U);
}

constexpr Key mix(Key key, std::u32string_view characters) {
  for (const char32_t character : characters) key = mix(key, character);
  return mix(key, characters.size());
}

/// The hash of numbers and texts. The first number says what kind of fact the others are.
constexpr Key key_of(std::uint64_t kind, const auto&... parts) {
  Key key = mix(0x2545F4914F6CDD1DU, kind);
  ((key = mix(key, parts)), ...);
  return key;
}

/// A hash table in a model's array, with linear probing. The high half of a key chooses the first slot. The
/// low half, with its lowest bit set, is kept in the slot, and a slot with 0 there is free.
class KeyTable {
 public:
  KeyTable(const ModelFile& file, std::string_view name) : slots_(file.array<Slot>(name)) {
    file.require(!slots_.empty() && slots_.back().check == 0, name);
  }

  [[nodiscard]] std::optional<std::uint32_t> find(Key key) const {
    for (std::size_t at = first_slot(key, slots_.size()); slots_[at].check != 0; ++at) {
      if (slots_[at].check == check_of(key)) return slots_[at].value;
    }
    return std::nullopt;
  }

  /// Lets the waits for several keys overlap.
  void prefetch(Key key) const { __builtin_prefetch(&slots_[first_slot(key, slots_.size())]); }

  static void write(const std::map<Key, std::uint32_t>& entries, const std::string& name,
                    ModelWriter& writer) {
    // A search does not wrap round, so the table grows until its last slot stays free.
    for (std::size_t size = entries.size() * 5 / 4 + 1;; size += size / 64 + 1) {
      std::vector<Slot> slots(size);
      for (const auto& [key, value] : entries) {
        std::size_t at = first_slot(key, size);
        while (at + 1 < size && slots[at].check != 0) ++at;
        slots[at] = {check_of(key), value};
      }
      if (slots.back().check == 0) return writer.set(name, slots);
    }
  }

 private:
  struct Slot {
    std::uint32_t check = 0;
    std::uint32_t value = 0;
  };

  /// The last slots only take what flows over from those before them.
  static std::size_t first_slot(Key key, std::size_t size) {
    return (key >> 32U) * (size - size / 64) >> 32U;
  }
  static std::uint32_t check_of(Key key) { return static_cast<std::uint32_t>(key) | 1U; }

  std::span<const Slot> slots_;
};

}  // namespace proplet::learning
