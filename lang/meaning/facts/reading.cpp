#include "lang/meaning/facts/reading.hpp"

#include <algorithm>

#include "lang/meaning/facts/positions.hpp"

namespace proplet::inference {
namespace {

bool claims_nothing(const Tree& tree) {
  if (!star::value(tree.sentence(), star::done).empty()) return false;
  return tree.asks() || std::ranges::any_of(tree.top_down(), [&](const Proplet* proplet) {
           return tree.parent(*proplet) == nullptr && is_imperative(*proplet);
         });
}

class Reader {
 public:
  Reader(Workspace& workspace, const Frames& tree, Mood mood, Leeway leeway)
      : workspace_(workspace),
        book_(workspace.book),
        tree_(tree),
        mood_(mood),
        leeway_(leeway),
        referents_(workspace, tree, mood),
        scopes_(workspace, tree, referents_),
        positions_(workspace, tree, mood, referents_, scopes_, reading_.asked) {}

  Reading read() && {
    for (const Proplet* proplet : tree_.top_down()) {
      if (is_clause(*proplet)) read_clause(*proplet);
      if (is_nominal(*proplet) && names_thing(*proplet)) read_noun(*proplet);
      if (book_.here.has(proplet->core))
        state_name(*workspace_.terms.name(text_of(*proplet, "ref")), *proplet);
    }
    return std::move(reading_);
  }

 private:
  /// The first noun of a compound does not, nor a later word of a name, nor "this morning".
  [[nodiscard]] bool names_thing(const Proplet& noun) const {
    const Proplet* above = tree_.parent(noun);
    if (above != nullptr && above->kind == "noun" && has(noun, "mdd") && !has(noun, "case") &&
        !is_pronoun(noun))
      return false;
    return above == nullptr || time_phrase(workspace_.knowledge, tree_, noun) == nullptr;
  }

  void read_clause(const Proplet& clause) {
    Frame frame = tree_.frame(clause);
    read_frame(clause, frame);
    const Proplets remnants = tree_.linked(clause, "gapped");
    for (std::size_t i = 0; i + 1 < remnants.size(); i += 2) {
      (frame.recipient != nullptr ? frame.recipient : frame.subject) = remnants[i];
      frame.object = remnants[i + 1];
      read_frame(clause, frame);
    }
  }

  void read_frame(const Proplet& clause, const Frame& frame) {
    std::vector<Position> positions;
    const auto add = [&](std::string_view name, const Proplet* filler) {
      if (filler != nullptr) positions.push_back(positions_.of(name, *filler));
    };
    const bool is_equation =
        frame.object != nullptr && is_nominal(*frame.object) && frame.verb == book_.copula &&
        frame.subject != nullptr &&
        (referents_.same_as(*frame.object) != nullptr || referents_.same_as(*frame.subject) != nullptr);
    if (is_equation) {
      const bool is_turned = referents_.same_as(*frame.object) == nullptr;
      add(role::subject, is_turned ? frame.object : frame.subject);
      add(role::kind, is_turned ? frame.subject : frame.object);
    } else {
      add(role::subject, frame.subject);
      add(role::object, frame.object);
    }
    add(book_.recipient, frame.recipient);
    add(role::adj, frame.complement);
    add(frame.preposition, frame.oblique);
    for (const Proplet* modifier : frame.modifiers) {
      if (!belongs_to(*modifier, clause)) continue;
      if (Position next = positions_.of("", *modifier); !next.choices.empty())
        positions.push_back(std::move(next));
    }
    Fact fact{.verb = frame.verb,
              .roles = {{std::string(role::self), referents_.of_clause(clause)}},
              .negated = frame.negated};
    if (const std::string_view agent = star::value(tree_.sentence(), star::recipient);
        has(clause, "cat", "impv") && !has(clause, "fnc") && !agent.empty())
      fact.roles.push_back({std::string(role::subject), workspace_.terms.name(std::string(agent))});
    emit_with_modal(std::move(fact), positions, clause, frame.modal);
  }

  /// A modifier with several attachments is the clause's, but a wh-word asks about one clause at a time.
  [[nodiscard]] bool belongs_to(const Proplet& modifier, const Proplet& clause) const {
    const Proplets sites = tree_.linked(modifier, "mdd");
    if (sites.size() < 2) return true;
    if (is_wh(modifier) && !is_nominal(modifier))
      return &clause == (leeway_.attaches_low ? sites.back() : sites.front());
    return !leeway_.attaches_low;
  }

  void emit_with_modal(Fact fact, const std::vector<Position>& positions, const Proplet& clause,
                       const std::string& modal) {
    Scope scope = scopes_.of(clause);
    if (modal.empty() || (leeway_.drops_implied_modals && book_.implied_modal.has(modal)))
      return emit({std::move(fact), scope, &clause}, positions);
    Fact with_modal = fact;
    with_modal.roles.push_back({std::string(role::modal), workspace_.terms.word(modal)});
    emit({std::move(with_modal), scope, &clause}, positions);
    scope.certainty = Certainty::supposed;
    if (mood_ == Mood::statement && !scope.is_condition) emit({std::move(fact), scope, &clause}, positions);
  }

  /// A fact for each way to choose among the conjuncts.
  void emit(Reading::Part part, const std::vector<Position>& positions) {
    part.fact.when = part.scope.when;
    part.fact.evidence = {{tree_.first_prn()}};
    bool is_open = false;
    for (const Position& position : positions) {
      part.fact.negated |= position.is_negative;
      is_open |= position.is_disjunction;
    }
    if (is_open && !part.fact.negated)
      part.scope.certainty = std::max(part.scope.certainty, Certainty::alternative);
    part.fact.certainty = part.scope.certainty;
    // In a condition all is supposed, and an alternative must still be told from the rest.
    if (is_open && !part.fact.negated && part.scope.is_condition)
      part.fact.certainty = Certainty::alternative;
    std::vector<Reading::Part> parts = {std::move(part)};
    for (const Position& position : positions) {
      for (const Reading::Part& earlier : std::exchange(parts, {})) {
        for (const Choice& choice : position.choices) {
          if (parts.size() == max_facts_of_clause) break;
          Fact& fact = parts.emplace_back(earlier).fact;
          fact.roles.insert(fact.roles.end(), choice.roles.begin(), choice.roles.end());
          fact.evidence.add(choice.evidence);
        }
      }
    }
    std::ranges::move(parts, std::back_inserter(reading_.parts));
  }

  /// So that a question can use the name that the STAR has for "I" or "here".
  void state_name(const Term& named, const Proplet& word) {
    if (mood_ != Mood::statement || !has(word, "ref")) return;
    emit({{book_.copula,
           {{std::string(role::subject), &named},
            {std::string(role::kind), workspace_.terms.word(named.core)}}},
          {.when = scopes_.of(word).when},
          &word,
          true},
         {});
  }

  void read_noun(const Proplet& noun) {
    const bool is_merged = referents_.same_as(noun) != nullptr;
    if (is_merged && referents_.asks_for_predicate(noun)) return;
    const TermList terms = referents_.of(noun);
    const Scope& scope = scopes_.of(noun);
    if (scopes_.is_universal(noun) || (scope.is_condition && !is_merged && !referents_.is_definite(noun)))
      reading_.universals.push_back(terms.front());
    if (book_.speaker.has(noun.core) || book_.addressee.has(noun.core)) state_name(*terms.front(), noun);
    Position subject;
    for (const Term* term : terms) subject.choices.push_back({{{std::string(role::subject), term}}});
    const auto describe = [&](Position predicate) {
      if (!predicate.choices.empty())
        emit({{book_.copula}, scope, &noun, true}, {subject, std::move(predicate)});
    };
    const auto describe_by = [&](std::string_view name, std::string_view word) {
      describe({{{{{std::string(name), workspace_.terms.word(word)}}}}});
    };

    if (mood_ == Mood::question && has(noun, "det", book_.asks_owner)) {
      describe({{{{positions_.ask(noun, Words::one(role::owner))}}}});
    } else if (mood_ == Mood::question && is_wh(noun) && !tree_.is_reported(noun)) {
      reading_.asked.push_back({terms.front(), &noun});
    }
    if (!is_pronoun(noun) && !is_merged && !(mood_ != Mood::statement && book_.anything.has(noun.core)))
      describe_by(role::kind, noun.core);
    for (const Proplet* modifier : tree_.linked(noun, "mdr")) {
      if (modifier == nullptr || is_clause(*modifier)) continue;
      if (!is_nominal(*modifier)) {
        describe(positions_.of(role::adj, *modifier));
      } else if (has(*modifier, "case", book_.genitive) || has(*modifier, "sem", "poss")) {
        describe(positions_.of(role::owner, *modifier));
      } else if (!has(*modifier, "case")) {
        describe_by(is_name(noun) || has(*modifier, "place", "after") ? role::kind : role::adj,
                    modifier->core);
      } else if (attaches_to(*modifier, noun)) {
        describe(positions_.of("", *modifier));
      }
    }
    if (noun.area == Area::context) describe_perception(noun, describe_by);
  }

  [[nodiscard]] bool attaches_to(const Proplet& phrase, const Proplet& noun) const {
    if (!leeway_.attaches_low) return tree_.parent(phrase) == &noun;
    const Proplets sites = tree_.linked(phrase, "mdd");
    const auto nearest = std::ranges::find_if(sites, [](const Proplet* p) { return p && is_nominal(*p); });
    return nearest != sites.end() && *nearest == &noun;
  }

  /// `colour: red` makes the thing red.
  static void describe_perception(const Proplet& noun,
                                  absl::FunctionRef<void(std::string_view, std::string_view)> describe) {
    for (const Feature& feature : noun.features) {
      if (feature.values.size() != 1 || feature.values.front().kind != Value::Kind::plain) continue;
      describe(feature.attribute, feature.values.front().text);
      describe(role::adj, feature.values.front().text);
    }
  }

  Workspace& workspace_;
  const Phrasebook& book_;
  const Frames& tree_;
  const Mood mood_;
  const Leeway leeway_;
  const Referents referents_;
  const Scopes scopes_;
  Reading reading_;
  Positions positions_;
};

}  // namespace

Reading read(Workspace& workspace, const Frames& tree, Mood mood, Leeway leeway) {
  if (mood == Mood::statement && claims_nothing(tree)) return {};
  return Reader(workspace, tree, mood, leeway).read();
}

}  // namespace proplet::inference
