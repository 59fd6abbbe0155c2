#ifdef __x86_64__

// GCC 12 takes the undefined vectors in its own header for a mistake.
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

#include <algorithm>
#include <cstring>

#include "lang/la/learn/vectors/kernels.hpp"

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512bw,avx512vnni"))), apply_to = function)
#else
#pragma GCC target("avx512f,avx512bw,avx512vnni")
#endif

#include "lang/la/learn/vectors/generic_kernels.hpp"

namespace proplet::learning {
namespace {

struct Avx512 {
  using Floats = float __attribute__((vector_size(64)));
  using Integers = std::int32_t __attribute__((vector_size(64)));
  static constexpr std::size_t tile_width = 4;
  static constexpr std::size_t float_tile_height = 6;
  static constexpr std::size_t byte_tile_height = 6;

  static Floats multiply_add(Floats a, Floats b, Floats sum) { return _mm512_fmadd_ps(a, b, sum); }
  static Floats larger(Floats a, Floats b) { return _mm512_max_ps(a, b); }
  static Floats smaller(Floats a, Floats b) { return _mm512_min_ps(a, b); }
  static Floats root(Floats a) { return _mm512_sqrt_ps(a); }
  static float largest_lane(Floats a) { return _mm512_reduce_max_ps(a); }

  /// Given the intrinsic, GCC 12 copies each sum to another register and back.
  static Integers add_byte_products(Integers sums, Integers inputs, Integers weights) {
    asm("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(inputs), "v"(weights));
    return sums;
  }
  static Integers load_bytes(const std::int8_t* from) {
    return Integers(_mm512_cvtepi8_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from))));
  }
  static void store_bytes(std::uint8_t* to, Integers values) {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm512_cvtepi32_epi8(__m512i(values)));
  }
};

}  // namespace

constinit const Kernels avx512_kernels = GenericKernels<Avx512>::table("avx512");

}  // namespace proplet::learning

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
