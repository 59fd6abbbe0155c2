#pragma once

// The C library's exp and log round differently from one processor or version to the next. These do not.

#include <algorithm>
#include <bit>
#include <cstdint>

namespace proplet::learning {

inline constexpr float log_of_two = 0.69314718F;

/// To five digits, for x from -30 to 80. Anything else, even a non-number, is taken for one of these bounds.
inline float exponential(float x) {
  constexpr int exponent_bias = 127;
  x = x > -30 ? std::min(x, 80.0F) : -30;
  const int exponent = static_cast<int>(x / log_of_two + (exponent_bias + 0.5F));
  const float rest = x - static_cast<float>(exponent - exponent_bias) * log_of_two;
  const float series = 1 + rest * (1 + rest * (0.5F + rest * (1 / 6.0F + rest * (1 / 24.0F + rest / 120))));
  return series * std::bit_cast<float>(exponent << 23);
}

/// For positive x, to four places.
inline float logarithm(float x) {
  const auto bits = std::bit_cast<std::int32_t>(x);
  const auto mantissa = std::bit_cast<float>((bits & 0x7FFFFF) | 0x3F800000);
  const float ratio = (mantissa - 1) / (mantissa + 1);
  const float square = ratio * ratio;
  return static_cast<float>((bits >> 23) - 127) * log_of_two +
         2 * ratio * (1 + square * (1 / 3.0F + square * (1 / 5.0F + square / 7)));
}

}  // namespace proplet::learning
