#pragma once

// The weights of the network while it learns.

#include <array>

#include "lang/la/learn/model/model_file.hpp"
#include "lang/la/learn/model/tag.hpp"
#include "lang/la/learn/train/random.hpp"
#include "lang/la/learn/train/recipe.hpp"
#include "lang/la/learn/vectors/matrix.hpp"

namespace proplet::learning {

/// A batch is always cut into this many shares, however many threads there are, so that its sums round alike.
inline constexpr std::size_t batch_shares = 2;

/// result += left × right, where `left` is read transposed if it says so.
struct Factor {
  Rows<const float> rows;
  bool is_transposed = false;
};
void add_product(const Kernels& kernels, Rows<float> result, std::size_t rows, std::size_t columns,
                 Factor left, std::size_t depth, Rows<const float> right);

struct Weights {
  /// They start evenly spread between -bound and bound.
  Weights(std::size_t rows, std::size_t columns, float bound, Random& random,
          std::size_t shares = batch_shares);

  /// Sums and clears the gradients of these rows, and moves them.
  void step(const Kernels& kernels, const AdamStep& step, std::size_t first_row, std::size_t rows);

  Matrix values;
  Matrix means;
  Matrix squares;
  std::vector<Matrix> gradients;  // for each share
};

/// A linear map. Its last row of weights holds the biases.
class Linear {
 public:
  Linear(std::size_t inputs, std::size_t outputs, float gain, Random& random);

  [[nodiscard]] std::size_t inputs() const { return weights_.values.rows() - 1; }
  [[nodiscard]] std::size_t outputs() const { return weights_.values.columns(); }
  [[nodiscard]] float* biases() { return weights_.values[inputs()]; }
  [[nodiscard]] const Matrix& values() const { return weights_.values; }

  /// Adds to the output, without the biases.
  void add_forward(const Kernels& kernels, Rows<const float> input, std::size_t rows,
                   Rows<float> output) const;
  void forward(const Kernels& kernels, Rows<const float> input, std::size_t rows, Matrix& output) const;
  /// Adds to the gradient of the input.
  void backward(const Kernels& kernels, Rows<const float> output_gradient, std::size_t rows,
                Rows<float> input_gradient) const;
  /// Adds to one share's gradient of the weights.
  void learn(const Kernels& kernels, std::size_t share, Rows<const float> input,
             const Matrix& output_gradient);
  void step(const Kernels& kernels, const AdamStep& step);

 private:
  void transpose();

  Weights weights_;
  Matrix transposed_;
};

struct NetworkWeights {
  struct Direction {
    Linear input;
    Linear memory;  // its biases are not used
  };

  NetworkWeights(const Shape& given, std::size_t features, std::span<const Tag> tags, Random& random);

  [[nodiscard]] std::vector<Linear*> linear_maps();
  /// With weights of one byte, as Network reads them.
  void write(ModelWriter& writer) const;

  Shape shape;
  Weights embeddings;
  std::vector<Direction> directions;  // two for each layer
  /// A tag's score is the sum of those of its parts: its UPOS, its XPOS, each of its features, and the
  /// pair of the first two. So a rare tag learns from its relatives.
  std::vector<std::vector<std::uint32_t>> parts_of_tags;
  Linear tag_parts;
  Linear projection;
  Linear query;
  Weights distances;
  Linear relations;
};

}  // namespace proplet::learning
