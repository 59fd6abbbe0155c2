#pragma once

#include <absl/container/flat_hash_set.h>
#include <absl/container/node_hash_map.h>

#include "engine/match/term.hpp"

namespace proplet::engine {

/// What one navigation has activated and marked. It holds no page.
class Trail {
 public:
  void clear();

  [[nodiscard]] bool is_activated(const Term& proplet) { return (word_of(proplet) & bit_of(proplet)) != 0; }
  /// True the first time.
  bool activate(const Term& proplet) {
    std::uint64_t& word = word_of(proplet);
    return (std::exchange(word, word | bit_of(proplet)) & bit_of(proplet)) == 0;
  }

  /// `list` tells the attributes apart; `index` is the value's place in its list.
  void mark(const Term& owner, std::uint32_t list, std::size_t index) {
    marks_.insert(key_of(owner, list, index));
  }
  [[nodiscard]] bool is_marked(const Term& owner, std::uint32_t list, std::size_t index) const {
    return marks_.contains(key_of(owner, list, index));
  }
  void drop_marked(const Term& owner, std::uint32_t list, Terms& values) const;

 private:
  using MarkKey = std::tuple<Prn, storage::Slot, std::uint32_t, std::size_t>;

  static MarkKey key_of(const Term& owner, std::uint32_t list, std::size_t index) {
    return {owner.page().first_prn(), owner.index(), list, index};
  }
  static std::uint64_t bit_of(const Term& proplet) { return std::uint64_t{1} << (proplet.index() % 64); }
  std::uint64_t& word_of(const Term& proplet) {
    if (proplet.page().first_prn() != last_page_ || proplet.index() >= last_size_) [[unlikely]]
      turn_to(proplet);
    return last_bits_[proplet.index() / 64];
  }
  void turn_to(const Term& proplet);

  absl::node_hash_map<Prn, std::vector<std::uint64_t>> activated_;  // a bit for each slot, by page
  Prn last_page_ = 0;
  std::uint32_t last_size_ = 0;
  std::uint64_t* last_bits_ = nullptr;
  absl::flat_hash_set<MarkKey> marks_;
};

}  // namespace proplet::engine
