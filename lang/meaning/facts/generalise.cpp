#include "lang/meaning/facts/generalise.hpp"

#include <algorithm>

namespace proplet::inference {
namespace {

using Parts = std::vector<const Reading::Part*>;

bool contains(const TermList& terms, const Term* term) {
  return std::ranges::find(terms, term) != terms.end();
}

bool mentions(const Fact& fact, const TermList& terms) {
  return std::ranges::any_of(fact.roles, [&](const Role& role) { return contains(terms, role.term); });
}

/// The if-clauses, and what describes the variables that the conclusion is about.
Parts conditions_of(const Reading& reading, const Reading::Part& conclusion) {
  Parts conditions;
  TermList reached;
  const auto reach = [&](const Fact& fact) {
    for (const Role& role : fact.roles) {
      if (role.term->kind == Term::Kind::clause || contains(reading.universals, role.term))
        reached.push_back(role.term);
    }
  };
  reach(conclusion.fact);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Reading::Part& part : reading.parts) {
      if (!part.scope.is_condition || std::ranges::find(conditions, &part) != conditions.end()) continue;
      if (!mentions(part.fact, reached) && !(part.scope.is_if_clause && conclusion.scope.is_conditioned))
        continue;
      conditions.push_back(&part);
      reach(part.fact);
      has_grown = true;
    }
  }
  return conditions;
}

}  // namespace

Pattern pattern_of(const Fact& fact, const TermList& variables) {
  Pattern pattern{.verbs = Words::one(fact.verb), .negated = fact.negated};
  for (const Role& role : fact.roles) {
    if (const auto found = std::ranges::find(variables, role.term); found != variables.end()) {
      pattern.add(role.name, {.variable = static_cast<std::size_t>(found - variables.begin())});
    } else if (role.name != role::self) {
      pattern.add(role.name, {role.term});
    }
  }
  return pattern;
}

std::vector<Parts> ways_to_meet(const Parts& parts) {
  Parts needed;
  Parts alternatives;
  for (const Reading::Part* part : parts)
    (part->fact.certainty == Certainty::alternative && !part->describes ? alternatives : needed)
        .push_back(part);
  std::vector<Parts> ways(std::max<std::size_t>(alternatives.size(), 1), needed);
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    // What describes a noun of another alternative goes with that one.
    std::erase_if(ways[i], [&](const Reading::Part* part) {
      const TermList described = {part->fact.term(role::subject)};
      return part->describes && !mentions(alternatives[i]->fact, described) &&
             std::ranges::any_of(
                 alternatives, [&](const Reading::Part* other) { return mentions(other->fact, described); });
    });
    ways[i].insert(ways[i].begin(), alternatives[i]);
  }
  return ways;
}

std::vector<Rule> rules_of(const Reading& reading) {
  TermList variables = reading.universals;
  // A clause within a condition stands for any that says the same.
  for (const Reading::Part& part : reading.parts) {
    for (const Role& role : part.fact.roles) {
      if (part.scope.is_condition && role.name != role::self && role.term->kind == Term::Kind::clause)
        variables.push_back(role.term);
    }
  }
  std::vector<Rule> rules;
  for (const Reading::Part& part : reading.parts) {
    if (part.scope.is_condition || !(part.scope.is_conditioned || mentions(part.fact, reading.universals)))
      continue;
    for (const Parts& way : ways_to_meet(conditions_of(reading, part))) {
      Rule& rule = rules.emplace_back(Rule{.conclusion = pattern_of(part.fact, variables),
                                           .variables = variables.size(),
                                           .stated = part.fact,
                                           .follows_premises = part.scope.is_conditioned});
      if (const Term* clause = part.fact.term(role::self)) rule.conclusion.add(role::self, {clause});
      for (const Reading::Part* condition : way) {
        rule.conditions.push_back({.pattern = pattern_of(condition->fact, variables),
                                   .may_be_unsure = contains(variables, condition->fact.term(role::self))});
      }
    }
  }
  return rules;
}

}  // namespace proplet::inference
