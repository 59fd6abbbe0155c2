#pragma once

// Takes some sentences forwards through the embeddings and the LSTMs, and their gradient back.

#include "lang/la/learn/train/dropout.hpp"
#include "lang/la/learn/train/examples.hpp"
#include "lang/la/learn/train/weights.hpp"

namespace proplet::learning {

/// What the passes over one share of a batch work with.
struct Share {
  const Kernels& kernels;
  const Recipe& recipe;
  NetworkWeights& weights;
  std::size_t number;
  Random random;
  std::vector<const Example*> sentences{};  // the longest first
};

class EncoderPass {
 public:
  EncoderPass(Share& share, const Examples& examples);

  /// Each word's vector, in the row that the packing gives it.
  const Matrix& forward(const Packing& packing);
  /// Takes the gradient of those vectors, and uses it up.
  void backward(const Packing& packing, Matrix& gradient);
  /// Adds to the gradient of the embeddings, which all shares have in common, and notes the rows.
  void learn_embeddings(std::vector<std::uint32_t>& touched);

 private:
  /// A row for each word.
  struct Direction {
    Matrix gates;
    Matrix memories;
    Matrix outputs;
    Matrix recalled;  // the output for the word before, as this word got it
    Dropout dropout;  // a row for each sentence
  };
  struct Layer {
    Dropout dropout;
    Matrix input;
    std::array<Direction, 2> directions;
  };

  void embed(const ExampleWord& word, bool knows_spacing, std::uint32_t row);
  void forward(const Packing& packing, std::size_t layer, std::size_t direction);
  void backward(const Packing& packing, std::size_t layer, std::size_t direction, const Matrix& gradient);

  Share& share_;
  const Kernels& kernels_;
  const Shape& shape_;
  const Examples& examples_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> rows_and_features_;
  std::vector<Layer> layers_;
  Matrix embedded_;
  Matrix context_;
  Matrix input_gradient_;
  Matrix memory_gradient_;
  Matrix recalled_gradient_;
};

}  // namespace proplet::learning
