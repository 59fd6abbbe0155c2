#include "lang/meaning/reference/full_nouns.hpp"

#include <algorithm>

namespace proplet::reference {
namespace {

Referents blocked_for(const Scene& scene, Index noun) {
  const Tree& tree = scene.tree();
  Referents blocked = scene.referents(noun);
  for (const Index other : scene.co_arguments(noun)) {
    // In "John and Bill shaved Bill and John" they shave each other (10.2).
    const bool are_crossed = tree.is_conjoined(noun) && tree.is_conjoined(other) &&
                             tree.first_conjunct(noun) != tree.first_conjunct(other);
    if (!are_crossed) std::ranges::move(scene.referents(other), back_inserter(blocked));
  }
  return blocked;
}

}  // namespace

Referents referents_of_full_noun(const Scene& scene, Index noun, Discourse& discourse) {
  const Roles& roles = scene.roles();
  const Mention later = scene.mention(noun);
  Referents blocked = blocked_for(scene, noun);
  Referents found;
  const auto goes_on = [&](const Mention& earlier) {
    const Fit how = fit(scene.rules(), later, earlier);
    if (how == Fit::contrary) std::ranges::copy(earlier.referents, back_inserter(blocked));
    if (how == Fit::none || overlap(earlier.referents, blocked)) return true;
    if (how == Fit::exactly || found.empty()) found = earlier.referents;
    return how != Fit::exactly;
  };
  for (auto other = scene.nouns().rbegin(); other != scene.nouns().rend(); ++other) {
    if (*other >= noun || (scene.is(*other, roles.predicate) && !scene.is(*other, roles.identifying)))
      continue;
    const bool may_fit =
        scene.is(noun, roles.name) ? scene.is(*other, roles.name) : scene.tree()[*other].core == later.core;
    if (may_fit && !scene.tree().is_below(*other, noun) && !goes_on(scene.mention(*other))) return found;
  }
  discourse.for_each_namesake(later, goes_on);
  return found;
}

}  // namespace proplet::reference
