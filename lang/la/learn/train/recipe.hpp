#pragma once

// The settings of training. They were chosen on the development part of the English Web Treebank.

#include <cstddef>

#include "lang/la/learn/model/architecture.hpp"

namespace proplet::learning {

struct Recipe {
  Shape shape{.embedding = 128, .memory = 128, .link = 96, .relation = 96, .layers = 3};
  unsigned passes = 0;
  std::size_t batch_words = 800;

  /// The rate rises to this in the first steps, and then falls evenly to zero.
  float rate = 0.006F;
  float embedding_rate = 0.04F;
  float mean_decay = 0.9F;
  float square_decay = 0.98F;
  float weight_decay = 0.05F;

  // The shares of values that are left out at random, so that the network relies on none.
  float input_dropout = 0.25F;
  float layer_dropout = 0.3F;
  float memory_dropout = 0.2F;
  float output_dropout = 0.2F;
  float feature_dropout = 0.15F;
  float spacing_dropout = 0.3F;
  /// A form is left out as if it had been unknown in so many more uses.
  float unseen_uses = 1.0F;
  float word_dropout = 0.03F;

  /// With 0 passes, a large treebank gets as many as take a few minutes, and a small one enough to settle.
  static Recipe for_treebank(std::size_t words, unsigned passes) {
    constexpr std::size_t words_to_see = 11'000'000;
    Recipe recipe;
    recipe.passes =
        passes != 0 ? passes : static_cast<unsigned>(std::clamp<std::size_t>(words_to_see / words, 2, 120));
    recipe.batch_words = std::clamp<std::size_t>(words / 40, 64, recipe.batch_words);
    return recipe;
  }
};

}  // namespace proplet::learning
