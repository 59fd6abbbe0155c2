#pragma once

#include "lang/la/learn/train/random.hpp"
#include "lang/la/learn/vectors/matrix.hpp"

namespace proplet::learning {

/// Leaves values out at random, and scales the others up so that their sum is as large as before.
class Dropout {
 public:
  void draw(std::size_t rows, std::size_t columns, float share, Random& random) {
    constexpr std::size_t bytes_in_a_draw = 8;
    const auto threshold = static_cast<std::uint64_t>(share * 256);
    const float factors[2] = {256 / static_cast<float>(256 - threshold), 0};
    factors_.resize(rows, columns);
    for (std::size_t row = 0; row < rows; ++row) {
      for (float* at = factors_[row]; at < factors_[row] + columns; at += bytes_in_a_draw) {
        std::uint64_t bits = random.next();
        for (std::size_t i = 0; i < bytes_in_a_draw; ++i, bits >>= 8U)
          at[i] = factors[(bits & 0xFFU) < threshold ? 1 : 0];
      }
    }
  }

  /// With the factors of one row. `from` and `to` may be the same.
  void apply(const Kernels& kernels, std::size_t row, const float* from, float* to) const {
    kernels.multiply(to, from, factors_[row], factors_.columns());
  }
  void apply(const Kernels& kernels, const Matrix& from, Matrix& to) const {
    to.resize(from.rows(), from.columns());
    for (std::size_t row = 0; row < from.rows(); ++row) apply(kernels, row, from[row], to[row]);
  }

 private:
  Matrix factors_;
};

}  // namespace proplet::learning
