#ifdef __x86_64__

#include <immintrin.h>

#include <algorithm>
#include <cstring>

#include "lang/la/learn/vectors/kernels.hpp"

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#include "lang/la/learn/vectors/generic_kernels.hpp"

namespace proplet::learning {
namespace {

struct Avx2 {
  using Floats = float __attribute__((vector_size(32)));
  using Integers = std::int32_t __attribute__((vector_size(32)));
  static constexpr std::size_t tile_width = 2;
  static constexpr std::size_t float_tile_height = 6;
  static constexpr std::size_t byte_tile_height = 4;

  static Floats multiply_add(Floats a, Floats b, Floats sum) { return _mm256_fmadd_ps(a, b, sum); }
  static Floats larger(Floats a, Floats b) { return _mm256_max_ps(a, b); }
  static Floats smaller(Floats a, Floats b) { return _mm256_min_ps(a, b); }
  static Floats root(Floats a) { return _mm256_sqrt_ps(a); }
  static float largest_lane(Floats a) {
    const __m128 four = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    return std::max(std::max(four[0], four[1]), std::max(four[2], four[3]));
  }

  static Integers add_byte_products(Integers sums, Integers inputs, Integers weights) {
    const __m256i pairs = _mm256_maddubs_epi16(__m256i(inputs), __m256i(weights));
    return sums + Integers(_mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
  }
  static Integers load_bytes(const std::int8_t* from) {
    return Integers(_mm256_cvtepi8_epi32(_mm_loadu_si64(from)));
  }
  static void store_bytes(std::uint8_t* to, Integers values) {
    const __m128i shorts = _mm_packs_epi32(_mm256_castsi256_si128(__m256i(values)),
                                           _mm256_extracti128_si256(__m256i(values), 1));
    _mm_storeu_si64(to, _mm_packus_epi16(shorts, shorts));
  }
};

}  // namespace

constinit const Kernels avx2_kernels = GenericKernels<Avx2>::table("avx2");

}  // namespace proplet::learning

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
