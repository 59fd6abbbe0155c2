#include "lang/la/learn/train/weights.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lang/io/text/pieces.hpp"

namespace proplet::learning {
namespace {

constexpr float largest_byte = 127;

std::vector<std::vector<std::uint32_t>> parts_of(std::span<const Tag> tags) {
  std::map<std::string, std::uint32_t> numbers;
  std::vector<std::vector<std::uint32_t>> parts;
  for (const Tag& tag : tags) {
    std::vector<std::uint32_t>& own = parts.emplace_back();
    const auto add = [&](const Tag& part) {
      own.push_back(numbers.emplace(part.spelt(), numbers.size()).first->second);
    };
    add({tag.upos, "", ""});
    if (!tag.xpos.empty()) add({"", tag.xpos, ""});
    if (!tag.xpos.empty() && !tag.upos.empty()) add({tag.upos, tag.xpos, ""});
    for (const std::string_view feature : corpus::Pieces(tag.feats, '|'))
      add({"", "", feature.empty() ? "_" : feature});
  }
  return parts;
}

std::size_t count_parts(const std::vector<std::vector<std::uint32_t>>& parts_of_tags) {
  std::uint32_t highest = 0;
  for (const std::vector<std::uint32_t>& parts : parts_of_tags)
    highest = std::max(highest, std::ranges::max(parts));
  return highest + 1;
}

/// Returns what one step of a byte is worth.
float quantise(std::span<const float> values, std::vector<std::int8_t>& bytes) {
  float bound = 1e-9F;
  for (const float value : values) bound = std::max(bound, std::abs(value));
  for (const float value : values)
    bytes.push_back(static_cast<std::int8_t>(std::lround(value * largest_byte / bound)));
  return bound / largest_byte;
}

/// The last row of `values` holds the biases.
void write_layer(const Matrix& values, std::size_t outputs, const std::string& name, ModelWriter& writer) {
  const ByteLayer layer{values.rows() - 1, round_up(outputs, output_multiple)};
  std::vector<std::int8_t> weights(layer.inputs * layer.outputs);
  std::vector<std::int32_t> offsets(layer.outputs);
  std::vector<float> scales(layer.outputs);
  std::vector<float> biases(layer.outputs, -1e9F);  // so that no output of the padding is ever the largest
  for (std::size_t output = 0; output < outputs; ++output) {
    std::vector<float> column(layer.inputs);
    for (std::size_t input = 0; input < layer.inputs; ++input) column[input] = values[input][output];
    std::vector<std::int8_t> bytes;
    scales[output] = quantise(column, bytes);
    biases[output] = values[layer.inputs][output];
    for (std::size_t input = 0; input < layer.inputs; ++input) {
      weights[layer.place(input, output)] = bytes[input];
      offsets[output] += byte_zero * bytes[input];
    }
  }
  writer.set(name + ".weights", weights);
  writer.set(name + ".offsets", offsets);
  writer.set(name + ".scales", scales);
  writer.set(name + ".biases", biases);
}

}  // namespace

void add_product(const Kernels& kernels, Rows<float> result, std::size_t rows, std::size_t columns,
                 Factor left, std::size_t depth, Rows<const float> right) {
  kernels.multiply_floats({rows, columns, depth, left.rows.data, left.is_transposed ? 1 : left.rows.stride,
                           left.is_transposed ? left.rows.stride : 1, right, result});
}

Weights::Weights(std::size_t rows, std::size_t columns, float bound, Random& random, std::size_t shares)
    : values(rows, columns), means(rows, columns), squares(rows, columns) {
  while (gradients.size() < shares) gradients.emplace_back(rows, columns);
  for (std::size_t row = 0; row < rows; ++row)
    std::generate_n(values[row], columns, [&] { return (2 * random.share() - 1) * bound; });
}

void Weights::step(const Kernels& kernels, const AdamStep& step, std::size_t first_row, std::size_t rows) {
  const std::size_t size = values.columns();
  for (std::size_t row = first_row; row < first_row + rows; ++row) {
    for (std::size_t share = 1; share < gradients.size(); ++share)
      kernels.add(gradients[0][row], gradients[share][row], size);
    kernels.step_adam(step, size, gradients[0][row], means[row], squares[row], values[row]);
    for (Matrix& gradient : gradients) std::fill_n(gradient[row], size, 0.0F);
  }
}

Linear::Linear(std::size_t inputs, std::size_t outputs, float gain, Random& random)
    : weights_(inputs + 1, round_up(outputs, row_multiple), gain * std::sqrt(3 / static_cast<float>(inputs)),
               random),
      transposed_(weights_.values.columns(), inputs) {
  std::fill_n(biases(), this->outputs(), 0.0F);
  transpose();
}

void Linear::add_forward(const Kernels& kernels, Rows<const float> input, std::size_t rows,
                         Rows<float> output) const {
  add_product(kernels, output, rows, outputs(), {input}, inputs(), weights_.values.from());
}

void Linear::forward(const Kernels& kernels, Rows<const float> input, std::size_t rows,
                     Matrix& output) const {
  output.resize(rows, outputs());
  for (std::size_t row = 0; row < rows; ++row) std::copy_n(weights_.values[inputs()], outputs(), output[row]);
  add_forward(kernels, input, rows, output.from());
}

void Linear::backward(const Kernels& kernels, Rows<const float> output_gradient, std::size_t rows,
                      Rows<float> input_gradient) const {
  add_product(kernels, input_gradient, rows, inputs(), {output_gradient}, outputs(), transposed_.from());
}

void Linear::learn(const Kernels& kernels, std::size_t share, Rows<const float> input,
                   const Matrix& output_gradient) {
  Matrix& gradient = weights_.gradients[share];
  add_product(kernels, gradient.from(), inputs(), outputs(), {input, true}, output_gradient.rows(),
              output_gradient.from());
  for (std::size_t row = 0; row < output_gradient.rows(); ++row)
    kernels.add(gradient[inputs()], output_gradient[row], outputs());
}

void Linear::step(const Kernels& kernels, const AdamStep& step) {
  weights_.step(kernels, step, 0, inputs());
  AdamStep without_decay = step;
  without_decay.weight_scale = 1;
  weights_.step(kernels, without_decay, inputs(), 1);
  transpose();
}

void Linear::transpose() {
  const Rows<const float> from = weights_.values.from();
  const Rows<float> to = transposed_.from();
  for (std::size_t block = 0, columns = outputs(); block < inputs(); block += row_multiple) {
    for (std::size_t output = 0; output < columns; ++output) {
#pragma GCC unroll 16
      for (std::size_t i = 0; i < row_multiple; ++i) to[output][block + i] = from[block + i][output];
    }
  }
}

NetworkWeights::NetworkWeights(const Shape& given, std::size_t features, std::span<const Tag> tags,
                               Random& random)
    : shape(given),
      embeddings(features, shape.embedding, 0.05F, random, 1),
      parts_of_tags(parts_of(tags)),
      tag_parts(shape.context(), count_parts(parts_of_tags), 0.3F, random),
      projection(shape.context(), shape.projection(), 1, random),
      query(shape.link, shape.query(), 0.1F, random),
      distances(distance_classes, shape.relation, 0.1F, random),
      relations(shape.relation, shape.relations, 0.5F, random) {
  for (std::size_t i = 0; i < std::size_t{2} * shape.layers; ++i) {
    directions.push_back({Linear(shape.input_of(i / 2), shape.gates(), 1, random),
                          Linear(shape.memory, shape.gates(), 0.7F, random)});
  }
}

std::vector<Linear*> NetworkWeights::linear_maps() {
  std::vector<Linear*> maps = {&tag_parts, &projection, &query, &relations};
  for (Direction& direction : directions) maps.push_back(&direction.input);
  for (Direction& direction : directions) maps.push_back(&direction.memory);
  return maps;
}

void NetworkWeights::write(ModelWriter& writer) const {
  writer.set("shape", std::vector{shape});
  std::vector<std::int8_t> bytes;
  std::vector<float> floats;
  floats.reserve(embeddings.values.rows());
  for (std::size_t row = 0; row < embeddings.values.rows(); ++row)
    floats.push_back(quantise({embeddings.values[row], shape.embedding}, bytes));
  writer.set("embeddings", bytes);
  writer.set("embeddings.scales", floats);

  for (std::size_t i = 0; i < directions.size(); ++i) {
    const std::string name = fmt::format("lstm.{}.{}", i / 2, i % 2);
    write_layer(directions[i].input.values(), shape.gates(), name + ".input", writer);
    write_layer(directions[i].memory.values(), shape.gates(), name + ".memory", writer);
  }
  Matrix tags(shape.context() + 1, shape.tags);
  for (std::size_t row = 0; row < tags.rows(); ++row) {
    for (std::size_t tag = 0; tag < shape.tags; ++tag) {
      for (const std::uint32_t part : parts_of_tags[tag]) tags[row][tag] += tag_parts.values()[row][part];
    }
  }
  write_layer(tags, shape.tags, "tags", writer);
  write_layer(projection.values(), shape.projection(), "projection", writer);
  write_layer(query.values(), shape.query(), "query", writer);
  write_layer(relations.values(), shape.relations, "relations", writer);
  floats.clear();
  for (std::size_t row = 0; row < distance_classes; ++row)
    floats.insert(floats.end(), distances.values[row], distances.values[row] + shape.relation);
  writer.set("distances", floats);
}

}  // namespace proplet::learning
