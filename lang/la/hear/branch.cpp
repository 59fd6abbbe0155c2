#include "lang/la/hear/branch.hpp"

#include <utility>

namespace proplet::hearing {

// A loop, since the default would recurse once for each sentence of a text.
FinishedSentence::~FinishedSentence() {
  while (before.use_count() == 1) before = std::exchange(before->before, nullptr);
}

void Branch::begin_sentence(NodeId first, std::size_t word) {
  if (sentence_begin > window_begin) {
    const auto previous_end = window.begin() + static_cast<std::ptrdiff_t>(sentence_begin - window_begin);
    auto previous = std::make_shared<FinishedSentence>();
    previous->before = std::move(finished);
    previous->nodes.assign(window.begin(), previous_end);
    previous->first_word = previous_first_word;
    finished = std::move(previous);
    window.erase(window.begin(), previous_end);
  }
  window_begin = std::exchange(sentence_begin, first);
  previous_first_word = std::exchange(first_word, word);
  std::erase_if(holes, [&](const Hole& hole) { return hole.node < window_begin; });
  candidates.clear();
}

}  // namespace proplet::hearing
