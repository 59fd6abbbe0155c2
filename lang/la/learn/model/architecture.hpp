#pragma once

// The network that scores a model's choices, as hearing and training both know it.
//
// A word's features are summed to a vector. Layers of LSTMs, one in each direction, mix each word's vector
// with those around it, and from the second on a layer adds to its input. Linear maps of the result give the
// scores of the word's tags, and four vectors. The product of one word's query with another's key scores a
// link between them, and the sum of two other vectors goes through a last layer that scores its relation.

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "lang/la/learn/vectors/kernels.hpp"

namespace proplet::learning {

inline constexpr std::size_t most_tags = 2048;
inline constexpr std::size_t most_relations = 256;

/// Links are classed by their length and direction. Class 0 is that of the root.
inline constexpr std::size_t distance_classes = 32;

inline std::size_t distance_class(std::size_t word, std::size_t head) {
  constexpr std::size_t longest = 41;
  static constexpr auto classes = [] {
    constexpr std::array<std::size_t, 14> starts = {1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 14, 19, 27, longest};
    std::array<std::uint8_t, longest + 1> table{};
    for (std::size_t i = 0; i < starts.size(); ++i)
      std::fill(table.begin() + starts[i], table.end(), static_cast<std::uint8_t>(i + 1));
    return table;
  }();
  return head < word ? classes[std::min(word - head, longest)]
                     : classes[std::min(head - word, longest)] + distance_classes / 2;
}

/// The array `shape`. Each size but the last three is a multiple of 16.
struct Shape {
  std::uint32_t embedding = 0;
  std::uint32_t memory = 0;  // of one direction of a layer
  std::uint32_t link = 0;
  std::uint32_t relation = 0;
  std::uint32_t layers = 0;
  std::uint32_t tags = 0;
  std::uint32_t relations = 0;

  [[nodiscard]] std::size_t context() const { return std::size_t{2} * memory; }
  [[nodiscard]] std::size_t gates() const { return std::size_t{4} * memory; }
  [[nodiscard]] std::size_t input_of(std::size_t layer) const { return layer == 0 ? embedding : context(); }

  // A word's four vectors lie side by side. The first two are rectified, and the first is mapped to its
  // query.
  [[nodiscard]] std::size_t key_at() const { return link; }
  [[nodiscard]] std::size_t dependent_at() const { return std::size_t{2} * link; }
  [[nodiscard]] std::size_t head_at() const { return dependent_at() + relation; }
  [[nodiscard]] std::size_t projection() const { return head_at() + relation; }
  [[nodiscard]] std::size_t misfit_row() const { return round_up(relations, row_multiple); }
  /// A query ends in a score for each class of distance.
  [[nodiscard]] std::size_t query() const { return link + distance_classes; }
};

/// Lays sequences of words out in the rows of one matrix: all first words, then all second ones, and so on.
/// A step of an LSTM is then one multiplication for all sequences.
class Packing {
 public:
  /// The lengths must descend.
  explicit Packing(std::span<const std::size_t> lengths) : starts_(lengths.front() + 1) {
    for (const std::size_t length : lengths) {
      for (std::size_t step = 0; step < length; ++step) ++starts_[step + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  [[nodiscard]] std::size_t rows() const { return starts_.back(); }
  [[nodiscard]] std::size_t steps() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t row(std::size_t step, std::size_t sequence = 0) const {
    return starts_[step] + sequence;
  }
  /// How many sequences reach this step.
  [[nodiscard]] std::size_t width(std::size_t step) const { return starts_[step + 1] - starts_[step]; }
  /// The step that a direction, 0 for forwards, takes in this turn.
  [[nodiscard]] std::size_t step_in(std::size_t turn, std::size_t direction) const {
    return direction == 0 ? turn : steps() - 1 - turn;
  }
  /// How many sequences go on in this turn from the one before.
  [[nodiscard]] std::size_t continued(std::size_t turn, std::size_t direction) const {
    return turn == 0 ? 0 : std::min(width(step_in(turn, direction)), width(step_in(turn - 1, direction)));
  }

 private:
  std::vector<std::size_t> starts_;
};

}  // namespace proplet::learning
