// What the nouns of a sentence refer to, and how they describe it.

#include <algorithm>

#include "lang/meaning/reference/scene.hpp"

namespace proplet::reference {

Referents Scene::own_referents(Index noun) const {
  const Proplet& proplet = tree_[noun];
  const std::vector<Value>& identities = proplet.values(identity_attribute);
  const auto identity = [&](std::size_t i) { return i < identities.size() ? identities[i].text : ""; };
  Referents found;
  for (const Value& first : proplet.values(reference_attribute))
    found.push_back({first, identity(found.size())});
  // A full noun takes the place of a first mention that has been deleted.
  const bool is_orphan = found.size() == 1 && found[0].first.kind != Value::Kind::link &&
                         rules_->anaphor_of(sorts_[noun]) == nullptr;
  if (!found.empty() && !is_orphan) return found;
  Value self = Value::link(proplet.core, proplet.address());
  for (Index i = 0; i < tree_.size(); ++i)
    self.ambiguous |= i != noun && tree_[i].prn == proplet.prn && tree_[i].core == proplet.core;
  return {{std::move(self), identity(0)}};
}

Index Scene::identified_by(Index noun) const {
  const Index subject = is(noun, roles().identifying) ? subject_of(tree_.clause(noun)) : nowhere;
  return subject != nowhere && is(subject, roles().mention) ? subject : nowhere;
}

Referents Scene::referents(Index noun) const {
  const Index subject = identified_by(noun);
  if (subject == nowhere) return own_referents(noun);
  return is(subject, roles().group) ? group_referents(subject) : own_referents(subject);
}

Referents Scene::group_referents(Index first) const {
  Referents all;
  for (const Index conjunct : tree_.conjuncts(first))
    std::ranges::move(own_referents(conjunct), back_inserter(all));
  return all;
}

Descriptor Scene::descriptor(Index modifier) const {
  const Proplet& proplet = tree_[modifier];
  Descriptor made{.core = proplet.core, .is_classifier = is(modifier, roles().classifier)};
  if (!tree_.is_noun(modifier)) {
    for (const Value& degree : proplet.values("sem")) made.detail.append(" ") += degree.text;
    return made;
  }
  for (const Descriptor& inner : description(modifier).descriptors) made.detail.append(" ") += inner.core;
  for (const Value& identity : proplet.values(identity_attribute)) made.idy.append(" ") += identity.text;
  made.is_particular = !made.idy.empty() && (is(modifier, roles().name | roles().definite) ||
                                             rules_->anaphor_of(sorts_[modifier]) != nullptr);
  return made;
}

Description Scene::description(Index noun) const {
  Description made;
  const bool is_name = is(noun, roles().name);
  if (is_name && is(noun, roles().title)) made.title = tree_[noun].core.substr(0, tree_[noun].core.find('.'));
  if (is_name && made.title.empty()) made.descriptors.push_back({tree_[noun].core});
  for (Index i = 0; i < tree_.size(); ++i) {
    if (tree_.head(i) != noun) continue;
    if (is_name && is(i, roles().name_part)) made.descriptors.push_back({tree_[i].core});
    if (!is_name && is(i, roles().descriptor)) made.descriptors.push_back(descriptor(i));
    if (!is_name && is(i, roles().restriction)) made.restriction.append(" ") += tree_[i].core;
  }
  if (is_name && made.descriptors.empty()) made.descriptors.push_back({tree_[noun].core});
  return made;
}

bool Scene::is_supposed(Index noun, const Referents& referents) const {
  if (!is_absolute_ || is(noun, roles().name)) return false;
  return std::ranges::any_of(referents,
                             [&](const Referent& referent) {
                               const Index first = tree_.find(referent.first.target);
                               return first != nowhere && !is(first, roles().name | roles().definite);
                             }) ||
         is(noun, roles().predicate);
}

Mention Scene::mention(Index noun) const {
  return {tree_[noun].core,  sorts_[noun],    referents(noun),
          description(noun), tree_[noun].wrn, !tree_[noun].values(reference_attribute).empty()};
}

void Scene::add_mention(Index noun, Mentions& mentions) const {
  if (is(noun, roles().group))
    mentions.push_back(
        {.core = {}, .referents = group_referents(noun), .wrn = tree_[noun].wrn, .is_group = true});
  mentions.push_back(mention(noun));
  mentions.back().is_supposed = is_supposed(noun, mentions.back().referents);
}

Mentions Scene::mentions() const {
  std::vector<std::pair<int, Index>> ranked;
  for (const Index noun : nouns_) {
    const Index subject = identified_by(noun);
    if (is(noun, roles().predicate) && subject == nowhere) continue;
    // Nor does a pronoun carry a wh-word into the next sentence.
    const std::vector<Value>& firsts = tree_[subject == nowhere ? noun : subject].values(reference_attribute);
    Index first = subject == nowhere ? noun : subject;
    if (!firsts.empty()) first = tree_.find(firsts.front().target);
    if (first == nowhere || !is(first, roles().local)) ranked.emplace_back(obscurity(noun), noun);
  }
  std::ranges::sort(ranked);
  Mentions all;
  all.reserve(ranked.size());
  for (const auto& [obscurity, noun] : ranked) add_mention(noun, all);
  return all;
}

}  // namespace proplet::reference
