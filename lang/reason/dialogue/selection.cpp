#include "lang/reason/dialogue/selection.hpp"

#include <algorithm>

#include "lang/lexicon/words/dictionary.hpp"

namespace proplet::dialogue {

using namespace inference;

namespace {

using Solutions = std::vector<Solution>;

/// Erases the unwanted ones, unless that would leave none.
template <class Item, class Test>
void prefer_without(std::vector<Item>& items, Test is_unwanted) {
  if (!std::ranges::all_of(items, is_unwanted)) std::erase_if(items, is_unwanted);
}

bool may_be_person(const Term& term, const Phrasebook& book) {
  const auto entry = words::Dictionary::wordnet().find(term.core, "noun");
  if (term.is_name || !entry) return true;
  std::uint64_t all = 0;
  std::uint64_t personal = 0;
  for (const words::Dictionary::Sense& sense : entry->read_senses()) {
    all += sense.weight;
    if (std::ranges::any_of(sense.marks, [&](std::string_view mark) { return book.person_fields.has(mark); }))
      personal += sense.weight;
  }
  return 4 * personal >= all;
}

bool is_person(const Term& term, Workspace& workspace) {
  const Proplet* mention = workspace.proplet(term.mention);
  if (mention == nullptr || is_pronoun(*mention) || has(*mention, "sem", "m") || has(*mention, "sem", "f"))
    return term.kind == Term::Kind::thing;
  const auto entry = words::Dictionary::wordnet().find(term.core, "noun");
  return !term.is_name && entry &&
         std::ranges::all_of(entry->read_senses(),
                             [&](const words::Dictionary::Sense& sense) {
                               return sense.weight == 1 ||
                                      workspace.book.person_fields.has(sense.marks.front());
                             }) &&
         may_be_person(term, workspace.book);
}

bool is_out_of_date(Reasoner& reasoner, const Knowledge& knowledge, const Fact& event) {
  bool is_followed = false;
  for (const Rule& passing : knowledge.passing_events) {
    Binding binding(passing.variables);
    passing.conclusion.match(event, binding, [&] {
      for (const Fact* other : reasoner.events(passing.conclusion.goal(binding), Reach::direct))
        is_followed |= other->certainty == Certainty::certain && event.when.before(other->when);
    });
  }
  return is_followed;
}

/// The value that most solutions have, and of those the newest.
void keep_likeliest(Solutions& solutions, std::size_t variable) {
  absl::flat_hash_map<const Term*, std::size_t> votes;
  for (const Solution& solution : solutions) ++votes[solution.binding[variable].term];
  const auto votes_for = [&](const Solution& solution) { return votes[solution.binding[variable].term]; };
  const Term* winner = std::ranges::max_element(solutions, {}, votes_for)->binding[variable].term;
  std::erase_if(solutions,
                [&](const Solution& solution) { return solution.binding[variable].term != winner; });
}

/// "Who is the farmer?" asks for a name, and "Who is Pedro?" for a kind that the question does not have.
const Term* identity_or_kind(const Question& question, const Solution& solution, const Term* kind) {
  const auto is_in_question = [&](const Term* term) {
    return std::ranges::any_of(question.ways.front().conditions, [&](const Condition& condition) {
      const Pattern::Place* place = condition.pattern.place(role::kind);
      return place != nullptr && place->slot.term != nullptr && place->slot.term->core == term->core;
    });
  };
  const Fact& main = *solution.premises.front();
  const Term* subject = main.term(role::subject);
  const bool is_described = question.ways.front().conditions.size() > 1;
  const bool is_name_part = subject->is_name && main.term(role::self) == nullptr && main.steps == 0;
  if (subject->core == kind->core && main.evidence.sentences.empty()) return nullptr;
  if (is_described && !is_in_question(subject) && !subject->is_generic)
    return is_in_question(kind) ? subject : nullptr;
  return is_in_question(kind) || (is_name_part && (is_described || kind->core == subject->core)) ? nullptr
                                                                                                 : kind;
}

std::string role_of(const Solution& solution, const Term* term, const Words& names) {
  for (const Fact* premise : solution.premises) {
    for (const Role& role : premise->roles) {
      if (role.term == term && names.has(role.name)) return role.name;
    }
  }
  return {};
}

}  // namespace

void keep_as_described(Workspace& workspace, const Frames& tree, const Question& question,
                       Solutions& solutions) {
  const bool is_of_state =
      workspace.knowledge.state_of(question.ways.front().conditions.empty()
                                       ? Pattern()
                                       : question.ways.front().conditions.front().pattern) != nullptr;
  for (std::size_t i = 0; i < question.variables().size(); ++i) {
    const Term& described = *question.variables()[i];
    const Proplet& noun = *tree.at(described.mention);
    if (described.kind != Term::Kind::thing || described.is_name || !has(noun, "ref")) continue;
    const Term* meant = Referents(workspace, tree, Mood::command).of(noun).front();
    if (meant->core == described.core && meant->modifiers == described.modifiers) {
      std::erase_if(solutions, [&](const Solution& solution) {
        const Term* found = solution.binding[i].term;
        return found != nullptr && found->core == meant->core && found->modifiers != meant->modifiers;
      });
    }
    if (is_of_state)
      prefer_without(solutions, [&](const Solution& solution) { return solution.binding[i].term != meant; });
  }
}

Answer select(Reasoner& reasoner, Workspace& workspace, const Question& question, const Reading::Asked& asked,
              std::size_t variable, Solutions solutions) {
  const auto value = [&](const Solution& solution) { return solution.binding[variable].term; };
  if (asked.roles.has(role::kind)) {
    for (Solution& solution : solutions) {
      if (role_of(solution, value(solution), asked.roles) == role::kind)
        solution.binding[variable].term = identity_or_kind(question, solution, value(solution));
    }
  }
  std::erase_if(solutions, [&](const Solution& solution) {
    if (value(solution) == nullptr) return true;
    // "Mary knows who left" does not say who did.
    if (const Proplet* mention = workspace.proplet(value(solution)->mention);
        mention != nullptr && is_wh(*mention))
      return true;
    if (question.ways.front().conditions.front().pattern.verbs.empty())
      return solution.premises.front()->verb == workspace.book.copula;
    // To whom is not where.
    return role_of(solution, value(solution), asked.roles) == workspace.book.recipient &&
           is_person(*value(solution), workspace);
  });
  if (asked.roles.empty() && workspace.book.asks_person.has(asked.word->core)) {
    const auto is_no_person = [&](const Solution& solution) {
      return !may_be_person(*value(solution), workspace.book);
    };
    // A robot may be the only one who sang, but a key is not who is in the kitchen.
    if (workspace.knowledge.state_of(question.ways.front().conditions.front().pattern) != nullptr)
      std::erase_if(solutions, is_no_person);
    prefer_without(solutions, is_no_person);
  } else if (asked.roles.empty() && is_pronoun(*asked.word) &&
             workspace.knowledge.state_of(question.ways.front().conditions.front().pattern) != nullptr) {
    prefer_without(solutions, [&](const Solution& solution) { return value(solution)->is_name; });
  }
  if (solutions.empty()) return {};

  Answer answer{.kind = Answer::Kind::phrases,
                .certainty = std::ranges::min_element(solutions, {}, &Solution::certainty)->certainty};
  std::erase_if(solutions, [&](const Solution& solution) { return solution.certainty != answer.certainty; });
  if (answer.certainty == Certainty::likely) keep_likeliest(solutions, variable);
  absl::flat_hash_set<const Term*> seen;
  for (const Solution& solution : solutions) {
    if (seen.contains(value(solution))) continue;
    if (!seen.empty() && is_out_of_date(reasoner, workspace.knowledge, *solution.premises.front())) continue;
    seen.insert(value(solution));
    answer.phrases.push_back({value(solution), role_of(solution, value(solution), asked.roles)});
    answer.evidence.add(solution.evidence());
  }
  answer.topics = {value(solutions.front())};
  for (const Slot& slot : solutions.front().binding) answer.topics.push_back(slot.term);
  return answer;
}

}  // namespace proplet::dialogue
