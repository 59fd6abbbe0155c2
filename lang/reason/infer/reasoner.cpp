#include "lang/reason/infer/reasoner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/lexicon/words/dictionary.hpp"

namespace proplet::inference {
namespace {

constexpr std::size_t max_depth = 1'000;
constexpr std::uint64_t max_steps = 5'000'000;
constexpr std::string_view wordnet_rule = "WordNet";

template <class Number>
void append(std::string& key, Number number) {
  const auto wide = static_cast<std::uint64_t>(number);
  key.append(reinterpret_cast<const char*>(&wide), sizeof wide);
}

void append(std::string& key, const Term* term) { append(key, reinterpret_cast<std::uintptr_t>(term)); }

std::string key_of(const Pattern& goal, Reach reach, bool is_current) {
  std::string key = {static_cast<char>(reach), static_cast<char>(is_current),
                     static_cast<char>(goal.negated)};
  append(key, goal.verbs.hash());
  for (const Pattern::Place& place : goal.places) {
    append(key, place.names.hash());
    append(key, place.slot.term);
    append(key, place.slot.cores.hash());
  }
  return key;
}

/// Facts that differ only in a list are one, of which the shortest is kept: else paths would never end.
std::string identity(const Fact& fact, bool is_timeless) {
  std::string key = fact.verb + static_cast<char>(fact.certainty);
  for (const Role& role : fact.roles) {
    key += role.name;
    if (role.term->kind != Term::Kind::list) append(key, role.term);
    is_timeless |= role.term->kind == Term::Kind::list;
  }
  append(key, is_timeless ? 0 : fact.when.sentence);
  append(key, is_timeless ? 0 : fact.when.place);
  return key;
}

std::pair<std::size_t, std::size_t> length(const Fact& fact) {
  std::size_t items = 0;
  for (const Role& role : fact.roles) items += role.term->items.size();
  return {items, fact.evidence.sentences.size()};
}

const Term* term_of(const Slot& slot, const Binding& binding, Terms& terms) {
  const Term* term = slot.variable ? binding[*slot.variable].term : slot.term;
  if (term != nullptr) return term;
  return slot.variable || slot.cores.empty() ? terms.anything() : terms.word(slot.cores.first());
}

Fact conclude(const Rule& rule, const Solution& solution, Terms& terms) {
  Fact fact{.verb = rule.conclusion.verbs.first(),
            .negated = rule.conclusion.negated,
            .certainty = solution.certainty,
            .evidence = solution.evidence()};
  for (const Pattern::Place& place : rule.conclusion.places) {
    TermList items;
    for (const Slot& item : place.items) {
      const Term* term = term_of(item, solution.binding, terms);
      if (term->kind != Term::Kind::list) items.push_back(term);
      items.insert(items.end(), term->items.begin(), term->items.end());
    }
    fact.roles.push_back({place.names.first(),
                          items.empty() ? term_of(place.slot, solution.binding, terms) : terms.list(items)});
  }
  for (const Fact* premise : solution.premises)
    fact.steps = std::max(fact.steps, premise == nullptr ? 1 : premise->steps + 1);
  if (rule.reach == Reach::guess) fact.certainty = std::max(fact.certainty, Certainty::likely);
  if (rule.stated) {
    fact.when = rule.stated->when;
    fact.certainty = std::max(fact.certainty, rule.stated->certainty);
    fact.evidence.add(rule.stated->evidence);
  } else {
    fact.evidence.add({{}, {rule.name}});
  }
  if (const std::optional<std::size_t> trigger = rule.trigger()) {
    const Fact& event = *solution.premises[*trigger];
    fact.when = event.when;
    if (const Term* time = event.term(role::time); time != nullptr && !rule.only_if_asked)
      fact.roles.push_back({std::string(role::time), time});
  } else if (!rule.stated || rule.follows_premises) {
    for (const Fact* premise : solution.premises) {
      if (premise != nullptr && fact.when.before(premise->when)) fact.when = premise->when;
    }
  }
  return fact;
}

}  // namespace

Evidence Solution::evidence() const {
  Evidence all;
  for (const Fact* premise : premises) {
    if (premise == nullptr) continue;
    // That Tom is called Tom needs no evidence.
    const Term* kind = premise->term(role::kind);
    const Term* subject = premise->term(role::subject);
    const bool is_trivial = kind != nullptr && subject != nullptr && kind->core == subject->core &&
                            premise->term(role::self) == nullptr;
    if (!is_trivial || premise == premises.front()) all.add(premise->evidence);
  }
  return all;
}

void Reasoner::take_step() {
  workspace_.cancel.throw_if_cancelled();
  if (++steps_ > max_steps)
    throw Error(ErrorKind::limit,
                fmt::format("this question needs more than {} steps of inference", max_steps));
}

Facts Reasoner::solve(const Pattern& goal, Reach reach, bool is_current) {
  take_step();
  Table& table = tables_[key_of(goal, reach, is_current)];
  if (table.is_complete) return table.facts;
  if (table.is_running || table.round == round_) {
    link_ = std::min(link_, table.link);
    return table.facts;
  }
  if (++depth_ > max_depth)
    throw Error(ErrorKind::limit,
                fmt::format("this question needs a chain of more than {} goals", max_depth));
  const std::size_t number = table.link = ++goals_;
  const std::size_t outer_link = link_;
  const std::size_t first_unfinished = unfinished_.size();
  table.is_running = true;
  for (;; ++round_) {
    const std::uint64_t additions = additions_;
    unfinished_.resize(first_unfinished);
    link_ = SIZE_MAX;
    is_current ? find_current(goal, reach, table) : find_events(goal, reach, table);
    if (link_ != number || additions_ == additions) break;
  }
  table.is_running = false;
  table.round = round_;
  --depth_;
  unfinished_.push_back(&table);
  if (link_ >= number) {
    for (std::size_t i = first_unfinished; i < unfinished_.size(); ++i) unfinished_[i]->is_complete = true;
    unfinished_.resize(first_unfinished);
    link_ = SIZE_MAX;
  }
  table.link = link_;
  link_ = std::min(link_, outer_link);
  return table.facts;
}

void Reasoner::add(Table& table, const Fact* fact, bool is_timeless) {
  const auto [known, is_new] = table.places.try_emplace(identity(*fact, is_timeless), table.facts.size());
  if (is_new) {
    table.facts.push_back(fact);
  } else if (length(*fact) < length(*table.facts[known->second])) {
    table.facts[known->second] = fact;
  } else {
    return;
  }
  ++additions_;
}

void Reasoner::find_events(const Pattern& goal, Reach reach, Table& table) {
  const Pattern::Place* subject = goal.place(role::subject);
  const Pattern::Place* kind = goal.verbs.has(workspace_.book.copula) ? goal.place(role::kind) : nullptr;
  if (const Term* thing = subject == nullptr ? nullptr : subject->slot.term;
      thing != nullptr && kind != nullptr) {
    // That a dog is a dog needs no evidence.
    const Fact own{.verb = workspace_.book.copula,
                   .roles = {{std::string(role::subject), thing},
                             {std::string(role::kind), workspace_.terms.word(thing->core)}}};
    if (goal.fits(own) && kind->names.all().size() == 1) {
      add(table, keep(own));
      if (kind->slot.term != nullptr) return;
    }
  }
  for (const Fact* fact : assumed_) {
    if (goal.fits(*fact)) add(table, fact);
  }
  for (const Fact* fact : memory_.stated(goal)) add(table, fact);
  for (const Rule* rule : memory_.rules(goal)) apply(*rule, goal, reach, table);
  for (const Rule& rule : workspace_.knowledge.rules) {
    if (rule.tells_event()) apply(rule, goal, reach, table);
  }
  if (kind != nullptr && subject != nullptr && !goal.negated) find_kinds(goal, reach, table);
}

/// By concept types, and by WordNet.
void Reasoner::find_kinds(const Pattern& goal, Reach reach, Table& table) {
  const Slot& kind = goal.place(role::kind)->slot;
  for (const Fact* fact :
       memory_.recognised(kind.term != nullptr ? Words::one(kind.term->core) : kind.cores)) {
    if (goal.fits(*fact)) add(table, fact);
  }
  if (!uses_wordnet_ || goal.places.size() != 2) return;
  Pattern any_kind{.verbs = Words::one(workspace_.book.copula)};
  any_kind.add(role::subject, goal.place(role::subject)->slot);
  any_kind.add(role::kind, {});
  const bool is_any_kind = kind.term == nullptr && kind.cores.empty();
  // Going on from a hypernym would go on from all its other senses.
  const auto is_hypernym = [](const Fact* fact) {
    return !fact->evidence.rules.empty() && fact->evidence.rules.back() == wordnet_rule;
  };
  // "What weight is it?" names a sort, and is not answered by all that the thing is.
  const auto is_of_sort = [&](std::string_view word) {
    return std::ranges::all_of(goal.place(role::kind)->names.all(), [&](const std::string& sort) {
      return sort == role::kind || workspace_.book.asks_property.has(sort) ||
             workspace_.book.asks_person.has(sort) ||
             std::ranges::count(words::Dictionary::wordnet().kinds_of(word), sort) > 0;
    });
  };
  for (const Fact* fact : is_any_kind ? Facts(table.facts) : events(any_kind, reach)) {
    if (!is_any_kind && goal.fits(*fact)) add(table, fact);
    // A goal that asks for a kind may ask for other properties too.
    if (!is_any_kind || is_hypernym(fact) || fact->term(role::kind) == nullptr) continue;
    for (const auto& word : words::Dictionary::wordnet().kinds_of(fact->term(role::kind)->core)) {
      take_step();
      if (!is_of_sort(word)) continue;
      Fact more = *fact;
      more.roles = {{std::string(role::subject), fact->term(role::subject)},
                    {std::string(role::kind), workspace_.terms.word(word)}};
      std::erase(more.evidence.rules, wordnet_rule);
      more.evidence.rules.push_back(wordnet_rule);
      add(table, keep(std::move(more)), true);
    }
  }
}

void Reasoner::find_current(const Pattern& goal, Reach reach, Table& table) {
  const State* state = workspace_.knowledge.state_of(goal);
  for (const Fact* fact : state != nullptr ? holding(goal, *state, now()) : undenied(goal, reach))
    add(table, fact);
  if (state != nullptr) {
    // "Where" asks for more relations than replace one another.
    Pattern others = goal;
    Words& names = others.places[others.places[0].names.meets(state->key) ? 1 : 0].names;
    std::vector<std::string> rest = names.all();
    std::erase_if(rest, [&](const std::string& name) { return state->value.has(name); });
    names = Words(std::move(rest));
    for (const Fact* fact : names.empty() ? Facts() : undenied(others, reach)) add(table, fact);
  }
  for (const Rule& rule : workspace_.knowledge.rules) {
    if (!rule.tells_event()) apply(rule, goal, reach, table);
  }
}

void Reasoner::apply(const Rule& rule, const Pattern& goal, Reach reach, Table& table) {
  if (rule.reach > reach) return;
  std::optional<Binding> binding = rule.serve(goal);
  if (!binding) return;
  // A fallback rests on other fallbacks too, but nothing else does, and nothing rests on a guess.
  const bool passes_on = rule.stated || rule.reach == Reach::fallback;
  for (const Solution& solution :
       meet(rule, std::move(*binding), passes_on ? std::min(reach, Reach::fallback) : Reach::direct)) {
    Fact fact = conclude(rule, solution, workspace_.terms);
    if (!goal.fits(fact)) continue;
    const std::uint64_t additions = additions_;
    add(table, keep(std::move(fact)), rule.reach == Reach::fallback);
    if (additions_ == additions) facts_.pop_back();
  }
}

Words Reasoner::cores_of_kind(const std::string& kind, bool is_name) {
  Pattern goal{.verbs = Words::one(workspace_.book.copula)};
  goal.add(role::subject, {});
  goal.add(role::kind, {workspace_.terms.word(kind)});
  const auto concludes_kind = [&](const Rule& rule) { return rule.serve(goal).has_value(); };
  if ((uses_wordnet_ && !is_name) || std::ranges::any_of(workspace_.knowledge.rules, concludes_kind))
    return {};
  // A common noun has too many mentions to read, and only a clause can give its kind to another.
  if (!is_name) goal.add(role::self, {});
  std::vector<std::string> cores = {kind};
  for (const Facts& facts : {events(goal, Reach::fallback), memory_.recognised(Words::one(kind))}) {
    for (const Fact* fact : facts) {
      const Term& thing = *fact->term(role::subject);
      if (thing.kind == Term::Kind::anything) return {};
      // One "you are a cat" in a treebank is no reason to read every sentence with "you".
      if (!(thing.is_name && thing.has_one_sentence)) cores.push_back(thing.core);
    }
  }
  return Words(std::move(cores));
}

}  // namespace proplet::inference
