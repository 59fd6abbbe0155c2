#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace proplet::learning {

/// SplitMix64. The standard library's distributions and shuffle differ between its makers, and would give
/// different models from one seed.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }
  /// From 0 to just under 1.
  float share() { return static_cast<float>(next() >> 40U) / (1U << 24U); }
  bool chance(float likelihood) { return share() < likelihood; }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[next() % i]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace proplet::learning
