#pragma once

// Scores each word's tags, heads and relations from its vector, and finds the gradient of their
// cross-entropy with the treebank's choices.

#include "lang/la/learn/train/encoder_pass.hpp"

namespace proplet::learning {

class ChoicePass {
 public:
  explicit ChoicePass(Share& share) : share_(share), kernels_(share.kernels), shape_(share.weights.shape) {}

  /// Returns the gradient of the words' vectors.
  Matrix& run(const Packing& packing, const Matrix& context);

 private:
  /// Visits each word with its row and that of its head, which for the root is its own.
  void for_each_word(const Packing& packing, const auto& visit) const;
  void learn_tags(const Packing& packing);
  void learn_heads(const Packing& packing);
  void learn_heads_of(const Packing& packing, std::size_t sentence);
  void learn_relations(const Packing& packing);

  Share& share_;
  const Kernels& kernels_;
  const Shape& shape_;
  Dropout context_dropout_;
  Matrix context_;
  Matrix context_gradient_;
  Dropout projection_dropout_;
  Matrix projections_;
  Matrix projection_gradient_;
  Matrix scores_;
  Matrix score_gradient_;
  Matrix hidden_;
  Matrix hidden_gradient_;
  std::vector<float> choices_;
};

}  // namespace proplet::learning
