#pragma once

#include <absl/container/flat_hash_map.h>

#include <utility>
#include <vector>

namespace proplet::engine {

/// A hash map that splits into many once it is large. One table of millions of entries would take a
/// second to grow, and a query could not be stopped meanwhile.
template <class Key, class Value>
class SplitMap {
 public:
  using Part = absl::flat_hash_map<Key, Value>;

  /// The key's value, and whether it has just been added.
  template <class Lookup>
  std::pair<Value&, bool> find_or_add(const Lookup& key) {
    if (size_ == split_size && parts_.size() == 1) [[unlikely]]
      split();
    Part& part = part_of(key);
    const std::size_t capacity = part.capacity();
    const auto [entry, added] = part.try_emplace(key);
    if (added) {
      ++size_;
      capacity_ += part.capacity() - capacity;
    }
    return {entry->second, added};
  }

  /// Calls `visit(key, value)` for each entry, in no order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const Part& part : parts_) {
      for (const auto& [key, value] : part) visit(key, value);
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Of the tables, less what their keys point to.
  [[nodiscard]] std::size_t bytes() const { return capacity_ * (sizeof(typename Part::value_type) + 1); }

 private:
  static constexpr std::size_t split_size = 100'000;
  static constexpr unsigned part_bits = 8;

  // A table places its keys by the low bits of their hashes, so the parts go by the high ones.
  template <class Lookup>
  Part& part_of(const Lookup& key) {
    return parts_.size() == 1 ? parts_.front() : parts_[typename Part::hasher()(key) >> (64 - part_bits)];
  }

  void split() {
    const std::vector<Part> whole = std::exchange(parts_, std::vector<Part>(std::size_t{1} << part_bits));
    for (const auto& entry : whole.front()) part_of(entry.first).insert(entry);
    capacity_ = 0;
    for (const Part& part : parts_) capacity_ += part.capacity();
  }

  std::vector<Part> parts_ = std::vector<Part>(1);
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace proplet::engine
