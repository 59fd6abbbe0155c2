// Meeting the conditions of one rule or question.

#include <algorithm>

#include "lang/reason/infer/reasoner.hpp"

namespace proplet::inference {

/// First the conditions that bind variables are joined, the best known first. Then those are tested that need
/// the rule's time, or that must fail.
class Reasoner::Search {
 public:
  Search(Reasoner& reasoner, const Rule& rule, Binding binding, Reach reach)
      : reasoner_(reasoner),
        rule_(rule),
        reach_(reach),
        trigger_(rule.trigger()),
        solution_{std::move(binding), Facts(rule.conditions.size())},
        is_joined_(rule.conditions.size()) {}

  std::vector<Solution> run() && {
    join();
    return std::move(solutions_);
  }

 private:
  using Kind = Condition::Kind;

  [[nodiscard]] const State* state_of(const Condition& condition) const {
    return reasoner_.workspace_.knowledge.state_of(condition.pattern);
  }

  /// A `while` of a rule with a time is joined over all times, and tested later.
  [[nodiscard]] bool is_timed(const Condition& condition) const {
    return condition.kind == Kind::holding && trigger_ && !rule_.name.empty() &&
           state_of(condition) != nullptr;
  }

  [[nodiscard]] int promise(const Condition& condition) const {
    int score = 0;
    bool is_test = true;
    for (const Pattern::Place& place : condition.pattern.places) {
      if (!place.slot.variable) {
        score += place.slot.term != nullptr && place.slot.term->kind != Term::Kind::word ? 4 : 0;
        continue;
      }
      const Slot& value = solution_.binding[*place.slot.variable];
      score += value.term != nullptr ? 4 : value.cores.empty() ? 0 : place.names.has(role::adj) ? 1 : 2;
      is_test &= value.term != nullptr;
    }
    if (condition.is_rare) return is_test ? 1000 : 500;
    // To start from all things of a kind is the last resort.
    return is_test                                                                ? 1000
           : rule_.name.empty() && condition.pattern.place(role::kind) != nullptr ? score - 2
                                                                                  : score + 1;
  }

  [[nodiscard]] std::optional<std::size_t> next_to_join() const {
    std::optional<std::size_t> best;
    for (std::size_t i = 0; i < rule_.conditions.size(); ++i) {
      const Condition& condition = rule_.conditions[i];
      const bool binds =
          condition.kind == Kind::event || condition.kind == Kind::holding || condition.kind == Kind::onset;
      if (binds && !is_joined_[i] && (!best || promise(condition) > promise(rule_.conditions[*best])))
        best = i;
    }
    return best;
  }

  void join() {
    const std::optional<std::size_t> next = next_to_join();
    if (!next) return test(0);
    const Condition& condition = rule_.conditions[*next];
    const Pattern goal = condition.pattern.goal(solution_.binding);
    const State* state = state_of(condition);
    Facts facts;
    if (condition.kind == Kind::onset && state != nullptr) {
      facts = reasoner_.onsets(goal, *state);
    } else if (is_timed(condition) || (condition.kind != Kind::holding && state != nullptr) ||
               condition.may_be_unsure) {
      facts = reasoner_.events(goal, reach_);
    } else {
      facts = reasoner_.current(goal, reach_);
    }
    // Only the trigger's time counts, so of the other facts that bind alike the best will do.
    const bool keeps_all = next == trigger_ || (rule_.name.empty() && !rule_.stated && *next == 0);
    if (!keeps_all)
      std::ranges::stable_sort(facts, {}, [](const Fact* fact) {
        return std::pair(fact->certainty, fact->evidence.sentences.size());
      });
    absl::flat_hash_set<std::vector<const Term*>> seen;
    is_joined_[*next] = true;
    try_each(*next, facts, [&] {
      if (keeps_all || seen.insert(terms()).second) join();
    });
    is_joined_[*next] = false;
  }

  void test(std::size_t index) {
    if (index == rule_.conditions.size()) return accept();
    const Condition& condition = rule_.conditions[index];
    if (is_joined_[index] && !is_timed(condition)) return test(index + 1);
    const Pattern goal = condition.pattern.goal(solution_.binding);
    const State* state = state_of(condition);
    const Moment when = trigger_ ? solution_.premises[*trigger_]->when : reasoner_.now();
    Facts facts;
    if (state == nullptr) {
      facts = reasoner_.current(goal, reach_);
      if (condition.kind == Kind::before)
        std::erase_if(facts, [&](const Fact* fact) { return !fact->when.before(when); });
      if (condition.kind == Kind::after)
        std::erase_if(facts, [&](const Fact* fact) { return !when.before(fact->when); });
    } else if (condition.kind == Kind::after) {
      facts = reasoner_.following(goal, *state, when);
    } else {
      facts = reasoner_.holding(goal, *state, when, condition.kind == Kind::before);
    }
    if (condition.kind != Kind::lacking) return try_each(index, facts, [&] { test(index + 1); });
    if (std::ranges::none_of(facts, [](const Fact* fact) { return fact->certainty == Certainty::certain; }))
      test(index + 1);
  }

  void try_each(std::size_t index, const Facts& facts, absl::FunctionRef<void()> go_on) {
    const Fact* const earlier = solution_.premises[index];
    for (const Fact* fact : facts) {
      reasoner_.take_step();
      solution_.premises[index] = fact;
      rule_.conditions[index].pattern.match(*fact, solution_.binding, go_on);
    }
    solution_.premises[index] = earlier;
  }

  [[nodiscard]] std::vector<const Term*> terms() const {
    std::vector<const Term*> terms;
    terms.reserve(solution_.binding.size());
    for (const Slot& slot : solution_.binding) terms.push_back(slot.term);
    return terms;
  }

  void accept() {
    // As in a query, different variables of an inference stand for different things.
    if (!rule_.name.empty()) {
      std::vector<const Term*> things = terms();
      std::erase_if(things,
                    [](const Term* term) { return term == nullptr || term->kind != Term::Kind::thing; });
      std::ranges::sort(things);
      if (std::ranges::adjacent_find(things) != things.end()) return;
    }
    Solution& solution = solutions_.emplace_back(solution_);
    for (std::size_t i = 0; i < rule_.conditions.size(); ++i) {
      if (solution.premises[i] != nullptr && !rule_.conditions[i].may_be_unsure)
        solution.certainty = std::max(solution.certainty, solution.premises[i]->certainty);
    }
  }

  Reasoner& reasoner_;
  const Rule& rule_;
  const Reach reach_;
  const std::optional<std::size_t> trigger_;
  Solution solution_;
  std::vector<bool> is_joined_;
  std::vector<Solution> solutions_;
};

std::vector<Solution> Reasoner::meet(const Rule& rule, Binding binding, Reach reach) {
  return Search(*this, rule, std::move(binding), reach).run();
}

}  // namespace proplet::inference
