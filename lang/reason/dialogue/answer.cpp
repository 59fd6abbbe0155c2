#include "lang/reason/dialogue/answer.hpp"

#include <algorithm>
#include <span>

#include "lang/reason/dialogue/selection.hpp"

namespace proplet::dialogue {

using namespace inference;

namespace {

/// The work on one reading of a question.
class Inquiry {
 public:
  Inquiry(Reasoner& reasoner, Workspace& workspace, const Frames& tree, Leeway leeway)
      : reasoner_(reasoner),
        workspace_(workspace),
        tree_(tree),
        referents_(workspace, tree, Mood::question),
        reading_(read(workspace, tree, Mood::question, leeway)) {}

  Answer run() {
    if (reading_.parts.empty()) return {};
    const Proplet* universal = universal_noun();
    if (universal == nullptr)
      return answer(Question(reasoner_, workspace_, tree_, reading_, all_parts(reading_)));
    Answer general = for_any_one(*universal);
    if (general.kind == Answer::Kind::yes || general.kind == Answer::Kind::phrases) return general;
    return has(*universal, "sem", "exh") && reading_.asked.empty() ? for_each_known(*universal, general)
                                                                   : general;
  }

 private:
  /// The noun of "every dog", or of "Is a dog an animal?".
  [[nodiscard]] const Proplet* universal_noun() const {
    for (const Proplet* noun : tree_.top_down()) {
      if (noun->kind == "noun" && has(*noun, "sem", "exh") && referents_.same_as(*noun) == nullptr)
        return noun;
    }
    const Reading::Part& main = reading_.parts.front();
    const Term* subject = main.fact.term(role::subject);
    const Proplet* noun = subject == nullptr ? nullptr : tree_.at(subject->mention);
    const bool asks_kind = main.fact.term(role::kind) != nullptr ||
                           (!reading_.asked.empty() && reading_.asked.front().roles.has(role::kind) &&
                            !workspace_.book.asks_person.has(reading_.asked.front().word->core));
    const bool is_any = noun != nullptr && !referents_.is_definite(*noun) && !is_pronoun(*noun) &&
                        !is_wh(*noun) && !has(*noun, "sem", "sel") &&
                        !has(*noun, "det", workspace_.book.anything);
    return asks_kind && !main.describes && is_any && has(*main.source, "sem", "pres") ? noun : nullptr;
  }

  /// Of a thing of which nothing is known but what the question says.
  Answer for_any_one(const Proplet& noun) {
    Question::Parts rest = all_parts(reading_);
    TermList given = referents_.of(noun);
    for (const Reading::Part* part : parts_within(tree_, reading_, noun)) {
      std::erase(rest, part);
      Fact fact = part->fact;
      fact.evidence = {};
      for (const Role& role : fact.roles) given.push_back(role.term);
      reasoner_.assume(std::move(fact));
    }
    return rest.empty() ? Answer() : answer(Question(reasoner_, workspace_, tree_, reading_, rest, given));
  }

  Answer for_each_known(const Proplet& noun, const Answer& otherwise) {
    const Question members(reasoner_, workspace_, tree_, reading_, parts_within(tree_, reading_, noun));
    Question each(reasoner_, workspace_, tree_, reading_, all_parts(reading_));
    const Term* term = referents_.of(noun).front();
    const std::optional<std::size_t> listed = members.variable(term);
    const std::optional<std::size_t> tested = each.variable(term);
    if (!listed || !tested) return otherwise;
    Answer all{Answer::Kind::yes};
    for (const Solution& solution : solve(members, Reach::fallback)) {
      const Term* member = solution.binding[*listed].term;
      if (solution.certainty != Certainty::certain || member->is_generic || member == term) continue;
      each.start[*tested].term = member;
      Answer one = whether(each);
      one.evidence.add(solution.evidence());
      if (one.kind != Answer::Kind::yes) return one;
      all.evidence.add(one.evidence);
    }
    return all.evidence.sentences.empty() ? otherwise : all;
  }

  Answer answer(const Question& question) {
    return reading_.asked.empty() ? whether(question) : which(question, reading_.asked.front());
  }

  /// Newest first.
  std::vector<Solution> solve(const Question& question, Reach reach) {
    std::vector<Solution> solutions;
    for (const Rule& way : question.ways)
      std::ranges::move(reasoner_.meet(way, question.start, reach), std::back_inserter(solutions));
    keep_as_described(workspace_, tree_, question, solutions);
    std::ranges::stable_sort(solutions, std::greater(), [](const Solution& solution) {
      return solution.premises.empty() ? 0 : solution.premises.front()->when.sentence;
    });
    return solutions;
  }

  Answer whether(const Question& question) {
    std::optional<Solution> unsure;
    for (const Reach reach : {Reach::direct, Reach::fallback}) {
      for (const Solution& solution : solve(question, reach)) {
        if (solution.certainty == Certainty::certain)
          return {.kind = Answer::Kind::yes, .evidence = solution.evidence(), .topics = topics(solution)};
        if (!unsure) unsure = solution;
      }
    }
    if (unsure)
      return {.kind = Answer::Kind::maybe, .evidence = unsure->evidence(), .topics = topics(*unsure)};
    return {.kind = Answer::Kind::no, .evidence = counter_evidence(question)};
  }

  /// A denial, or else the state that holds instead.
  Evidence counter_evidence(const Question& question) {
    Rule denial = question.ways.front();
    denial.conditions.front().kind = Condition::Kind::holding;
    denial.conditions.front().pattern.negated ^= true;
    const Pattern& main = question.ways.front().conditions.front().pattern;
    std::vector<Rule> attempts = {denial};
    if (const State* state = workspace_.knowledge.state_of(main)) {
      const Slot& key = state->key_in(main);
      Rule instead{.conditions = {{.pattern = {state->verbs, {{state->key, key}, {state->value}}}}}};
      for (const Condition& condition : std::span(denial.conditions).subspan(1)) {
        const Pattern::Place* subject = condition.pattern.place(role::subject);
        if (subject != nullptr && key.variable && subject->slot.variable == key.variable)
          instead.conditions.push_back(condition);
      }
      attempts.insert(attempts.begin(), std::move(instead));
    }
    for (const Rule& attempt : attempts) {
      for (const Solution& solution : reasoner_.meet(attempt, question.start, Reach::direct)) {
        if (solution.premises.front()->certainty <= Certainty::alternative) return solution.evidence();
      }
    }
    return {};
  }

  Answer which(const Question& question, const Reading::Asked& asked) {
    const std::optional<std::size_t> variable = question.variable(asked.term);
    if (!variable) return {};
    Answer best;
    for (const Reach reach : {Reach::direct, Reach::fallback, Reach::guess}) {
      Answer next = select(reasoner_, workspace_, question, asked, *variable, solve(question, reach));
      if (!next.phrases.empty() && (best.phrases.empty() || next.certainty < best.certainty))
        best = std::move(next);
      if (!best.phrases.empty() && best.certainty <= Certainty::alternative) break;
    }
    if (best.phrases.empty() && asked.roles.has(workspace_.book.because))
      return premise_of(question, *variable);
    return has(*asked.word, "det", workspace_.book.asks_count) ? counted(std::move(best)) : best;
  }

  /// Where no reason was given, that of an inference is its first premise that is no rule.
  Answer premise_of(Question question, std::size_t reason) {
    for (Rule& way : question.ways) {
      std::erase_if(way.conditions.front().pattern.places,
                    [&](const Pattern::Place& place) { return place.slot.variable == reason; });
    }
    for (const Solution& solution : solve(question, Reach::fallback)) {
      const Fact& fact = *solution.premises.front();
      if (solution.certainty != Certainty::certain || fact.steps == 0) continue;
      for (const Prn prn : fact.evidence.sentences) {
        const Frames* premise = workspace_.sentence(prn);
        if (premise == nullptr || premise->top_down().empty()) continue;
        const Proplet& root = *premise->top_down().front();
        if (root.mode == Mode::absolute || !is_clause(root)) continue;
        const Term* clause = Referents(workspace_, *premise, Mood::statement).of_clause(root);
        return {.kind = Answer::Kind::phrases,
                .phrases = {{clause, workspace_.book.because}},
                .evidence = solution.evidence()};
      }
    }
    return {};
  }

  static Answer counted(Answer answer) {
    if (answer.certainty != Certainty::certain) answer = {};
    answer.kind = Answer::Kind::count;
    for (const Answer::Phrase& phrase : std::exchange(answer.phrases, {})) {
      const Term& term = *phrase.term;
      if (term.is_generic && term.count.value_or(1) == 1) continue;
      if (!term.count) answer.kind = Answer::Kind::unknown;
      answer.count += std::min(term.count.value_or(0), UINT64_MAX - answer.count);
    }
    return answer;
  }

  static TermList topics(const Solution& solution) {
    TermList terms;
    for (const Slot& slot : solution.binding) terms.push_back(slot.term);
    return terms;
  }

  Reasoner& reasoner_;
  Workspace& workspace_;
  const Frames& tree_;
  const Referents referents_;
  const Reading reading_;
};

bool is_found(const Answer& answer) {
  return answer.kind == Answer::Kind::yes || answer.count > 0 ||
         (answer.kind == Answer::Kind::phrases && answer.certainty != Certainty::supposed);
}

}  // namespace

Answer find_answer(Reasoner& reasoner, Workspace& workspace, const Frames& question) {
  Answer answer = Inquiry(reasoner, workspace, question, {}).run();
  const auto any = [&](auto test) { return std::ranges::any_of(question.sentence().proplets, test); };
  const Leeway leeway{.attaches_low = any([](const Proplet& p) { return p.values("mdd").size() > 1; }),
                      .drops_implied_modals =
                          any([&](const Proplet& p) { return has(p, "aux", workspace.book.implied_modal); })};
  if (is_found(answer) || !answer.evidence.sentences.empty() ||
      !(leeway.attaches_low || leeway.drops_implied_modals))
    return answer;
  Answer other = Inquiry(reasoner, workspace, question, leeway).run();
  return is_found(other) ? other : answer;
}

}  // namespace proplet::dialogue
