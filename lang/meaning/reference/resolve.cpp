#include "lang/meaning/reference/resolve.hpp"

#include <algorithm>

#include "lang/meaning/reference/full_nouns.hpp"
#include "lang/meaning/reference/pronouns.hpp"

namespace proplet::reference {
namespace {

class Resolver {
 public:
  Resolver(Sentence& sentence, const Scene& scene, Discourse& discourse)
      : sentence_(sentence), scene_(scene), discourse_(discourse), is_done_(sentence.proplets.size()) {}

  /// Full nouns go first, as a pronoun must know whom the rest of its clause refers to.
  void resolve_all() {
    for (const Index noun : scene_.nouns()) {
      if (!depends_on_pronoun(noun)) resolve(noun);
    }
    for (const Index noun : scene_.nouns()) resolve(noun);
  }

  void ask(const FindReferent& find_referent) {
    for (const Index noun : scene_.nouns()) {
      const Proplet& proplet = sentence_.proplets[noun];
      if (!is_definite(noun) || !proplet.values(reference_attribute).empty()) continue;
      const std::optional<Proplet> found = find_referent(sentence_, proplet);
      if (!found || found->address() == proplet.address()) continue;
      const std::vector<Value>& identities = found->values(identity_attribute);
      const std::vector<Value>& firsts = found->values(reference_attribute);
      const bool is_anaphor = firsts.size() == 1 && firsts.front().kind == Value::Kind::link;
      bind(noun, {{is_anaphor ? firsts.front() : Value::link(found->core, found->address()),
                   identities.empty() ? "" : identities.front().text}});
    }
  }

 private:
  [[nodiscard]] bool is_definite(Index noun) const {
    const Roles& roles = scene_.roles();
    return scene_.is(noun, roles.definite) && !scene_.is(noun, roles.predicate | roles.name);
  }

  [[nodiscard]] bool describes(Index modifier, Index noun) const {
    return scene_.tree().head(modifier) == noun && scene_.is(modifier, scene_.roles().descriptor);
  }

  [[nodiscard]] bool depends_on_pronoun(Index noun) const {
    return scene_.rules().anaphor_of(scene_.sorts(noun)) != nullptr ||
           std::ranges::any_of(scene_.nouns(), [&](Index other) {
             return describes(other, noun) && depends_on_pronoun(other);
           });
  }

  void resolve(Index noun) {
    if (is_done_[noun]) return;
    is_done_[noun] = true;
    for (const Index other : scene_.nouns()) {
      if (describes(other, noun)) resolve(other);
    }
    if (const Anaphor* anaphor = scene_.rules().anaphor_of(scene_.sorts(noun))) {
      bind(noun, referents_of_pronoun(scene_, noun, *anaphor, discourse_));
    } else if (scene_.is(noun, scene_.roles().name) || is_definite(noun)) {
      bind(noun, referents_of_full_noun(scene_, noun, discourse_));
    }
  }

  /// Those that took the noun for a first mention move on with it.
  void bind(Index noun, Referents referents) {
    if (referents.empty()) return;
    const Referent own = scene_.referents(noun).front();
    for (Referent& referent : referents) {
      if (referent.idy.empty()) referent.idy = own.idy;
    }
    for (const Index other : scene_.nouns()) {
      if (other != noun && sentence_.proplets[other].values(reference_attribute).empty()) continue;
      Referents moved;
      for (Referent& referent : scene_.referents(other)) {
        if (referent.is(own))
          moved.insert(moved.end(), referents.begin(), referents.end());
        else
          moved.push_back(std::move(referent));
      }
      write(sentence_.proplets[other], std::move(moved));
    }
  }

  static void write(Proplet& proplet, Referents referents) {
    std::vector<Value> identities;
    std::vector<Value> firsts;
    for (Referent& referent : referents) {
      if (!referent.idy.empty()) identities.push_back(Value::plain(std::move(referent.idy)));
      firsts.push_back(std::move(referent.first));
    }
    proplet.set(identity_attribute, std::move(identities));
    proplet.set(reference_attribute, std::move(firsts));
  }

  Sentence& sentence_;
  const Scene& scene_;
  Discourse& discourse_;
  std::vector<bool> is_done_;
};

}  // namespace

void resolve(Sentence& sentence, const Scene& scene, Discourse& discourse,
             const FindReferent& find_referent) {
  Resolver resolver(sentence, scene, discourse);
  resolver.resolve_all();
  if (find_referent) resolver.ask(find_referent);
}

}  // namespace proplet::reference
