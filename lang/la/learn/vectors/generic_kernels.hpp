#pragma once

// The kernels, written once for vectors of any width. A file for an instruction set switches that set on,
// includes this, and supplies the few operations that the compiler's vector types lack. It must include
// <algorithm>, <cstring> and kernels.hpp before it switches, so that no shared inline function needs the set.

namespace proplet::learning {

template <class Set>
class GenericKernels {
 public:
  static constexpr Kernels table(std::string_view name) {
    return {name, multiply_floats, multiply_bytes, quantise, step_cell, step_cell_back, dot, dots, largest,
            add,  multiply,        add_bytes,      rectify,  step_adam};
  }

 private:
  using Floats = typename Set::Floats;
  using Integers = typename Set::Integers;
  static constexpr std::size_t lanes = sizeof(Floats) / sizeof(float);

  template <class Vector = Floats>
  static Vector load(const void* from) {
    Vector vector;
    std::memcpy(&vector, from, sizeof vector);
    return vector;
  }
  static void store(float* to, Floats vector) { std::memcpy(to, &vector, sizeof vector); }
  static Floats all(float value) { return value - Floats{}; }

  /// The sums of a tile stay in registers, which is why its size is fixed when it is compiled.
  template <std::size_t height, std::size_t width>
  static void multiply_float_tile(const FloatProduct& product, std::size_t row, std::size_t column) {
    Floats sums[height][width];
#pragma GCC unroll 32
    for (std::size_t i = 0; i < height * width; ++i)
      sums[i / width][i % width] = load(product.result[row + i / width] + column + i % width * lanes);
    const float* left = product.left + row * product.left_row_stride;
    const float* right = product.right.data + column;
    for (std::size_t k = 0; k < product.depth; ++k) {
#pragma GCC unroll 32
      for (std::size_t i = 0; i < height * width; ++i) {
        Floats& sum = sums[i / width][i % width];
        sum = Set::multiply_add(all(left[i / width * product.left_row_stride]),
                                load(right + i % width * lanes), sum);
      }
      left += product.left_depth_stride;
      right += product.right.stride;
    }
#pragma GCC unroll 32
    for (std::size_t i = 0; i < height * width; ++i)
      store(product.result[row + i / width] + column + i % width * lanes, sums[i / width][i % width]);
  }

  template <std::size_t height, std::size_t width>
  static void multiply_float_columns(const FloatProduct& product, std::size_t row, std::size_t column) {
    for (; row + height <= product.rows; row += height)
      multiply_float_tile<height, width>(product, row, column);
    if constexpr (height > 1) multiply_float_columns<height - 1, width>(product, row, column);
  }

  static void multiply_floats(const FloatProduct& whole) {
    // So many rows of the right matrix's columns fit into the first cache.
    constexpr std::size_t depth_at_once = 128;
    constexpr std::size_t tile_columns = Set::tile_width * lanes;
    for (std::size_t k = 0; k < whole.depth; k += depth_at_once) {
      FloatProduct part = whole;
      part.depth = std::min(depth_at_once, whole.depth - k);
      part.left += k * whole.left_depth_stride;
      part.right = whole.right.from(k);
      std::size_t column = 0;
      for (; column + tile_columns <= part.columns; column += tile_columns)
        multiply_float_columns<Set::float_tile_height, Set::tile_width>(part, 0, column);
      for (; column < part.columns; column += lanes)
        multiply_float_columns<Set::float_tile_height, 1>(part, 0, column);
    }
  }

  template <std::size_t height>
  static void multiply_byte_tile(const ByteLayer& layer, const ByteProduct& product, std::size_t row,
                                 std::size_t column) {
    constexpr std::size_t width = Set::tile_width;
    Integers sums[height][width];
#pragma GCC unroll 32
    for (std::size_t i = 0; i < height * width; ++i) sums[i / width][i % width] = Integers{};
    const std::int8_t* weights = layer.weights + layer.place(0, column);
    for (std::size_t k = 0; k < layer.inputs; k += 4, weights += layer.place(4, 0)) {
#pragma GCC unroll 32
      for (std::size_t i = 0; i < height * width; ++i) {
        Integers& sum = sums[i / width][i % width];
        sum = Set::add_byte_products(sum, load<std::int32_t>(product.input[row + i / width] + k) - Integers{},
                                     load<Integers>(weights + layer.place(0, i % width * lanes)));
      }
    }
    const ByteLayer own_layer = layer;  // which the stores below cannot change
    const ByteProduct own = product;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < height * width; ++i) {
      const std::size_t at = column + i % width * lanes;
      float* result = own.result[row + i / width] + at;
      const Integers sum = sums[i / width][i % width] - load<Integers>(own_layer.offsets + at);
      const Floats scale = load(own_layer.scales + at) * own.input_scales[row + i / width];
      store(result,
            __builtin_convertvector(sum, Floats) * scale + load(own.adds ? result : own_layer.biases + at));
    }
  }

  template <std::size_t height>
  static void multiply_byte_columns(const ByteLayer& layer, const ByteProduct& product, std::size_t row,
                                    std::size_t column) {
    for (; row + height <= product.rows; row += height)
      multiply_byte_tile<height>(layer, product, row, column);
    if constexpr (height > 1) multiply_byte_columns<height - 1>(layer, product, row, column);
  }

  static void multiply_bytes(const ByteLayer& layer, const ByteProduct& product) {
    for (std::size_t column = 0; column < layer.outputs; column += Set::tile_width * lanes)
      multiply_byte_columns<Set::byte_tile_height>(layer, product, 0, column);
  }

  static float quantise(const float* values, std::size_t size, std::uint8_t* bytes) {
    constexpr float steps = byte_zero - 1;
    Floats bounds = all(1e-6F);
    for (std::size_t i = 0; i < size; i += lanes)
      bounds = Set::larger(bounds, Set::larger(load(values + i), -load(values + i)));
    const float bound = Set::largest_lane(bounds);
    const float factor = steps / bound;
    for (std::size_t i = 0; i < size; i += lanes)
      Set::store_bytes(bytes + i,
                       __builtin_convertvector(load(values + i) * factor + (byte_zero + 0.5F), Integers));
    return bound / steps;
  }

  /// A Padé approximation, which is within 0.002 of the function. Training uses the same one.
  static Floats tanh(Floats x) {
    constexpr float reaches_one = 3.64F;
    x = Set::smaller(Set::larger(x, all(-reaches_one)), all(reaches_one));
    const Floats square = x * x;
    return x * ((square + 105.0F) * square + 945.0F) / ((square * 15.0F + 420.0F) * square + 945.0F);
  }

  static void step_cell(float* gates, std::size_t size, float* memory, float* output) {
    for (std::size_t i = 0; i < 3 * size; i += lanes)
      store(gates + i, tanh(load(gates + i) * 0.5F) * 0.5F + 0.5F);
    for (std::size_t i = 3 * size; i < 4 * size; i += lanes) store(gates + i, tanh(load(gates + i)));
    for (std::size_t i = 0; i < size; i += lanes) {
      const Floats kept =
          load(gates + i) * load(gates + 3 * size + i) + load(gates + size + i) * load(memory + i);
      store(memory + i, kept);
      store(output + i, load(gates + 2 * size + i) * tanh(kept));
    }
  }

  static void step_cell_back(float* gates, std::size_t size, const float* memory_before, const float* memory,
                             const float* output_gradient, float* memory_gradient) {
    for (std::size_t i = 0; i < size; i += lanes) {
      const Floats input = load(gates + i);
      const Floats forget = load(gates + size + i);
      const Floats output = load(gates + 2 * size + i);
      const Floats content = load(gates + 3 * size + i);
      const Floats shown = tanh(load(memory + i));
      const Floats kept =
          load(memory_gradient + i) + load(output_gradient + i) * output * (1.0F - shown * shown);
      store(gates + i, kept * content * input * (1.0F - input));
      store(gates + size + i, kept * load(memory_before + i) * forget * (1.0F - forget));
      store(gates + 2 * size + i, load(output_gradient + i) * shown * output * (1.0F - output));
      store(gates + 3 * size + i, kept * input * (1.0F - content * content));
      store(memory_gradient + i, kept * forget);
    }
  }

  /// It keeps 16 partial sums at any width, so that it rounds alike everywhere.
  static float dot(const float* left, const float* right, std::size_t size) {
    using Four = float __attribute__((vector_size(16)));
    Floats sums[row_multiple / lanes] = {};
    for (std::size_t i = 0; i < size; i += row_multiple) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < row_multiple / lanes; ++part)
        sums[part] += load(left + i + part * lanes) * load(right + i + part * lanes);
    }
    Four quarters[4];
    std::memcpy(quarters, sums, sizeof quarters);
    const Four sum = (quarters[0] + quarters[2]) + (quarters[1] + quarters[3]);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
  }

  [[gnu::flatten]] static void dots(const float* left, Rows<const float> right, std::size_t rows,
                                    std::size_t size, float* results) {
    for (std::size_t row = 0; row < rows; ++row) results[row] = dot(left, right[row], size);
  }

  static float largest(const float* values, std::size_t size) {
    Floats bounds = load(values);
    for (std::size_t i = lanes; i < size; i += lanes) bounds = Set::larger(bounds, load(values + i));
    return Set::largest_lane(bounds);
  }

  static void add(float* sums, const float* values, std::size_t size) {
    for (std::size_t i = 0; i < size; i += lanes) store(sums + i, load(sums + i) + load(values + i));
  }

  static void multiply(float* products, const float* left, const float* right, std::size_t size) {
    for (std::size_t i = 0; i < size; i += lanes) store(products + i, load(left + i) * load(right + i));
  }

  static void add_bytes(float* sums, const std::int8_t* bytes, float scale, std::size_t size) {
    for (std::size_t i = 0; i < size; i += lanes)
      store(sums + i, load(sums + i) + __builtin_convertvector(Set::load_bytes(bytes + i), Floats) * scale);
  }

  static void rectify(float* values, std::size_t size) {
    for (std::size_t i = 0; i < size; i += lanes) store(values + i, Set::larger(load(values + i), Floats{}));
  }

  static void step_adam(const AdamStep& given, std::size_t size, const float* gradients, float* means,
                        float* squares, float* weights) {
    const AdamStep step = given;
    // Without this floor, the averages of a weight that has no gradient would sink to slow subnormal numbers.
    constexpr float floor = 1e-12F;
    for (std::size_t i = 0; i < size; i += lanes) {
      const Floats gradient = load(gradients + i) * step.gradient_scale + floor;
      const Floats mean = load(means + i) * step.mean_decay + gradient * (1 - step.mean_decay);
      const Floats square =
          load(squares + i) * step.square_decay + gradient * gradient * (1 - step.square_decay);
      store(means + i, mean);
      store(squares + i, square);
      store(weights + i,
            load(weights + i) * step.weight_scale - mean * step.rate / (Set::root(square) + 1e-8F));
    }
  }
};

}  // namespace proplet::learning
