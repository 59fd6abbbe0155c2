#include <algorithm>
#include <cmath>
#include <cstring>

#include "lang/la/learn/vectors/kernels.hpp"
// The generic kernels rely on the headers above.
#include "lang/la/learn/vectors/generic_kernels.hpp"

namespace proplet::learning {
namespace {

/// The compiler turns these vectors into whatever the processor has, such as SSE2 or NEON.
struct Portable {
  using Floats = float __attribute__((vector_size(16)));
  using Integers = std::int32_t __attribute__((vector_size(16)));
  static constexpr std::size_t tile_width = 2;
  static constexpr std::size_t float_tile_height = 4;
  static constexpr std::size_t byte_tile_height = 4;

  static Floats multiply_add(Floats a, Floats b, Floats sum) { return a * b + sum; }
  static Floats larger(Floats a, Floats b) { return a > b ? a : b; }
  static Floats smaller(Floats a, Floats b) { return a < b ? a : b; }
  static Floats root(Floats a) {
    return Floats{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
  }
  static float largest_lane(Floats a) { return std::max(std::max(a[0], a[1]), std::max(a[2], a[3])); }

  /// Each lane holds four bytes. They are multiplied in pairs, whose sums fit into 16 bits.
  static Integers add_byte_products(Integers sums, Integers inputs, Integers weights) {
    using Shorts = std::int16_t __attribute__((vector_size(16)));
    using UnsignedShorts = std::uint16_t __attribute__((vector_size(16)));
    using UnsignedIntegers = std::uint32_t __attribute__((vector_size(16)));
    const Shorts low = (Shorts(inputs) & 0xFF) * (Shorts(UnsignedShorts(weights) << 8) >> 8);
    const Shorts high = (Shorts(inputs) >> 8) * (Shorts(weights) >> 8);
    const auto pairs = Integers(UnsignedShorts(low) + UnsignedShorts(high));
    return sums + (pairs >> 16) + (Integers(UnsignedIntegers(pairs) << 16) >> 16);
  }
  static Integers load_bytes(const std::int8_t* from) { return Integers{from[0], from[1], from[2], from[3]}; }
  static void store_bytes(std::uint8_t* to, Integers values) {
    for (int lane = 0; lane < 4; ++lane) to[lane] = static_cast<std::uint8_t>(values[lane]);
  }
};

}  // namespace

constinit const Kernels portable_kernels = GenericKernels<Portable>::table("portable");

}  // namespace proplet::learning
