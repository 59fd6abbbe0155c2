#pragma once

#include <deque>

#include "lang/la/learn/train/choice_pass.hpp"

namespace proplet::learning {

/// Moves the weights by Adam, a batch of sentences at a time. What it is given must outlive it.
class NetworkTrainer {
 public:
  NetworkTrainer(const Recipe& recipe, const Examples& examples, const Labels& labels, std::uint64_t seed,
                 unsigned threads);

  /// Learns from each sentence once. `after_batch` hears what share of all passes is done.
  void run_pass(const std::function<void(double share)>& after_batch);
  void write(ModelWriter& writer) const { weights_.write(writer); }

 private:
  struct Worker {
    Worker(Share given, const Examples& examples)
        : share(std::move(given)), encoder(share, examples), choices(share) {}
    void find_gradient();

    Share share;
    EncoderPass encoder;
    ChoicePass choices;
  };

  void learn(std::vector<const Example*> batch, std::size_t words);
  void move_weights(std::size_t words);
  void in_each_share(const std::function<void(std::size_t)>& work) const;
  [[nodiscard]] double share_done() const;

  const Kernels& kernels_ = chosen_kernels();
  const Recipe& recipe_;
  const Examples& examples_;
  unsigned threads_;
  Random random_;
  NetworkWeights weights_;
  std::deque<Worker> workers_;
  std::uint64_t words_done_ = 0;
  /// The decays to the power of the steps so far, by which Adam corrects for its start from zero.
  float mean_power_ = 1;
  float square_power_ = 1;
};

}  // namespace proplet::learning
