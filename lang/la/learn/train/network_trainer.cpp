#include "lang/la/learn/train/network_trainer.hpp"

#include <cmath>
#include <future>

namespace proplet::learning {
namespace {

constexpr double warming_share = 0.03;

Shape shape_for(Shape shape, const Labels& labels) {
  shape.tags = static_cast<std::uint32_t>(labels.tags().size());
  shape.relations = static_cast<std::uint32_t>(labels.relations().size());
  return shape;
}

}  // namespace

NetworkTrainer::NetworkTrainer(const Recipe& recipe, const Examples& examples, const Labels& labels,
                               std::uint64_t seed, unsigned threads)
    : recipe_(recipe),
      examples_(examples),
      threads_(threads),
      random_(seed),
      weights_(shape_for(recipe.shape, labels), examples.features, labels.tags(), random_) {
  for (std::size_t i = 0; i < batch_shares; ++i)
    workers_.emplace_back(Share{kernels_, recipe, weights_, i, Random(random_.next())}, examples);
}

void NetworkTrainer::run_pass(const std::function<void(double)>& after_batch) {
  std::vector<const Example*> order;
  order.reserve(examples_.sentences.size());
  for (const Example& sentence : examples_.sentences) order.push_back(&sentence);
  random_.shuffle(order);
  for (auto begin = order.begin(), end = begin; begin != order.end(); begin = end) {
    std::size_t words = 0;
    while (end != order.end() && words < recipe_.batch_words) words += (*end++)->size();
    learn({begin, end}, words);
    after_batch(share_done());
  }
}

double NetworkTrainer::share_done() const {
  return static_cast<double>(words_done_) / static_cast<double>(examples_.words) / recipe_.passes;
}

void NetworkTrainer::learn(std::vector<const Example*> batch, std::size_t words) {
  std::ranges::stable_sort(batch, std::greater(), &Example::size);
  std::array<std::size_t, batch_shares> loads{};
  for (Worker& worker : workers_) worker.share.sentences.clear();
  for (const Example* sentence : batch) {
    const auto lightest = static_cast<std::size_t>(std::ranges::min_element(loads) - loads.begin());
    workers_[lightest].share.sentences.push_back(sentence);
    loads[lightest] += sentence->size();
  }
  in_each_share([&](std::size_t share) { workers_[share].find_gradient(); });
  words_done_ += words;
  move_weights(words);
}

void NetworkTrainer::Worker::find_gradient() {
  if (share.sentences.empty()) return;
  std::vector<std::size_t> lengths;
  lengths.reserve(share.sentences.size());
  for (const Example* sentence : share.sentences) lengths.push_back(sentence->size());
  const Packing packing(lengths);
  encoder.backward(packing, choices.run(packing, encoder.forward(packing)));
}

void NetworkTrainer::move_weights(std::size_t words) {
  const double done = share_done();
  const auto schedule = static_cast<float>(std::min(done / warming_share, std::max(1 - done, 0.01)));
  constexpr float vanished = 1e-9F;
  mean_power_ = std::max(mean_power_ * recipe_.mean_decay, vanished);
  square_power_ = std::max(square_power_ * recipe_.square_decay, vanished);
  const AdamStep step{.rate = recipe_.rate * schedule * std::sqrt(1 - square_power_) / (1 - mean_power_),
                      .mean_decay = recipe_.mean_decay,
                      .square_decay = recipe_.square_decay,
                      .gradient_scale = 1 / static_cast<float>(std::max(words, recipe_.batch_words)),
                      .weight_scale = 1 - recipe_.rate * schedule * recipe_.weight_decay};
  // Most features are in few batches, so each moves only in those, and without momentum.
  AdamStep sparse_step = step;
  sparse_step.rate = recipe_.embedding_rate * schedule * std::sqrt(1 - recipe_.square_decay);
  sparse_step.mean_decay = 0;

  const std::vector<Linear*> maps = weights_.linear_maps();
  std::vector<std::uint32_t> touched;
  for (Worker& worker : workers_) worker.encoder.learn_embeddings(touched);
  std::vector<bool> is_touched(examples_.features);
  for (const std::uint32_t feature : touched) is_touched[feature] = true;
  in_each_share([&](std::size_t share) {
    for (std::size_t i = share; i < maps.size(); i += batch_shares) maps[i]->step(kernels_, step);
    for (std::size_t i = share; i < is_touched.size(); i += batch_shares) {
      if (is_touched[i]) weights_.embeddings.step(kernels_, sparse_step, i, 1);
    }
  });
  weights_.distances.step(kernels_, step, 0, distance_classes);
}

void NetworkTrainer::in_each_share(const std::function<void(std::size_t)>& work) const {
  std::vector<std::future<void>> others;
  for (std::size_t share = 1; share < batch_shares; ++share)
    others.push_back(std::async(share < threads_ ? std::launch::async : std::launch::deferred, work, share));
  work(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace proplet::learning
