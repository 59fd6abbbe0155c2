#include "lang/meaning/facts/frames.hpp"

#include <algorithm>
#include <span>

namespace proplet::inference {
Frames::Frames(Sentence sentence, const Phrasebook& book)
    : KeptSentence{std::move(sentence)}, Tree(kept), book_(book), frames_(size()) {
  for (const Proplet* clause : top_down()) {
    if (!is_clause(*clause)) continue;
    Frame& frame = frames_[index(*clause)];
    frame.verb = clause->core;
    read_modifiers(*clause, frame);
    read_arguments(*clause, frame);
    if (is_later_conjunct(*clause)) share_with_conjunct(*clause, frame);
  }
}

void Frames::read_modifiers(const Proplet& clause, Frame& frame) const {
  frame.negated = has(clause, "sem", "neg") || has(clause, "cc", book_.negation);
  for (const Proplet* modifier : linked(clause, "mdr")) {
    if (modifier == nullptr) continue;
    if (!is_nominal(*modifier) && book_.negation.has(modifier->core) && !book_.idle.has(modifier->core)) {
      frame.negated = true;
    } else {
      frame.modifiers.push_back(modifier);
    }
  }
  for (const Value& auxiliary : clause.values("aux")) {
    if (book_.modal.has(auxiliary.text)) frame.modal = auxiliary.text;
  }
}

void Frames::read_arguments(const Proplet& clause, Frame& frame) const {
  Proplets arguments = linked(clause, "arg");
  const bool passive = is_passive(clause);
  arguments.resize(std::max<std::size_t>(arguments.size(), passive ? 2 : 1));
  fill_relative_gap(clause, arguments, frame);

  const Proplet*& topic = arguments[passive ? 1 : 0];
  const Proplet* above = parent(clause);
  if (topic == nullptr && above != nullptr && is_clause(*above)) {
    const Frame& outer = this->frame(*above);
    const bool is_controlled = outer.recipient != nullptr && outer.object == &clause;
    if (is_later_conjunct(clause) || !is_finite(clause))
      topic = is_controlled ? outer.recipient : outer.topic;
  }
  frame.topic = topic;
  frame.subject = arguments.front();
  for (const Proplet* argument : std::span(arguments).subspan(1)) {
    if (argument == nullptr) continue;
    if (!is_nominal(*argument) && !is_clause(*argument)) {
      frame.complement = argument;
    } else {
      frame.recipient = std::exchange(frame.object, argument);
    }
  }
}

void Frames::fill_relative_gap(const Proplet& clause, Proplets& arguments, Frame& frame) const {
  const Proplet& first = first_conjunct(clause);
  const Proplet* above = parent(first);
  if (above == nullptr) return;
  const bool is_relative = is_nominal(*above) && has(first, "mdd");
  const Proplet* noun = is_relative ? above : has(first, "fnc") ? this->frame(*above).filler : nullptr;
  if (noun == nullptr) return;

  const Proplets modifiers = linked(clause, "mdr");
  frame.preposition = text_of(clause, has(clause, "stranded") ? "stranded" : "case");
  const bool is_agent = is_passive(clause) && arguments[0] == nullptr && arguments[1] != nullptr &&
                        std::ranges::find(modifiers, nullptr) == modifiers.end() && has(clause, "stranded");
  if (!frame.preposition.empty() && !is_agent) {
    frame.oblique = noun;
    return;
  }
  const auto gap = std::find(arguments.rbegin(), arguments.rend(), nullptr);
  const bool lacks_own_subject = (!is_relative || is_later_conjunct(clause)) && !is_finite(clause);
  const bool passes_on = std::ranges::any_of(arguments, [](const Proplet* p) { return p && is_clause(*p); });
  if (gap != arguments.rend() && !(gap + 1 == arguments.rend() && lacks_own_subject)) {
    *gap = noun;
  } else if (passes_on) {
    frame.filler = noun;
  }
}

void Frames::share_with_conjunct(const Proplet& clause, Frame& frame) const {
  const Proplet& first = first_conjunct(clause);
  if (!is_clause(first)) return;
  const Frame& shared = this->frame(first);
  const auto follows = [&](const Proplet* proplet) {
    return proplet != nullptr && proplet->wrn > clause.wrn;
  };
  if (frame.object == nullptr && follows(shared.object)) frame.object = shared.object;
  std::ranges::copy_if(shared.modifiers, std::back_inserter(frame.modifiers), follows);
  if (frame.topic != shared.topic || is_finite(clause)) return;
  frame.negated |= shared.negated;
  frame.modal = shared.modal;
}

}  // namespace proplet::inference
