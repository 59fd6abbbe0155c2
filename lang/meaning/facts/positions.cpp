#include "lang/meaning/facts/positions.hpp"

#include <algorithm>

namespace proplet::inference {
Position Positions::of(std::string_view name, const Proplet& first) {
  const Proplets conjuncts = tree_.conjuncts(first);
  Position position{.is_disjunction = is_disjunction(conjuncts, book_)};
  std::string preposition;
  for (const Proplet* filler : conjuncts) {
    // In "tea, not coffee", the denial is of the coffee alone.
    if (filler != &first && has(*filler, "det", book_.negation) && !is_negative(first, book_)) continue;
    if (has(*filler, "case")) preposition = text_of(*filler, "case");
    const bool is_phrase = !is_clause(*filler);
    position.is_negative |= is_phrase && is_negative(*filler, book_);
    if (!is_phrase) {
      if (scopes_.is_conditional(*filler)) continue;
      std::string mark = has(first, "mark") ? text_of(first, "mark") : std::string(role::adv);
      if (mark == book_.recipient) mark = role::purpose;
      position.choices.push_back(
          {{{name.empty() ? mark : std::string(name), referents_.of_clause(*filler)}}});
    } else if (name == role::kind) {
      // An "it" that refers to nothing names no kind.
      if (!is_pronoun(*filler) || star::is_steady(tree_.sentence()) || has(*filler, "ref"))
        position.choices.push_back({{kind_role(*filler)}});
    } else if (const TimePhrase* phrase =
                   name.empty() ? time_phrase(workspace_.knowledge, tree_, *filler) : nullptr) {
      position.choices.push_back({{{std::string(role::time), time_term(*phrase, *filler)}}});
    } else if (is_nominal(*filler)) {
      const std::string role_name = name.empty() ? oblique_role(*filler, preposition) : std::string(name);
      for (const Term* term : referents_.of(*filler))
        position.choices.push_back({{{role_name, term}}, referents_.evidence(*filler)});
    } else {
      const bool is_adjective = !name.empty() || has(first, "cat", "adn");
      add_adjective(position, is_adjective ? role::adj : role::adv, *filler);
    }
  }
  return position;
}

Role Positions::ask(const Proplet& word, Words roles, Words values) {
  const Term* term = workspace_.terms.intern("asked " + to_string(word.address()),
                                             {.core = word.core, .mention = word.address()});
  asked_.push_back({term, &word, std::move(roles), std::move(values)});
  return {std::string(asked_role), term};
}

std::string Positions::oblique_role(const Proplet& noun, const std::string& preposition) const {
  if (is_time(noun) && !book_.relative_time.has(preposition)) return std::string(role::time);
  return preposition.empty() ? std::string(role::adv) : preposition;
}

Role Positions::kind_role(const Proplet& noun) {
  if (!referents_.asks_for_predicate(noun))
    return {std::string(role::kind),
            workspace_.terms.word(is_pronoun(noun) ? referents_.of(noun).front()->core : noun.core)};
  const auto property = workspace_.knowledge.properties.find(noun.core);
  if (property != workspace_.knowledge.properties.end())
    return ask(noun, Words::one(role::adj), property->second);
  return ask(noun, Words({std::string(role::kind), noun.core}));
}

const Term* Positions::time_term(const TimePhrase& phrase, const Proplet& modifier) {
  const std::optional<std::int64_t> told = scopes_.of(modifier).when.day_told;
  Term term{.core = modifier.core, .modifiers = phrase.text};
  if (told && *told != workspace_.today) {
    const std::int64_t day = *told + phrase.days_later;
    const auto& times = workspace_.knowledge.times;
    const auto now = std::ranges::find(times, day - workspace_.today, &TimePhrase::days_later);
    term.core = now == times.end() ? star::date_of(day) : now->text;
    term.modifiers = now == times.end() ? book_.on_date + ' ' + term.core : now->text;
  }
  const std::string key = "time " + term.modifiers;
  return workspace_.terms.intern(key, std::move(term));
}

void Positions::add_adjective(Position& position, std::string_view name, const Proplet& adjective) {
  if (book_.here.has(adjective.core)) {
    if (!star::is_steady(tree_.sentence())) return;
    const std::string_view space = star::value(tree_.sentence(), star::space);
    const Term* place = workspace_.terms.name(space.empty() ? adjective.core : std::string(space));
    position.choices.push_back({{{book_.place, place}}});
    return;
  }
  if (book_.idle.has(adjective.core)) return;
  if (const std::optional<Role> asked = asked_by(adjective, name))
    return position.choices.push_back({{*asked}});
  Proplets children = tree_.linked(adjective, "mdr");
  std::erase(children, nullptr);
  if (has(adjective, "sem", "comp") ||
      std::ranges::any_of(children, [&](const Proplet* p) { return has(*p, "case", book_.comparison); }))
    name = std::erase_if(children, [&](const Proplet* p) { return book_.lessening.has(p->core); }) > 0
               ? role::less
               : role::more;
  std::vector<Choice> choices = {{{{std::string(name), workspace_.terms.word(adjective.core)}}}};
  for (const Proplet* child : children) {
    if (is_clause(*child) || !(is_nominal(*child) || tree_.children(*child).empty())) continue;
    if (is_nominal(*child) && !has(*child, "case")) continue;
    const Position inner = of("", *child);
    position.is_negative |= inner.is_negative;
    position.is_disjunction |= inner.is_disjunction;
    if (inner.choices.empty() || choices.size() * inner.choices.size() > max_facts_of_clause) continue;
    for (const Choice& earlier : std::exchange(choices, {})) {
      for (const Choice& choice : inner.choices) {
        Choice& both = choices.emplace_back(earlier);
        both.roles.insert(both.roles.end(), choice.roles.begin(), choice.roles.end());
        both.evidence.add(choice.evidence);
      }
    }
  }
  std::ranges::move(choices, std::back_inserter(position.choices));
}

std::optional<Role> Positions::asked_by(const Proplet& modifier, std::string_view name) {
  if (mood_ != Mood::question) return std::nullopt;
  if (const auto roles = book_.asks.find(modifier.core);
      is_wh(modifier) && !tree_.is_reported(modifier) && roles != book_.asks.end())
    return ask(modifier, roles->second);
  if (std::ranges::none_of(tree_.children(modifier),
                           [](const Proplet* p) { return is_wh(*p) && !is_nominal(*p); }))
    return std::nullopt;
  Words values = Words::one(modifier.core);
  for (const auto& [property, adjectives] : workspace_.knowledge.properties) {
    if (adjectives.has(modifier.core)) values = values.with(adjectives);
  }
  return ask(modifier, Words::one(name), values);
}

}  // namespace proplet::inference
