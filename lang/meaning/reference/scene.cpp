#include "lang/meaning/reference/scene.hpp"

#include <algorithm>

namespace proplet::reference {

Scene::Scene(const Rules& rules, const Sentence& sentence)
    : rules_(&rules), tree_(sentence), sorts_(sorts_of(rules, tree_)) {
  for (Index i = 0; i < tree_.size(); ++i) {
    if (is(i, roles().mention) && tree_[i].area == Area::language) nouns_.push_back(i);
    is_absolute_ |= is(i, roles().absolute) || tree_[i].mode == Mode::absolute;
  }
}

Index Scene::subject_of(Index verb) const {
  if (verb == nowhere) return nowhere;
  for (const Index sharing : {verb, tree_.first_conjunct(verb)}) {
    for (Index i = 0; i < tree_.size(); ++i) {
      if (tree_[i].subject && tree_.head(i) == sharing) return i;
    }
  }
  return controller_of(tree_.first_conjunct(verb));
}

Index Scene::controller_of(Index verb) const {
  const Index above = tree_.governor(verb);
  if (above == nowhere) return nowhere;
  if (tree_.is_noun(above)) return above;
  if (tree_.is_argument(verb) && !is(above, roles().promising)) {
    for (const Index noun : nouns_) {
      if (noun > above && tree_.head(noun) == above && tree_.is_argument(noun) && !tree_.is_subject(noun))
        return noun;
    }
  }
  return subject_of(above);
}

Indexes Scene::co_arguments(Index noun) const {
  const Index governor = tree_.governor(noun);
  if (governor == nowhere) return {};
  if (tree_.is_noun(governor)) return {governor};
  Indexes found;
  const auto add = [&](Index one) {
    if (one != noun && is(one, roles().mention) && std::ranges::count(found, one) == 0) found.push_back(one);
  };
  if (const Index subject = subject_of(governor); subject != nowhere)
    std::ranges::for_each(tree_.conjuncts(subject), add);
  const bool has_gap = std::ranges::count(tree_[governor].values("arg"), Value::Kind::gap, &Value::kind) > 0;
  if (has_gap && tree_.is_noun(tree_.head(governor))) add(tree_.head(governor));
  for (const Index other : nouns_) {
    if (tree_.governor(other) == governor && !is(other, roles().loose)) add(other);
  }
  return found;
}

int Scene::obscurity(Index noun) const {
  const Index clause = tree_.clause(noun);
  const int depth = clause != nowhere && tree_.head(clause) != nowhere ? 1 : 0;
  if (tree_.is_subject(noun)) return depth;
  if (is(noun, roles().predicate)) return 7;
  if (tree_.is_argument(noun)) return 2 + depth;
  return tree_.is_noun(tree_.governor(noun)) ? 6 : 4 + depth;
}

}  // namespace proplet::reference
