#include "lang/hear/branch.hpp"

#include <utility>

namespace proplet::hearing {

// A loop, since the default would recurse once for each sentence of a text.
FinishedSentence::~FinishedSentence() {
  while (before.use_count() == 1) before = std::exchange(before->before, nullptr);
}

Node& Branch::edit(NodeId id) {
  std::shared_ptr<Node>& shared = window[id - window_begin];
  if (shared.use_count() > 1) shared = std::make_shared<Node>(*shared);
  return *shared;
}

Term Branch::shown(const Term& term) const {
  if (term.kind != Term::Kind::link || term.id < window_begin) return term;
  const TermList& core = node(term.id)[core_attribute];
  return core.size() == 1 ? core[0] : Term{.kind = Term::Kind::link, .id = term.id};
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
