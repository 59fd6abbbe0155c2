#pragma once

// The loops in which hearing and training spend their time, in a version for each instruction set.
//
// All versions hear alike, to the last bit. Matrices are multiplied in integers, no multiplication is fused
// with an addition, and sums of floats have a fixed order. Only `multiply_floats`, which training uses,
// rounds differently in the portable version, because the others fuse there.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace proplet::learning {

/// The length of each row of floats is a multiple of this.
inline constexpr std::size_t row_multiple = 16;
/// The number of outputs of a ByteLayer is a multiple of this.
inline constexpr std::size_t output_multiple = 64;
/// A quantised value is a byte from 1 to 127, and this one stands for zero. With a wider range, AVX2's
/// multiplication of bytes would overflow.
inline constexpr int byte_zero = 64;

constexpr std::size_t round_up(std::size_t size, std::size_t multiple) {
  return (size + multiple - 1) / multiple * multiple;
}

/// Rows of values that belong to something else.
template <class Value>
struct Rows {
  Value* data = nullptr;
  std::size_t stride = 0;

  Value* operator[](std::size_t row) const { return data + row * stride; }
  [[nodiscard]] Rows from(std::size_t row, std::size_t column = 0) const {
    return {data + row * stride + column, stride};
  }
  operator Rows<const Value>() const { return {data, stride}; }
};

/// Adds left × right to the result. The left matrix has two strides, so that it can be read transposed.
struct FloatProduct {
  std::size_t rows;
  std::size_t columns;
  std::size_t depth;
  const float* left;
  std::size_t left_row_stride;
  std::size_t left_depth_stride;
  Rows<const float> right;
  Rows<float> result;
};

/// A linear map with weights of one byte. They lie in blocks of 16 outputs, and within a block in groups
/// of 4 inputs for each output, which is how the processor multiplies them.
struct ByteLayer {
  std::size_t inputs = 0;
  std::size_t outputs = 0;
  const std::int8_t* weights = nullptr;
  // One for each output. An offset is what an input of zeros sums to.
  const std::int32_t* offsets = nullptr;
  const float* scales = nullptr;
  const float* biases = nullptr;

  [[nodiscard]] constexpr std::size_t place(std::size_t input, std::size_t output) const {
    return output / 16 * 16 * inputs + input / 4 * 64 + output % 16 * 4 + input % 4;
  }
};

struct ByteProduct {
  std::size_t rows;
  Rows<const std::uint8_t> input;
  const float* input_scales;
  Rows<float> result;
  bool adds = false;  // to the result, in place of the layer's biases
};

/// One step of the optimiser Adam.
struct AdamStep {
  float rate;
  float mean_decay;
  float square_decay;
  float gradient_scale;
  float weight_scale;
};

struct Kernels {
  std::string_view name;
  void (*multiply_floats)(const FloatProduct& product);
  void (*multiply_bytes)(const ByteLayer& layer, const ByteProduct& product);
  /// Returns what one step of a byte is worth.
  float (*quantise)(const float* values, std::size_t size, std::uint8_t* bytes);
  /// One word's step of an LSTM. `gates` holds the sums for the input, forget and output gates and for the
  /// new content, `size` of each, and is left with their activations. `memory` is updated in place.
  void (*step_cell)(float* gates, std::size_t size, float* memory, float* output);
  /// The reverse, for training. It replaces the activations by the gradient of the sums, and takes
  /// `memory_gradient` from after the step to before it.
  void (*step_cell_back)(float* gates, std::size_t size, const float* memory_before, const float* memory,
                         const float* output_gradient, float* memory_gradient);
  float (*dot)(const float* left, const float* right, std::size_t size);
  /// The same, of one vector with each of several.
  void (*dots)(const float* left, Rows<const float> right, std::size_t rows, std::size_t size,
               float* results);
  float (*largest)(const float* values, std::size_t size);
  void (*add)(float* sums, const float* values, std::size_t size);
  void (*multiply)(float* products, const float* left, const float* right, std::size_t size);
  void (*add_bytes)(float* sums, const std::int8_t* bytes, float scale, std::size_t size);
  /// Replaces each negative value by zero.
  void (*rectify)(float* values, std::size_t size);
  void (*step_adam)(const AdamStep& step, std::size_t size, const float* gradients, float* means,
                    float* squares, float* weights);
};

/// Those that this processor can run, the fastest first.
std::vector<const Kernels*> usable_kernels();
/// The fastest, unless the environment variable PROPLET_VECTORS names another.
const Kernels& chosen_kernels();

extern const Kernels portable_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

}  // namespace proplet::learning
