#include "lang/meaning/facts/frames.hpp"

#include <algorithm>
#include <span>

namespace proplet::inference {
namespace {

bool is_relative_pronoun(const Proplet* proplet) {
  return proplet != nullptr && has(*proplet, "PronType", "Rel");
}

bool is_finite(const Proplet& verb) {
  return has(verb, "sem", "pres") || has(verb, "sem", "past") || has(verb, "VerbForm", "Fin") ||
         has(verb, "aux");
}

}  // namespace

bool modifies_clause(const Proplet& dependent) {
  return has(dependent, "base", "obl") || has(dependent, "base", "advmod") || has(dependent, "base", "advcl");
}

Frames::Frames(Sentence sentence, const Phrasebook& book)
    : Tree(std::move(sentence)), book_(book), frames_(this->sentence().proplets.size()) {
  for (const Proplet* clause : top_down()) {
    if (!is_clause(*clause)) continue;
    Frame& frame = frames_[index(*clause)];
    frame.verb = has(*clause, "cop") ? book.copula : clause->core;
    read_modifiers(*clause, frame);
    read_arguments(*clause, frame);
    if (is_conjunct(*clause)) share_with_conjunct(*clause, frame);
  }
}

void Frames::read_modifiers(const Proplet& clause, Frame& frame) const {
  frame.negated = clause.kind == "verb" && has(clause, "sem", "neg");
  for (const Proplet* modifier : linked(clause, "mdr")) {
    if (modifier == nullptr || (has(clause, "cop") && is_nominal(clause) && !modifies_clause(*modifier)))
      continue;
    if (!is_nominal(*modifier) && book_.negation.has(modifier->core)) {
      frame.negated = true;
    } else if (!is_relative_pronoun(modifier)) {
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
    if (is_conjunct(clause) || !is_finite(clause)) topic = is_controlled ? outer.recipient : outer.topic;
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
  if (!has(clause, "cop") || clause.kind == "verb") return;
  if (!is_nominal(clause)) {
    frame.complement = &clause;
  } else if (has(clause, "case")) {
    frame.oblique = &clause;
    frame.preposition = text_of(clause, "case");
  } else {
    frame.object = &clause;
  }
}

void Frames::fill_relative_gap(const Proplet& clause, Proplets& arguments, Frame& frame) const {
  const Proplet& first = first_conjunct(clause);
  const Proplet* above = parent(first);
  if (above == nullptr) return;
  const bool is_relative = is_nominal(*above) && has(first, "mdd") && !modifies_clause(first);
  const Proplet* noun = is_relative ? above : has(first, "fnc") ? this->frame(*above).filler : nullptr;
  if (noun == nullptr) return;

  if (const auto pronoun = std::ranges::find_if(arguments, is_relative_pronoun); pronoun != arguments.end()) {
    *pronoun = noun;
    return;
  }
  const Proplets modifiers = linked(clause, "mdr");
  const auto pronoun = std::ranges::find_if(modifiers, is_relative_pronoun);
  frame.preposition = pronoun != modifiers.end() ? text_of(**pronoun, "case")
                      : has(clause, "stranded")  ? text_of(clause, "stranded")
                      : has(clause, "cop")       ? ""
                                                 : text_of(clause, "case");
  if (pronoun != modifiers.end() && frame.preposition.empty()) frame.preposition = book_.place;
  const bool is_agent = is_passive(clause) && arguments[0] == nullptr && arguments[1] != nullptr &&
                        std::ranges::find(modifiers, nullptr) == modifiers.end() && has(clause, "stranded");
  if (!frame.preposition.empty() && !is_agent) {
    frame.oblique = noun;
    return;
  }
  const auto gap = std::find(arguments.rbegin(), arguments.rend(), nullptr);
  const bool lacks_own_subject = (!is_relative || is_conjunct(clause)) && !is_finite(clause);
  const bool passes_on = std::ranges::any_of(arguments, [](const Proplet* p) { return p && is_clause(*p); });
  if (gap != arguments.rend() && !(gap + 1 == arguments.rend() && lacks_own_subject)) {
    *gap = noun;
  } else if (passes_on) {
    frame.filler = noun;
  } else if (arguments.size() == 1 && has(first, "rel", "acl:relcl")) {
    arguments.push_back(noun);  // a treebank marks no gap in "the car I bought"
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
