#include "lang/la/hear/matcher.hpp"

#include <algorithm>

namespace proplet::hearing {
namespace {

// Below this, trying every proplet is cheaper than remembering the candidates.
constexpr std::size_t long_sentence = 16;

}  // namespace

const Match* Matcher::search(const Rule& rule) {
  match_.rule = &rule;
  match_.nodes.resize(rule.patterns.size());
  match_.groups.clear();
  match_.places.resize(rule.places.size());
  return patterns_from(0) ? &match_ : nullptr;
}

bool Matcher::patterns_from(std::size_t index) {
  using enum Pattern::Role;
  const Rule& rule = *match_.rule;
  if (index == rule.patterns.size()) {
    const auto is_possible = [&](const Operation& one) { return can_be_done(one); };
    return (!rule.has_conditions || std::ranges::all_of(rule.operations, is_possible)) && passes_tests();
  }
  const Pattern& pattern = rule.patterns[index];
  if (pattern.role == next_word) return try_node(index, branch_.end(), Then::go_on);

  if (pattern.role == open || pattern.role == top)
    return top_ != no_node && try_node(index, top_, Then::go_on);
  if (const std::span<const Term> via = pattern.via ? terms_at(*pattern.via) : std::span<const Term>();
      via.size() == 1 && via[0].kind == Term::Kind::link && via[0].id >= branch_.sentence_begin) {
    return try_node(index, via[0].id, Then::go_on);
  }

  NodeId begin = branch_.sentence_begin;
  for (std::size_t i = 0; pattern.role == none_later && i < index; ++i) {
    if (rule.patterns[i].is_single()) begin = match_.nodes[i] + 1;
  }
  const auto is_taken = [&](NodeId id) {
    for (std::size_t i = 0; i < index; ++i) {
      if (rule.patterns[i].is_single() && match_.nodes[i] == id) return true;
    }
    return false;
  };
  std::vector<NodeId> found;
  const std::optional<std::size_t> known = update_candidates(pattern);
  for (std::size_t i = known ? branch_.candidates[*known].ids.size() : branch_.end() - begin; i-- > 0;) {
    const NodeId id = known ? branch_.candidates[*known].ids[i] : begin + i;
    if (id < begin) break;
    if (!pattern.is_negative() && is_taken(id)) continue;
    if (!try_node(index, id, pattern.role == nearest ? Then::go_on : Then::stop)) continue;
    if (pattern.role != every) return pattern.role == nearest;
    found.push_back(id);
  }
  if (found.empty() && !pattern.is_negative()) return false;
  match_.nodes[index] = found.empty() ? no_node : found.back();
  if (pattern.role == every) {
    match_.groups.resize(rule.patterns.size());
    match_.groups[index].assign(found.rbegin(), found.rend());
  }
  return patterns_from(index + 1);
}

bool Matcher::passes_tests() {
  match_.cost = match_.rule->cost;
  bool premises_hold = true;
  for (const Test& test : match_.rule->tests) {
    const Node& subject = node(match_.nodes[test.subject]);
    const bool holds = premises_hold && test.pattern.sieve.passes(subject) &&
                       features_from({test.pattern, test.subject, subject, Then::stop}, 0);
    premises_hold = holds || !test.is_premise;
    if (!holds || test.is_premise) continue;
    if (!test.cost) return false;
    match_.cost += *test.cost;
  }
  return true;
}

bool Matcher::try_node(std::size_t index, NodeId id, Then then) {
  const Pattern& pattern = match_.rule->patterns[index];
  if (!pattern.sieve.passes(node(id))) return false;
  cancel_.throw_if_cancelled();
  match_.nodes[index] = id;
  return features_from({pattern, index, node(id), then}, 0);
}

bool Matcher::fits_alone(const Pattern& pattern, NodeId id) {
  return pattern.sieve.passes(node(id)) && features_from({pattern, 0, node(id), Then::stop_alone}, 0);
}

/// Returns their index in the branch, or none if the sentence is short.
std::optional<std::size_t> Matcher::update_candidates(const Pattern& pattern) {
  if (!branch_.keeps_candidates || branch_.end() - branch_.sentence_begin < long_sentence)
    return std::nullopt;
  std::vector<Branch::Candidates>& all = branch_.candidates;
  auto known = std::ranges::find(all, &pattern, &Branch::Candidates::pattern);
  if (known == all.end()) known = all.insert(known, {&pattern, branch_.sentence_begin});
  for (; known->end < branch_.end(); ++known->end) {
    if (fits_alone(pattern, known->end)) known->ids.push_back(known->end);
  }
  return static_cast<std::size_t>(known - all.begin());
}

void Matcher::revise_candidates(NodeId changed) {
  for (auto& [pattern, end, ids] : branch_.candidates) {
    if (changed < branch_.sentence_begin || changed >= end) continue;
    const auto place = std::ranges::lower_bound(ids, changed);
    const bool is_listed = place != ids.end() && *place == changed;
    if (fits_alone(*pattern, changed) == is_listed) continue;
    if (is_listed) {
      ids.erase(place);
    } else {
      ids.insert(place, changed);
    }
  }
}

inline bool Matcher::has_one_of(std::span<const Term> terms, const Constants& constants) const {
  for (const Term& term : terms) {
    const Term shown = branch_.shown(term);
    for (const Term& constant : constants) {
      if (shown.is(constant)) return true;
    }
  }
  return false;
}

inline bool Matcher::admits(const Item& item, std::span<const Term> terms, std::size_t offset, Then then) {
  if (item.allowed && !(item.tests_link && then == Then::stop_alone)) {
    for (const Term& term : terms) {
      if (has_one_of({&term, 1}, *item.allowed) == item.negated) return false;
    }
  }
  return !item.place || then == Then::stop_alone || bind(item, {offset, terms.size()});
}

inline bool Matcher::fits_one_way(const Pattern::Feature& feature, std::span<const Term> terms, Then then) {
  if (feature.sequences == 0 ? terms.size() != feature.singles : terms.size() < feature.singles) return false;
  std::size_t offset = 0;
  for (const Item& item : feature.items) {
    const std::size_t length = item.is_sequence ? terms.size() - feature.singles : 1;
    if (!admits(item, terms.subspan(offset, length), offset, then)) return false;
    offset += length;
  }
  return true;
}

bool Matcher::features_from(const Attempt& attempt, std::size_t feature) {
  for (const auto& features = attempt.pattern.features; feature < features.size(); ++feature) {
    const Pattern::Feature& one = features[feature];
    if (one.sequences > 1 && !one.only_seeks) return items_from(attempt, feature, 0, 0);
    const std::span<const Term> terms = attempt.node[one.attribute].view();
    if (one.only_seeks ? !has_one_of(terms, *one.items[1].allowed) : !fits_one_way(one, terms, attempt.then))
      return false;
  }
  return attempt.then != Then::go_on || patterns_from(attempt.index + 1);
}

bool Matcher::items_from(const Attempt& attempt, std::size_t feature, std::size_t index, std::size_t offset) {
  const Attribute attribute = attempt.pattern.features[feature].attribute;
  const std::vector<Item>& items = attempt.pattern.features[feature].items;
  const std::span<const Term> rest = attempt.node[attribute].view().subspan(offset);
  if (index == items.size()) return rest.empty() && features_from(attempt, feature + 1);

  const Item& item = items[index];
  if (rest.size() < item.singles_after + (item.is_sequence ? 0 : 1)) return false;
  const std::size_t longest = item.is_sequence ? rest.size() - item.singles_after : 1;
  for (std::size_t length = item.is_sequence && !item.is_last_sequence ? 0 : longest; length <= longest;
       ++length) {
    if (length < longest) cancel_.throw_if_cancelled();
    if (admits(item, rest.first(length), offset, attempt.then) &&
        items_from(attempt, feature, index + 1, offset + length)) {
      return true;
    }
  }
  return false;
}

bool Matcher::bind(const Item& item, Match::Place place) {
  if (!item.place) return true;
  match_.places[*item.place] = place;
  if (item.same_as) return are_same(*item.place, *item.same_as);
  return std::ranges::all_of(item.agreements, [&](const Agreement& agreement) {
    return !has_one_of(terms_at(agreement.place), agreement.values) ||
           has_one_of(terms_at(agreement.other_place), agreement.other_values);
  });
}

std::span<const Term> Matcher::terms_at(std::size_t place) const {
  const Slot& slot = match_.rule->places[place];
  const auto& [offset, length] = match_.places[place];
  return node(match_.nodes[slot.pattern])[slot.attribute].view().subspan(offset, length);
}

bool Matcher::are_same(std::size_t place, std::size_t other) const {
  const auto proplet_of = [&](const Term& term, std::size_t at) -> std::optional<NodeId> {
    if (term.kind == Term::Kind::link) return term.id;
    const Slot& slot = match_.rule->places[at];
    const NodeId id = match_.nodes[slot.pattern];
    return node(id).actual(slot.attribute) == node(id).kind ? std::optional(id) : std::nullopt;
  };
  return std::ranges::equal(terms_at(place), terms_at(other), [&](const Term& a, const Term& b) {
    // A link stands for its very proplet, not for a namesake.
    const bool has_link = a.kind == Term::Kind::link || b.kind == Term::Kind::link;
    if (has_link && proplet_of(a, place) && proplet_of(b, other))
      return proplet_of(a, place) == proplet_of(b, other);
    const Term first = branch_.shown(a);
    const Term second = branch_.shown(b);
    return first.is(second) && (!first.is_hole() || first.id == second.id);
  });
}

bool Matcher::can_be_done(const Operation& operation) const {
  using enum Operation::Kind;
  if (!operation.is_condition || operation.kind == set) return true;
  std::span<const Term> named;
  if (operation.source.kind == Source::Kind::constant) named = {&operation.source.constant, 1};
  if (operation.source.kind == Source::Kind::place) named = terms_at(operation.source.index);
  const auto is_named = [&](const Term& term) {
    return named.empty() || branch_.shown(term).is(branch_.shown(named.front()));
  };
  return std::ranges::all_of(match_.nodes_of(operation.target.pattern), [&](NodeId id) {
    const TermList list = node(id)[operation.target.attribute];
    if (operation.kind == erase_end)
      return !list.empty() && is_named(list[operation.position > 0 ? 0 : list.size() - 1]);
    if (operation.kind == erase_value) return std::ranges::any_of(list.view(), is_named);
    if (operation.kind == add) return list.number() && (operation.position > 0 || list.number() > 0U);
    return !operation.exclusive || list.empty();
  });
}

}  // namespace proplet::hearing
