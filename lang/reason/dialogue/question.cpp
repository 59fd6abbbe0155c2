#include "lang/reason/dialogue/question.hpp"

#include <algorithm>

#include "lang/meaning/facts/generalise.hpp"

namespace proplet::dialogue {

using namespace inference;

namespace {

constexpr std::size_t max_parts = 200;

}  // namespace

Question::Parts all_parts(const Reading& reading) {
  Question::Parts parts;
  for (const Reading::Part& part : reading.parts) parts.push_back(&part);
  std::ranges::stable_sort(parts, {}, &Reading::Part::describes);
  return parts;
}

Question::Parts parts_within(const Frames& tree, const Reading& reading, const Proplet& noun) {
  Question::Parts parts = all_parts(reading);
  std::erase_if(parts, [&](const Reading::Part* part) {
    const Proplet* above = part->source;
    while (above != nullptr && above != &noun) above = tree.parent(tree.first_conjunct(*above));
    return above == nullptr;
  });
  return parts;
}

Question::Question(Reasoner& reasoner, Workspace& workspace, const Frames& tree, const Reading& reading,
                   const Parts& parts, const TermList& given)
    : workspace_(workspace), tree_(tree), reading_(reading) {
  if (parts.size() > max_parts)
    throw Error(ErrorKind::limit, "a question may ask for " + std::to_string(max_parts) + " facts at once");
  for (const Reading::Part* part : parts) {
    for (const Role& role : part->fact.roles) {
      const bool is_own = tree.at(role.term->mention) != nullptr && role.name != role::self;
      if (is_own && !variable(role.term) && std::ranges::count(given, role.term) == 0)
        variables_.push_back(role.term);
    }
  }
  start.resize(variables_.size());
  for (std::size_t i = 0; i < variables_.size(); ++i) narrow(reasoner, i, parts);
  for (const Parts& way : ways_to_meet(parts)) {
    Rule& rule = ways.emplace_back(Rule{.variables = variables_.size()});
    for (const Reading::Part* part : way) rule.conditions.push_back(condition_of(*part));
  }
}

std::optional<std::size_t> Question::variable(const Term* term) const {
  const auto found = std::ranges::find(variables_, term);
  return found == variables_.end() ? std::nullopt : std::optional<std::size_t>(found - variables_.begin());
}

void Question::narrow(Reasoner& reasoner, std::size_t variable, const Parts& parts) {
  const Phrasebook& book = workspace_.book;
  const Term& term = *variables_[variable];
  const Proplet& word = *tree_.at(term.mention);
  Words& cores = start[variable].cores;
  if (term.kind != Term::Kind::thing) {
    const auto asked = std::ranges::find(reading_.asked, &term, &Reading::Asked::term);
    if (asked != reading_.asked.end()) cores = asked->values;
  } else if (!is_pronoun(word)) {
    const auto gives_kind = [&](const Reading::Part* part) {
      return part->describes && part->source == &word && part->fact.term(role::kind) != nullptr;
    };
    if (std::ranges::any_of(parts, gives_kind)) cores = reasoner.cores_of_kind(word.core, is_name(word));
  } else if (book.speaker.has(word.core)) {
    cores = Words({std::string(star::value(tree_.sentence(), star::author)), book.speaker_word});
  } else if (book.addressee.has(word.core)) {
    cores = Words({std::string(star::value(tree_.sentence(), star::recipient)), book.addressee_word});
  } else if (!is_wh(word) && !book.anything.has(word.core) && !book.negation.has(word.core)) {
    cores = Words::one(word.core);
  }
}

Condition Question::condition_of(const Reading::Part& part) const {
  const Knowledge& knowledge = workspace_.knowledge;
  const Proplet& source = *part.source;
  const bool is_past = !part.describes && (has(source, "sem", "past") || has(source, "sem", "perf"));
  Condition condition{is_past ? Condition::Kind::event : Condition::Kind::holding,
                      pattern_of(part.fact, variables_), part.scope.certainty == Certainty::supposed,
                      part.describes && is_name(source) && part.fact.term(role::kind) != nullptr};
  Pattern& pattern = condition.pattern;
  pattern.verbs = knowledge.covered_by(part.fact.verb);
  // "Didn't she sing?" asks what "Did she sing?" does.
  if (reading_.asked.empty() && tree_.parent(source) == nullptr && tree_.frame(source).negated)
    pattern.negated = false;
  if (part.fact.verb == workspace_.book.any_verb && !reading_.asked.empty() &&
      part.fact.term(role::object) == reading_.asked.front().term &&
      is_pronoun(*reading_.asked.front().word)) {
    // "What did she do?" asks for the clause.
    pattern.verbs = {};
    for (Pattern::Place& place : pattern.places)
      place.names = place.names.has(role::object) ? Words::one(role::self) : place.names;
  }
  for (Pattern::Place& place : pattern.places) {
    const std::string name = place.names.first();
    if (name == asked_role) {
      place.names = std::ranges::find(reading_.asked, variables_[place.slot.variable.value_or(0)],
                                      &Reading::Asked::term)
                        ->roles;
    } else if (name != role::kind && place.slot.term != nullptr &&
               place.slot.term->kind == Term::Kind::word && name != role::time) {
      place.slot = {nullptr, knowledge.covered_by(place.slot.term->core)};
    } else {
      place.names = knowledge.covered_by(name);
    }
  }
  return condition;
}

}  // namespace proplet::dialogue
