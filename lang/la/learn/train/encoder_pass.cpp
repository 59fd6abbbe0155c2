#include "lang/la/learn/train/encoder_pass.hpp"

namespace proplet::learning {

EncoderPass::EncoderPass(Share& share, const Examples& examples)
    : share_(share),
      kernels_(share.kernels),
      shape_(share.weights.shape),
      examples_(examples),
      layers_(shape_.layers) {}

const Matrix& EncoderPass::forward(const Packing& packing) {
  const Recipe& recipe = share_.recipe;
  embedded_.clear(packing.rows(), shape_.embedding);
  rows_and_features_.clear();
  for (std::size_t i = 0; i < share_.sentences.size(); ++i) {
    const Example& sentence = *share_.sentences[i];
    const bool knows_spacing = !share_.random.chance(recipe.spacing_dropout);
    for (std::size_t step = 0; step < sentence.size(); ++step)
      embed(sentence[step], knows_spacing, static_cast<std::uint32_t>(packing.row(step, i)));
  }
  context_.clear(packing.rows(), shape_.context());
  for (std::size_t number = 0; number < layers_.size(); ++number) {
    Layer& layer = layers_[number];
    layer.dropout.draw(packing.rows(), shape_.input_of(number),
                       number == 0 ? recipe.input_dropout : recipe.layer_dropout, share_.random);
    layer.dropout.apply(kernels_, number == 0 ? embedded_ : context_, layer.input);
    for (std::size_t direction = 0; direction < 2; ++direction) forward(packing, number, direction);
  }
  return context_;
}

void EncoderPass::embed(const ExampleWord& word, bool knows_spacing, std::uint32_t row) {
  const Recipe& recipe = share_.recipe;
  const auto add = [&](std::uint32_t feature) {
    kernels_.add(embedded_[row], share_.weights.embeddings.values[feature], shape_.embedding);
    rows_and_features_.emplace_back(row, feature);
  };
  add(static_cast<std::uint32_t>(knows_spacing ? word.spacing : Spacing::unknown));
  const FormFeatures& form = examples_.forms[word.form];
  if (form.shape) add(*form.shape);  // which even a word of another script has
  if (share_.random.chance(recipe.word_dropout)) return;
  const float unseen = recipe.unseen_uses / (recipe.unseen_uses + static_cast<float>(form.frequency));
  if (form.whole && !share_.random.chance(unseen + recipe.feature_dropout)) add(*form.whole);
  for (const std::uint32_t feature : form.others) {
    if (!share_.random.chance(recipe.feature_dropout)) add(feature);
  }
}

void EncoderPass::forward(const Packing& packing, std::size_t layer, std::size_t direction) {
  const NetworkWeights::Direction& weights = share_.weights.directions[2 * layer + direction];
  Direction& own = layers_[layer].directions[direction];
  const std::size_t size = shape_.memory;
  weights.input.forward(kernels_, layers_[layer].input.from(), packing.rows(), own.gates);
  own.memories.clear(packing.rows(), size);
  own.recalled.clear(packing.rows(), size);
  own.outputs.resize(packing.rows(), size);
  own.dropout.draw(packing.width(0), size, share_.recipe.memory_dropout, share_.random);
  for (std::size_t turn = 0; turn < packing.steps(); ++turn) {
    const std::size_t step = packing.step_in(turn, direction);
    const std::size_t first = packing.row(step);
    const std::size_t continued = packing.continued(turn, direction);
    for (std::size_t i = 0; i < continued; ++i) {
      const std::size_t before = packing.row(packing.step_in(turn - 1, direction), i);
      own.dropout.apply(kernels_, i, own.outputs[before], own.recalled[first + i]);
      std::copy_n(own.memories[before], size, own.memories[first + i]);
    }
    weights.memory.add_forward(kernels_, own.recalled.from(first), continued, own.gates.from(first));
    for (std::size_t row = first; row < first + packing.width(step); ++row) {
      kernels_.step_cell(own.gates[row], size, own.memories[row], own.outputs[row]);
      kernels_.add(context_[row] + direction * size, own.outputs[row], size);
    }
  }
}

void EncoderPass::backward(const Packing& packing, Matrix& gradient) {
  for (std::size_t layer = layers_.size(); layer-- > 0;) {
    input_gradient_.clear(packing.rows(), shape_.input_of(layer));
    for (std::size_t direction = 0; direction < 2; ++direction) backward(packing, layer, direction, gradient);
    layers_[layer].dropout.apply(kernels_, input_gradient_, input_gradient_);
    for (std::size_t row = 0; layer > 0 && row < packing.rows(); ++row)
      kernels_.add(gradient[row], input_gradient_[row], shape_.context());
  }
}

/// Replaces the activations of the gates by the gradient of their sums.
void EncoderPass::backward(const Packing& packing, std::size_t layer, std::size_t direction,
                           const Matrix& gradient) {
  NetworkWeights::Direction& weights = share_.weights.directions[2 * layer + direction];
  Direction& own = layers_[layer].directions[direction];
  const std::size_t size = shape_.memory;
  const std::vector<float> no_memory(size);
  memory_gradient_.clear(packing.width(0), size);
  recalled_gradient_.clear(packing.width(0), size);
  for (std::size_t turn = packing.steps(); turn-- > 0;) {
    const std::size_t step = packing.step_in(turn, direction);
    const std::size_t first = packing.row(step);
    const std::size_t continued = packing.continued(turn, direction);
    for (std::size_t i = 0; i < packing.width(step); ++i) {
      float* output_gradient = recalled_gradient_[i];
      own.dropout.apply(kernels_, i, output_gradient, output_gradient);
      kernels_.add(output_gradient, gradient[first + i] + direction * size, size);
      const float* memory_before = i < continued
                                       ? own.memories[packing.row(packing.step_in(turn - 1, direction), i)]
                                       : no_memory.data();
      kernels_.step_cell_back(own.gates[first + i], size, memory_before, own.memories[first + i],
                              output_gradient, memory_gradient_[i]);
      std::fill_n(output_gradient, size, 0.0F);
    }
    weights.memory.backward(kernels_, own.gates.from(first), continued, recalled_gradient_.from());
  }
  weights.memory.learn(kernels_, share_.number, own.recalled.from(), own.gates);
  weights.input.learn(kernels_, share_.number, layers_[layer].input.from(), own.gates);
  weights.input.backward(kernels_, own.gates.from(), packing.rows(), input_gradient_.from());
}

void EncoderPass::learn_embeddings(std::vector<std::uint32_t>& touched) {
  for (const auto& [row, feature] : rows_and_features_) {
    kernels_.add(share_.weights.embeddings.gradients[0][feature], input_gradient_[row], shape_.embedding);
    touched.push_back(feature);
  }
  rows_and_features_.clear();
}

}  // namespace proplet::learning
