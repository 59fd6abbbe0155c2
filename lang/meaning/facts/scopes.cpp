#include "lang/meaning/facts/scopes.hpp"

#include <algorithm>

#include "storage/base/text.hpp"

namespace proplet::inference {
namespace {

// How many sentences with "then" take the time of one before them.
constexpr int max_time_chain = 30;
// Leaves room between the places of two words for the clauses that depend on them.
constexpr std::int64_t places_a_word = 8;

bool take_own_time(const Knowledge& knowledge, const Frames& tree, const Proplet& clause, Moment& when) {
  for (const Proplet* modifier : tree.frame(clause).modifiers) {
    if (const TimePhrase* phrase = time_phrase(knowledge, tree, *modifier)) {
      when.days_later = phrase->days_later;
      when.hour = phrase->hour;
      return true;
    }
  }
  return false;
}

void take_earlier_time(Workspace& workspace, const Proplet* clause, Moment& when) {
  for (int step = 0; step < max_time_chain && has(*clause, "prev"); ++step) {
    if (!has(*clause, "sem", "later") && !has(*clause, "sem", "earlier")) return;
    const Address earlier = clause->values("prev").front().target;
    const Frames* tree = workspace.sentence(earlier.prn);
    if (tree == nullptr || tree->at(earlier) == nullptr) return;
    if (step == 0 && has(*clause, "sem", "earlier")) {
      when.place = -static_cast<std::int64_t>(when.sentence);
      when.sentence = tree->sentence().number;
    }
    clause = tree->at(earlier);
    if (take_own_time(workspace.knowledge, *tree, *clause, when)) return;
  }
}

}  // namespace

const TimePhrase* time_phrase(const Knowledge& knowledge, const Tree& tree, const Proplet& modifier) {
  if (has(modifier, "case") || has(modifier, "fnc") || is_clause(modifier)) return nullptr;
  std::string phrase = has(modifier, "det") ? text_of(modifier, "det") + ' ' : "";
  for (const Proplet* child : tree.children(modifier)) phrase += child->core + ' ';
  return knowledge.time(text::lower(phrase + modifier.core));
}

bool is_disjunction(const Proplets& conjuncts, const Phrasebook& book) {
  return std::any_of(conjuncts.begin() + 1, conjuncts.end(),
                     [&](const Proplet* p) { return has(*p, "cc", book.disjunction); });
}

bool is_negative(const Proplet& proplet, const Phrasebook& book) {
  return has(proplet, "det", book.negation) || has(proplet, "preconj", book.negation) ||
         has(proplet, "cc", book.negation) || (is_pronoun(proplet) && book.negation.has(proplet.core));
}

Scopes::Scopes(Workspace& workspace, const Frames& tree, const Referents& referents)
    : workspace_(workspace),
      tree_(tree),
      referents_(referents),
      own_(tree.sentence().proplets.size()),
      handed_(own_.size()) {
  for (const Proplet* proplet : tree.top_down()) {
    Scope& scope = own_[tree.index(*proplet)] = handed_[tree.index(*proplet)] = handed_to(*proplet);
    if (is_clause(*proplet)) enter_clause(*proplet, scope);
  }
}

bool Scopes::is_conditional(const Proplet& clause) const {
  const Phrasebook& book = workspace_.book;
  return has(tree_.first_conjunct(clause), "mdd") &&
         (has(clause, "mark", book.conditional) ||
          (clause.mode == Mode::absolute && has(clause, "mark", book.temporal)));
}

bool Scopes::is_universal(const Proplet& noun) const {
  if (noun.mode != Mode::absolute || !is_nominal(noun) || has(noun, "ref") ||
      referents_.same_as(noun) != nullptr)
    return false;
  if (has(noun, "det", workspace_.book.universal) || has(noun, "sem", "exh")) return true;
  const Proplet& first = tree_.first_conjunct(noun);
  const Proplet* clause = tree_.parent(first);
  return clause != nullptr && tree_.parent(tree_.first_conjunct(*clause)) == nullptr &&
         tree_.frame(*clause).topic == &first && !referents_.is_definite(noun) && !has(noun, "sem", "sel");
}

Scope Scopes::handed_to(const Proplet& proplet) const {
  const Proplet* above = tree_.parent(tree_.first_conjunct(proplet));
  Scope scope{.when = {.day_told = star::day_of(star::value(tree_.sentence(), star::time)),
                       .sentence = tree_.sentence().number}};
  if (above != nullptr && is_clause(proplet)) {
    scope = handed_to_clause(tree_.first_conjunct(proplet), *above);
  } else if (above != nullptr) {
    scope = is_nominal(proplet) ? handed_to_noun(proplet, *above) : of(*above);
  }
  if (tree_.is_later_conjunct(proplet) && is_clause(proplet)) {
    const Scope& earlier = of(*tree_.parent(proplet));
    scope.is_conditioned = earlier.is_conditioned;
    scope.when = earlier.when;
    if (!has(proplet, "cc", workspace_.book.disjunction)) scope.when.place = places_a_word * proplet.wrn;
  } else if (above == nullptr) {
    if (has(proplet, "mark", workspace_.book.conditional)) scope.certainty = Certainty::supposed;
    scope.when.place = places_a_word * proplet.wrn;
  }
  return scope;
}

Scope Scopes::handed_to_clause(const Proplet& clause, const Proplet& above) const {
  const Phrasebook& book = workspace_.book;
  Scope scope = of(above);
  if (has(clause, "fnc")) {
    const Frame& frame = tree_.frame(above);
    const Words& claiming = has(clause, "mark", book.supposing) ? book.implicative : book.factive;
    if (frame.negated || !frame.modal.empty() || !claiming.has(frame.verb))
      scope.certainty = Certainty::supposed;
    return scope;
  }
  const bool is_adverbial = is_clause(above);
  if (is_adverbial) {
    scope.certainty = handed_[tree_.index(above)].certainty;
    scope.when.place += has(clause, "mark", book.later) ? 1 : -1;
  }
  if (is_conditional(clause)) {
    scope.is_condition = scope.is_if_clause = true;
    scope.is_conditioned = false;
  }
  // "The claim that ..." is no relative clause.
  if (scope.is_if_clause || has(clause, "mark", book.supposing) || (!is_adverbial && has(clause, "mark")))
    scope.certainty = Certainty::supposed;
  return scope;
}

Scope Scopes::handed_to_noun(const Proplet& noun, const Proplet& above) const {
  Scope scope = of(above);
  const bool is_denied =
      is_clause(above) && (tree_.frame(above).negated || !tree_.frame(above).modal.empty());
  if (referents_.same_as(noun) != nullptr) {
    if (is_denied || has(noun, "det", workspace_.book.negation)) scope.certainty = Certainty::supposed;
    return scope;
  }
  scope.when.place = 0;
  if (is_universal(noun)) {
    scope.is_condition = true;
  } else if (referents_.is_definite(noun) && !scope.is_condition) {
    scope.certainty = Certainty::certain;
    scope.is_conditioned = false;
  } else if (is_denied || has(noun, "det", workspace_.book.negation)) {
    scope.certainty = Certainty::supposed;
  }
  return scope;
}

void Scopes::enter_clause(const Proplet& clause, Scope& scope) const {
  const Frame& frame = tree_.frame(clause);
  if (!take_own_time(workspace_.knowledge, tree_, clause, scope.when))
    take_earlier_time(workspace_, &clause, scope.when);
  if (std::ranges::any_of(frame.modifiers,
                          [&](const Proplet* p) { return is_clause(*p) && is_conditional(*p); }))
    scope.is_conditioned = true;
  if (std::ranges::any_of(frame.modifiers, [&](const Proplet* p) {
        return workspace_.book.supposing.has(p->core) && !is_nominal(*p);
      })) {
    scope.certainty = Certainty::supposed;
  }
  const Proplets conjuncts = tree_.conjuncts(tree_.first_conjunct(clause));
  if (!frame.negated && is_disjunction(conjuncts, workspace_.book))
    scope.certainty = std::max(scope.certainty, Certainty::alternative);
}

}  // namespace proplet::inference
