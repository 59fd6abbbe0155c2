#pragma once

// Runs the network of architecture.hpp, with weights of one byte.
//
//   embeddings, embeddings.scales   a row of bytes for each feature, and what a step in that row is worth
//   NAME.weights, .offsets, .scales, .biases   a ByteLayer, for the names lstm.L.D.input and lstm.L.D.memory
//                                              (layer, direction), tags, projection, query and relations
//   misfits                         for each tag a byte for each relation: 1 if its UPOS never has that one
//   distances                        floats that each class of distance adds before the layer of relations

#include "lang/la/learn/model/architecture.hpp"
#include "lang/la/learn/model/word_features.hpp"
#include "lang/la/learn/vectors/matrix.hpp"

namespace proplet::learning {

/// The network reads at most this many words at once, and a longer sentence in windows that overlap.
inline constexpr std::size_t window_words = 64;
inline constexpr std::size_t window_margin = 12;
/// With about so many words at once, a layer's weights and its work fit into the second cache together.
inline constexpr std::size_t rows_at_once = 512;

/// The words of some sentences, one after another.
struct NetworkInput {
  struct Word {
    std::uint32_t form;
    Spacing spacing;
  };

  std::vector<float> forms;  // for each different one, the sum of its features
  std::vector<Word> words;
  std::vector<std::size_t> sentence_starts{0};
};

/// A row for each word.
struct WordScores {
  std::vector<std::uint32_t> tags;
  Matrix projections;
  Matrix queries;
};

class Network {
 public:
  Network(const ModelFile& file, const Kernels& kernels);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  /// Returns the number of the new form.
  std::uint32_t add_form(const WordKeys& keys, NetworkInput& input) const;
  void score(const NetworkInput& input, WordScores& scores, const CancelToken& cancel) const;

  /// Scores a word's links to `count` heads from `first_head` on, which count as in the input. The link to
  /// the word itself stands for its being the root.
  void score_links(const WordScores& scores, std::size_t word, std::size_t first_head, std::size_t count,
                   float* result) const;
  /// Leaves a score for each relation but the root's in `result`, and returns the highest.
  float score_relations(const WordScores& scores, std::size_t word, std::size_t head,
                        std::vector<float>& result) const;

 private:
  struct Direction {
    ByteLayer input;
    ByteLayer memory;
  };
  class Pass;

  void add_feature(Key key, float* sums) const;

  const Kernels& kernels_;
  Shape shape_;
  KeyTable features_;
  std::span<const float> embedding_scales_;
  const std::int8_t* embeddings_;
  const float* distances_;
  const std::int8_t* misfits_;
  std::vector<std::array<Direction, 2>> layers_;
  ByteLayer tags_;
  ByteLayer projection_;
  ByteLayer query_;
  ByteLayer relations_;
};

}  // namespace proplet::learning
