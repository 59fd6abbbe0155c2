#include "lang/la/learn/train/choice_pass.hpp"

#include "lang/la/learn/vectors/functions.hpp"

namespace proplet::learning {
namespace {

/// Below this, a choice's share of the gradient is not worth passing on.
constexpr float negligible = 1e-4F;

/// Replaces scores by the gradient of the loss, where any of the `right` choices would do.
void to_gradient(std::span<float> scores, std::span<const std::uint32_t> right) {
  const float best = std::ranges::max(scores);
  float total = 0;
  for (float& score : scores) total += score = exponential(score - best);
  float total_right = 0;
  for (const std::uint32_t choice : right) total_right += scores[choice];
  for (const std::uint32_t choice : right) scores[choice] *= 1 - total / total_right;
  for (float& score : scores) score /= total;
}

/// No gradient passes where a value was rectified to zero.
void keep_where_positive(const float* values, float* gradient, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) gradient[i] *= static_cast<float>(values[i] > 0);
}

}  // namespace

void ChoicePass::for_each_word(const Packing& packing, const auto& visit) const {
  for (std::size_t i = 0; i < share_.sentences.size(); ++i) {
    const Example& sentence = *share_.sentences[i];
    for (std::size_t step = 0; step < sentence.size(); ++step) {
      const std::size_t head = sentence[step].head == 0 ? step : sentence[step].head - 1;
      visit(sentence[step], packing.row(step, i), packing.row(head, i), distance_class(step, head));
    }
  }
}

Matrix& ChoicePass::run(const Packing& packing, const Matrix& context) {
  const std::size_t rows = packing.rows();
  Linear& projection = share_.weights.projection;
  context_dropout_.draw(rows, shape_.context(), share_.recipe.layer_dropout, share_.random);
  context_dropout_.apply(kernels_, context, context_);
  context_gradient_.clear(rows, shape_.context());
  learn_tags(packing);

  projection.forward(kernels_, context_.from(), rows, projections_);
  projection_dropout_.draw(rows, shape_.dependent_at(), share_.recipe.output_dropout, share_.random);
  for (std::size_t row = 0; row < rows; ++row) {
    kernels_.rectify(projections_[row], shape_.dependent_at());
    projection_dropout_.apply(kernels_, row, projections_[row], projections_[row]);
  }
  projection_gradient_.clear(rows, shape_.projection());
  learn_heads(packing);
  learn_relations(packing);
  for (std::size_t row = 0; row < rows; ++row) {
    projection_dropout_.apply(kernels_, row, projection_gradient_[row], projection_gradient_[row]);
    keep_where_positive(projections_[row], projection_gradient_[row], shape_.dependent_at());
  }
  projection.learn(kernels_, share_.number, context_.from(), projection_gradient_);
  projection.backward(kernels_, projection_gradient_.from(), rows, context_gradient_.from());
  context_dropout_.apply(kernels_, context_gradient_, context_gradient_);
  return context_gradient_;
}

void ChoicePass::learn_tags(const Packing& packing) {
  Linear& tag_parts = share_.weights.tag_parts;
  const std::vector<std::vector<std::uint32_t>>& parts = share_.weights.parts_of_tags;
  tag_parts.forward(kernels_, context_.from(), packing.rows(), scores_);
  score_gradient_.clear(packing.rows(), tag_parts.outputs());
  choices_.resize(shape_.tags);
  for_each_word(packing, [&](const ExampleWord& word, std::size_t row, std::size_t, std::size_t) {
    if (word.tags.empty()) return;
    const float* part_scores = scores_[row];
    for (std::size_t tag = 0; tag < parts.size(); ++tag) {
      float sum = 0;
      for (const std::uint32_t part : parts[tag]) sum += part_scores[part];
      choices_[tag] = sum;
    }
    to_gradient(choices_, word.tags);
    for (std::size_t tag = 0; tag < parts.size(); ++tag) {
      if (std::abs(choices_[tag]) < negligible) continue;
      for (const std::uint32_t part : parts[tag]) score_gradient_[row][part] += choices_[tag];
    }
  });
  tag_parts.learn(kernels_, share_.number, context_.from(), score_gradient_);
  tag_parts.backward(kernels_, score_gradient_.from(), packing.rows(), context_gradient_.from());
}

void ChoicePass::learn_heads(const Packing& packing) {
  Linear& query = share_.weights.query;
  query.forward(kernels_, projections_.from(), packing.rows(), scores_);
  score_gradient_.clear(packing.rows(), query.outputs());
  for (std::size_t i = 0; i < share_.sentences.size(); ++i) learn_heads_of(packing, i);
  query.learn(kernels_, share_.number, projections_.from(), score_gradient_);
  query.backward(kernels_, score_gradient_.from(), packing.rows(), projection_gradient_.from());
}

/// Among a word's choices, its own place stands for its being the root.
void ChoicePass::learn_heads_of(const Packing& packing, std::size_t sentence) {
  const Example& words = *share_.sentences[sentence];
  const std::size_t size = shape_.link;
  choices_.resize(words.size());
  for (std::uint32_t word = 0; word < words.size(); ++word) {
    const float* query = scores_[packing.row(word, sentence)];
    float* query_gradient = score_gradient_[packing.row(word, sentence)];
    const auto key = [&](Matrix& rows, std::size_t head) {
      return rows[packing.row(head, sentence)] + shape_.key_at();
    };
    for (std::size_t head = 0; head < words.size(); ++head) {
      choices_[head] = head == word ? query[size]
                                    : query[size + distance_class(word, head)] +
                                          kernels_.dot(query, key(projections_, head), size);
    }
    const std::uint32_t right = words[word].head == 0 ? word : words[word].head - 1;
    to_gradient(choices_, {&right, 1});
    for (std::size_t head = 0; head < words.size(); ++head) {
      const float gradient = choices_[head];
      query_gradient[size + (head == word ? 0 : distance_class(word, head))] += gradient;
      if (head == word || std::abs(gradient) < negligible) continue;
      add_product(kernels_, {query_gradient}, 1, size, {{&gradient}}, 1, {key(projections_, head)});
      add_product(kernels_, {key(projection_gradient_, head)}, 1, size, {{&gradient}}, 1, {query});
    }
  }
}

void ChoicePass::learn_relations(const Packing& packing) {
  Linear& relations = share_.weights.relations;
  Weights& distances = share_.weights.distances;
  const std::size_t size = shape_.relation;
  hidden_.resize(packing.rows(), size);
  for_each_word(packing, [&](const ExampleWord&, std::size_t row, std::size_t head, std::size_t distance) {
    std::copy_n(distances.values[distance], size, hidden_[row]);
    kernels_.add(hidden_[row], projections_[row] + shape_.dependent_at(), size);
    kernels_.add(hidden_[row], projections_[head] + shape_.head_at(), size);
    kernels_.rectify(hidden_[row], size);
  });
  relations.forward(kernels_, hidden_.from(), packing.rows(), scores_);
  score_gradient_.clear(packing.rows(), relations.outputs());
  for_each_word(packing, [&](const ExampleWord& word, std::size_t row, std::size_t, std::size_t) {
    if (word.relation == 0) return;
    std::copy_n(scores_[row], shape_.relations, score_gradient_[row]);
    to_gradient({score_gradient_[row], shape_.relations}, {&word.relation, 1});
  });
  relations.learn(kernels_, share_.number, hidden_.from(), score_gradient_);
  hidden_gradient_.clear(packing.rows(), size);
  relations.backward(kernels_, score_gradient_.from(), packing.rows(), hidden_gradient_.from());
  for_each_word(packing, [&](const ExampleWord&, std::size_t row, std::size_t head, std::size_t distance) {
    keep_where_positive(hidden_[row], hidden_gradient_[row], size);
    kernels_.add(distances.gradients[share_.number][distance], hidden_gradient_[row], size);
    kernels_.add(projection_gradient_[row] + shape_.dependent_at(), hidden_gradient_[row], size);
    kernels_.add(projection_gradient_[head] + shape_.head_at(), hidden_gradient_[row], size);
  });
}

}  // namespace proplet::learning
