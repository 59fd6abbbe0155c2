// Each version of the kernels is held against plain arithmetic, and against the portable version's bits.

#include <cmath>

#include "lang/la/learn/train/choice_pass.hpp"
#include "lang/la/learn/vectors/functions.hpp"
#include "tests/support.hpp"

namespace proplet::learning {
namespace {

std::vector<float> random_floats(std::size_t size, Random& random, float bound = 1) {
  std::vector<float> values(size);
  for (float& value : values) value = (2 * random.share() - 1) * bound;
  return values;
}

TEST_CASE("bytes are multiplied exactly, also at their extremes") {
  constexpr std::size_t inputs = 48;
  constexpr std::size_t outputs = 128;
  Random random(1);
  std::vector<std::int8_t> weights(inputs * outputs);
  for (std::int8_t& weight : weights)
    weight = static_cast<std::int8_t>(random.chance(0.5F) ? 127 : random.next() % 255 - 127);
  const std::vector<std::int32_t> offsets(outputs, 5);
  const std::vector<float> ones(outputs, 1);
  const ByteLayer layer{inputs, outputs, weights.data(), offsets.data(), ones.data(), ones.data()};
  for (std::size_t rows = 1; rows <= 13; ++rows) {
    std::vector<std::uint8_t> bytes(rows * inputs);
    for (std::uint8_t& byte : bytes)
      byte = static_cast<std::uint8_t>(random.chance(0.5F) ? 127 : random.next() % 128);
    std::vector<float> expected(rows * outputs, 1 - 5);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      for (std::size_t k = 0; k < inputs; ++k)
        expected[i] +=
            static_cast<float>(bytes[i / outputs * inputs + k] * weights[layer.place(k, i % outputs)]);
    }
    for (const Kernels* kernels : usable_kernels()) {
      std::vector<float> result(expected.size());
      kernels->multiply_bytes(layer, {rows, {bytes.data(), inputs}, ones.data(), {result.data(), outputs}});
      CHECK_MESSAGE(result == expected, kernels->name);
    }
  }
}

TEST_CASE("floats are multiplied rightly at every size of tile") {
  constexpr std::size_t columns = 80;
  constexpr std::size_t depth = 131;
  constexpr std::size_t rows = 11;
  Random random(2);
  const std::vector<float> left = random_floats(rows * depth, random);
  const std::vector<float> right = random_floats(depth * columns, random);
  for (const Kernels* kernels : usable_kernels()) {
    std::vector<float> result(rows * columns);
    add_product(*kernels, {result.data(), columns}, rows, columns, {{left.data(), rows}, true}, depth,
                {right.data(), columns});
    for (std::size_t i = 0; i < result.size(); ++i) {
      float sum = 0;
      for (std::size_t k = 0; k < depth; ++k)
        sum += left[k * rows + i / columns] * right[k * columns + i % columns];
      REQUIRE(std::abs(result[i] - sum) < 1e-4);
    }
  }
}

TEST_CASE("all versions give the same bits") {
  constexpr std::size_t size = 96;
  const auto results_of = [](const Kernels& kernels) {
    Random random(3);
    std::vector<float> gates = random_floats(4 * size, random, 9);
    std::vector<float> memory = random_floats(size, random, 3);
    std::vector<float> output(size);
    kernels.step_cell(gates.data(), size, memory.data(), output.data());
    std::vector<std::uint8_t> bytes(size);
    const float scale = kernels.quantise(output.data(), size, bytes.data());
    kernels.add_bytes(memory.data(), reinterpret_cast<const std::int8_t*>(gates.data()), 0.37F, size);
    return std::tuple(gates, memory, output, bytes, scale, kernels.dot(output.data(), memory.data(), size),
                      kernels.largest(output.data(), size));
  };
  for (const Kernels* kernels : usable_kernels())
    CHECK_MESSAGE((results_of(*kernels) == results_of(portable_kernels)), kernels->name);
}

TEST_CASE("the step back through a cell gives the slopes of the step forwards") {
  constexpr std::size_t size = 16;
  const Kernels& kernels = chosen_kernels();
  Random random(4);
  const std::vector<float> sums = random_floats(4 * size, random);
  const std::vector<float> before = random_floats(size, random);
  const std::vector<float> ones(size, 1);
  std::vector<float> memory;
  const auto total_output = [&](std::vector<float>& gates) {
    std::vector<float> output(size);
    memory = before;
    kernels.step_cell(gates.data(), size, memory.data(), output.data());
    return kernels.dot(output.data(), ones.data(), size);
  };
  std::vector<float> slopes = sums;
  const float total = total_output(slopes);
  std::vector<float> memory_gradient(size);
  kernels.step_cell_back(slopes.data(), size, before.data(), memory.data(), ones.data(),
                         memory_gradient.data());
  for (std::size_t i = 0; i < sums.size(); ++i) {
    constexpr float nudge = 0.005F;
    std::vector<float> gates = sums;
    gates[i] += nudge;
    CHECK(std::abs((total_output(gates) - total) / nudge - slopes[i]) < 0.002);
  }
}

TEST_CASE("the exponential and the logarithm are close to the library's") {
  for (int tenths = -290; tenths < 300; tenths += 7) {
    const float x = static_cast<float>(tenths) / 10;
    CHECK(exponential(x) / std::exp(x) == doctest::Approx(1).epsilon(1e-4));
    CHECK(std::abs(logarithm(std::exp(x)) - x) < 1e-4);
  }
}

}  // namespace
}  // namespace proplet::learning
