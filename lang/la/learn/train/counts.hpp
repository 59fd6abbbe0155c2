#pragma once

#include <algorithm>
#include <map>
#include <vector>

namespace proplet::learning {

template <class Item>
class Counts {
 public:
  void add(const Item& item, std::size_t times = 1) { counts_[item] += times; }
  [[nodiscard]] const std::map<Item, std::size_t>& all() const { return counts_; }

  /// The commonest come first, and of equally common ones the lowest.
  [[nodiscard]] std::vector<Item> commonest(std::size_t most, std::size_t least_count = 1) const {
    std::vector<std::pair<Item, std::size_t>> ranked(counts_.begin(), counts_.end());
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<Item, std::size_t>::second);
    std::vector<Item> items;
    for (const auto& [item, count] : ranked) {
      if (items.size() < most && count >= least_count) items.push_back(item);
    }
    return items;
  }

 private:
  std::map<Item, std::size_t> counts_;
};

}  // namespace proplet::learning
