#include "lang/reason/dialogue/reference.hpp"

#include <algorithm>

namespace proplet::dialogue {

using namespace inference;

namespace {

void look_for_stand_in(const Phrasebook& book, const Term* thing, const Question& question, Rule& way,
                       Binding& start) {
  for (Condition& condition : way.conditions) {
    Pattern& pattern = condition.pattern;
    if (pattern.place(role::kind) == nullptr ||
        pattern.places.front().slot.variable != question.variable(thing))
      continue;
    pattern.verbs = Words::one(book.stand_in);
    pattern.places.back().names = Words::one(book.stand_in_as);
  }
  start[question.variable(thing).value_or(0)] = {};
}

/// The things that fit the noun's description, the newest first: those of the context, if there are any.
TermList candidates(Reasoner& reasoner, Workspace& workspace, const Frames& tree, const Proplet& noun,
                    Leeway leeway, bool may_stand_in) {
  const Reading reading = read(workspace, tree, Mood::command, leeway);
  const Term* thing = Referents(workspace, tree, Mood::command).of(noun).front();
  const Question question(reasoner, workspace, tree, reading, parts_within(tree, reading, noun));
  const std::optional<std::size_t> variable = question.variable(thing);
  if (!variable) return {};
  Rule way = question.ways.front();
  Binding start = question.start;
  for (Condition& condition : way.conditions) condition.may_be_unsure = false;
  if (may_stand_in) look_for_stand_in(workspace.book, thing, question, way, start);

  TermList found;
  for (const Solution& solution : reasoner.meet(way, start, Reach::fallback)) {
    const Term* term = solution.binding[*variable].term;
    if (solution.certainty == Certainty::certain && term != nullptr && !term->is_generic &&
        term->mention.prn != 0)
      found.push_back(term);
  }
  std::ranges::sort(found, std::greater(), &Term::mention);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  if (std::ranges::any_of(found, &Term::in_context))
    std::erase_if(found, [](const Term* term) { return !term->in_context; });
  return found;
}

}  // namespace

std::optional<Proplet> find_referent(Reasoner& reasoner, Workspace& workspace, const Frames& tree,
                                     const Proplet& noun) {
  if (is_plural(noun)) return std::nullopt;
  TermList found = candidates(reasoner, workspace, tree, noun, {}, false);
  // Coreference has already decided against the nouns of its own kind, and against those beside it.
  const bool is_owned = std::ranges::any_of(tree.children(noun), [&](const Proplet* child) {
    return has(*child, "sem", "poss") || has(*child, "case", workspace.book.genitive);
  });
  std::erase_if(found, [&](const Term* term) {
    return !term->in_context && !(is_owned && term->core == noun.core) &&
           std::ranges::count(tree.sentence().proplets, term->core, &Proplet::core) > 0;
  });
  if (found.empty() || (found.size() > 1 && found.front()->in_context)) return std::nullopt;
  const Proplet* mention = workspace.proplet(found.front()->mention);
  return mention == nullptr ? std::nullopt : std::optional(*mention);
}

Order read_order(Reasoner& reasoner, Workspace& workspace, const Frames& imperative) {
  const Reading reading = read(workspace, imperative, Mood::command);
  const Referents referents(workspace, imperative, Mood::command);
  Order order;
  for (const Reading::Part& part : reading.parts) {
    if (part.source != imperative.top_down().front() || part.describes) continue;
    order.request.action = part.fact.verb;
    for (const auto& [name, term] : part.fact.roles) {
      if (term->kind == Term::Kind::word && std::ranges::count(order.request.modifiers, term->core) == 0)
        order.request.modifiers.push_back(term->core);
      if (term->kind != Term::Kind::thing || name == role::subject) continue;
      const Proplet* noun = imperative.at(term->mention);
      TermList found = {term};
      if (noun != nullptr) {
        found = candidates(reasoner, workspace, imperative, *noun, {.attaches_low = true}, false);
        if (found.empty()) found = candidates(reasoner, workspace, imperative, *noun, {}, false);
        if (found.empty()) found = candidates(reasoner, workspace, imperative, *noun, {}, true);
        if (found.empty()) return {Order::Fault::not_found};
        if (found.size() > 1 && referents.is_definite(*noun) && !is_plural(*noun))
          return {Order::Fault::ambiguous};
        if (!is_plural(*noun) && !has(*noun, "sem", "exh")) found.resize(1);
      }
      for (const Term* thing : found) {
        const Proplet* mention = workspace.proplet(thing->mention);
        const Proplet meant = mention != nullptr ? *mention : Proplet{"noun", thing->core};
        const auto [first, last] = order.request.things.equal_range(name);
        if (std::any_of(first, last, [&](const auto& entry) { return entry.second == meant; })) continue;
        order.request.things.emplace(name, meant);
        if (noun != nullptr) order.referents.emplace_back(noun->address(), meant);
      }
    }
  }
  return order;
}

}  // namespace proplet::dialogue
