#include <proplet/speak.hpp>

#include "lang/corpus/selection/matching.hpp"

void proplet::Speaker::say_all(std::string_view query, const std::function<void(const Utterance&)>& listen) {
  // Each batch with a treebank's sentences needs a scratch bank of its own.
  constexpr std::size_t words_in_batch = 4096;
  const corpus::Selection selection{
      query, {.parameters = options_.parameters, .cancel = options_.cancel}, "speak", options_.notice};
  std::vector<Sentence> batch;
  std::size_t words = 0;
  const auto say_batch = [&] {
    for (const Utterance& utterance : say_each(batch)) listen(utterance);
    batch.clear();
    words = 0;
  };
  corpus::for_each_selected_sentence(snapshot_, corpus::select_sentences(snapshot_, selection),
                                     [&](const Sentence& sentence, double /*share*/) {
                                       words += batch.emplace_back(sentence).proplets.size();
                                       if (words >= words_in_batch || !batch.front().treebank) say_batch();
                                     });
  say_batch();
}
