#include "lang/meaning/reference/pronouns.hpp"

#include <algorithm>

namespace proplet::reference {
namespace {

class Search {
 public:
  Search(const Scene& scene, Index pronoun, const Anaphor& anaphor, Discourse& discourse)
      : discourse_(discourse),
        scene_(scene),
        tree_(scene.tree()),
        roles_(scene.roles()),
        pronoun_(pronoun),
        anaphor_(anaphor) {
    for (const Index noun : scene.nouns()) {
      if (scene.is(noun, anaphor.never)) rule_out(scene.referents(noun));
    }
  }

  Referents for_reflexive() {
    // In "a picture of himself" or "a book to amuse himself", the clause is further up.
    for (Index at = pronoun_; at != nowhere; at = tree_.governor(at)) {
      if (!tree_.is_noun(at) || tree_.is_noun(tree_.governor(at))) continue;
      if (try_nouns(scene_.co_arguments(at))) break;
    }
    return std::move(found_);
  }

  Referents for_plain() {
    block();
    // A full noun that follows is likelier than any but the last sentence.
    if (try_nouns(earlier_nouns()) || try_sentence(discourse_.recent(0)) || try_nouns(later_nouns()))
      return std::move(found_);
    if (takes_groups() && try_companions()) return std::move(found_);
    for (std::size_t distance = 1; const Mentions* mentions = discourse_.recent(distance); ++distance) {
      if (try_sentence(mentions)) break;
    }
    return std::move(found_);
  }

 private:
  void rule_out(const Referents& referents) {
    ruled_out_.insert(ruled_out_.end(), referents.begin(), referents.end());
  }

  void rule_out_misfits(const Mentions& mentions) {
    for (const Mention& mention : mentions) {
      if ((mention.sorts & anaphor_.never) != 0) rule_out(mention.referents);
    }
  }

  /// As "the farmer" does for Pedro, or "Smith" for John Smith: only another mention tells the gender.
  [[nodiscard]] bool hides_its_bearer(const Mention& mention) const {
    return mention.is_anaphor && mention.core != mention.referents.front().first.text &&
           scene_.rules().anaphor_of(mention.sorts) == nullptr;
  }

  void block() {
    if (!scene_.is(pronoun_, roles_.loose)) {
      for (const Index noun : scene_.co_arguments(pronoun_)) rule_out(scene_.referents(noun));
    }
    for (const Index noun : scene_.nouns()) {
      const bool is_full = scene_.rules().anaphor_of(scene_.sorts(noun)) == nullptr;
      if (noun > pronoun_ && is_full && commands(noun)) rule_out(scene_.referents(noun));
    }
  }

  /// The Langacker–Ross constraint: a pronoun cannot refer to a later noun of its own or a lower clause.
  [[nodiscard]] bool commands(Index noun) const {
    const Index clause = tree_.governor(pronoun_);
    if (!tree_.is_verb(clause)) return false;
    if (tree_.is_below(noun, clause)) return true;
    for (Index verb = tree_.clause(noun); verb != nowhere; verb = tree_.clause(verb)) {
      if (scene_.subject_of(verb) == pronoun_) return true;
    }
    return false;
  }

  /// The subjects of its own clause and of those around it, the other subjects, and then the rest.
  [[nodiscard]] Indexes earlier_nouns() const {
    Indexes subjects;
    for (Index verb = tree_.clause(pronoun_); verb != nowhere; verb = tree_.clause(verb))
      subjects.push_back(scene_.subject_of(verb));
    const Index possessed = scene_.is(pronoun_, roles_.possessive) ? tree_.head(pronoun_) : nowhere;
    Indexes nouns;
    for (const Index noun : scene_.nouns()) {
      // "In his garden, John slept."
      const bool is_own_subject = possessed != nowhere && !subjects.empty() && noun == subjects.front();
      if (noun != pronoun_ && (noun < pronoun_ || (is_own_subject && !tree_.is_below(pronoun_, noun))))
        nouns.push_back(noun);
    }
    std::ranges::reverse(nouns);
    std::ranges::stable_sort(nouns, {}, [&](Index noun) {
      return std::pair(std::ranges::find(subjects, tree_.first_conjunct(noun)) - subjects.begin(),
                       tree_.is_subject(noun) ? 0 : scene_.obscurity(noun) / 2);
    });
    return nouns;
  }

  /// The full nouns of a higher clause.
  [[nodiscard]] Indexes later_nouns() const {
    Indexes nouns;
    const Index own = tree_.clause(pronoun_);
    for (const Index noun : scene_.nouns()) {
      if (noun <= pronoun_ || own == nowhere) continue;
      if (scene_.rules().anaphor_of(scene_.sorts(noun)) != nullptr || scene_.is(noun, roles_.predicate))
        continue;
      const bool is_known = scene_.is(noun, roles_.name | roles_.definite) || tree_.is_subject(noun);
      if (is_known && tree_.is_below(own, tree_.clause(noun))) nouns.push_back(noun);
    }
    std::ranges::stable_sort(nouns, {}, [&](Index noun) { return scene_.obscurity(noun); });
    return nouns;
  }

  // These return true once the search is over.

  bool try_nouns(const Indexes& nouns) {
    return std::ranges::any_of(nouns, [&](Index noun) {
      const Index first = tree_.first_conjunct(noun);
      const bool has_group = scene_.is(first, roles_.group) && takes_groups();
      if (has_group && offer(scene_.group_referents(first), true)) return true;
      if (scene_.is(noun, roles_.predicate) && !scene_.is(noun, roles_.identifying)) return false;
      return scene_.is(noun, anaphor_.takes | anaphor_.otherwise) &&
             offer(scene_.referents(noun), scene_.is(noun, anaphor_.takes));
    });
  }

  bool try_sentence(const Mentions* mentions) {
    if (mentions == nullptr) return false;
    rule_out_misfits(*mentions);
    return std::ranges::any_of(*mentions, [&](const Mention& mention) {
      const bool is_good = mention.is_group ? takes_groups() : (mention.sorts & anaphor_.takes) != 0;
      if (!is_good && (mention.sorts & anaphor_.otherwise) == 0) return false;
      if (hides_its_bearer(mention)) {
        for (std::size_t distance = 0; const Mentions* older = discourse_.recent(distance); ++distance)
          rule_out_misfits(*older);
      }
      return offer(mention.referents, is_good);
    });
  }

  /// "John met Mary. They left."
  bool try_companions() {
    Referents together;
    const auto join = [&](Sorts sorts, const Referents& referents) {
      if ((sorts & roles_.companion) != 0 && !overlap(referents, together) && !overlap(referents, ruled_out_))
        together.insert(together.end(), referents.begin(), referents.end());
    };
    for (const Index noun : earlier_nouns()) join(scene_.sorts(noun), scene_.referents(noun));
    for (std::size_t distance = 0; distance < 2 && together.size() < 2; ++distance) {
      const Mentions* mentions = discourse_.recent(distance);
      if (mentions == nullptr) break;
      for (const Mention& mention : *mentions) join(mention.sorts, mention.referents);
    }
    return together.size() >= 2 && offer(together, true);
  }

  bool offer(const Referents& referents, bool is_good) {
    const auto is_itself = [&](const Referent& one) { return one.first.target == tree_[pronoun_].address(); };
    if (overlap(referents, ruled_out_) || std::ranges::any_of(referents, is_itself)) return false;
    if (is_good || found_.empty()) found_ = referents;
    return is_good;
  }

  [[nodiscard]] bool takes_groups() const { return scene_.is(pronoun_, roles_.plural); }

  Discourse& discourse_;
  const Scene& scene_;
  const Tree& tree_;
  const Roles& roles_;
  Index pronoun_;
  const Anaphor& anaphor_;
  Referents ruled_out_;
  Referents found_;  // the first that would do, until a good one comes
};

}  // namespace

Referents referents_of_pronoun(const Scene& scene, Index pronoun, const Anaphor& anaphor,
                               Discourse& discourse) {
  Search search(scene, pronoun, anaphor, discourse);
  return scene.is(pronoun, scene.roles().reflexive) ? search.for_reflexive() : search.for_plain();
}

}  // namespace proplet::reference
