// The running steps of sequences and of `or`.

#include "engine/run/sequence_stages.hpp"

#include <algorithm>
#include <deque>

#include "engine/match/sequence_matcher.hpp"

namespace proplet::engine {
namespace {

/// Puts back what a stage overwrites of the variables that earlier steps have bound.
class SavedVariables {
 public:
  void add(const Context& context, Variable variable) {
    saved_.emplace_back(variable, context.variables[variable]);
  }
  void restore(Context& context) const {
    for (const auto& [variable, term] : saved_) context.variables[variable] = term;
  }
  void clear() { saved_.clear(); }

 private:
  std::vector<std::pair<Variable, Term>> saved_;
};

class MatchSequence : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term from = in_sentence(context.variables[step_.from]);
    if (!from.is(Term::Type::proplet)) return true;
    saved_.clear();
    earlier_.clear();
    for (const Variable variable : step_.others) {
      saved_.add(context, variable);
      earlier_.push_back(context.variables[variable]);
    }
    const bool wants_more = matcher_.match(context, from.place(), [&](const WordSpan& span) {
      for (std::size_t i = 0; i < earlier_.size(); ++i) {
        if (!context.same(context.variables[step_.others[i]], earlier_[i])) return true;
      }
      context.variables[step_.variable] = Term::span(span);
      return next_.push(context);
    });
    saved_.restore(context);
    return wants_more;
  }

 private:
  SequenceMatcher matcher_{*step_.sequence};
  SavedVariables saved_;
  Terms earlier_;
};

class Alternatives : public StepStage {
 public:
  Alternatives(const Step& step, Stage& next, Measures* measures) : StepStage(step, next) {
    for (const Step& branch : step.steps)
      chains_.emplace_back(branch.steps, ends_.emplace_back(*this, branch), measures);
  }

  bool push(Context& context) override {
    if (!seen_.empty()) seen_.clear();
    seen_bytes_ = 0;
    return std::ranges::all_of(chains_, [&](Chain& branch) {
      for (const Variable variable : step_.others) context.variables[variable] = Term();
      return branch.push(context);
    });
  }

 private:
  struct BranchEnd : Stage {
    BranchEnd(Alternatives& all, const Step& own) : owner(all), branch(own) {}
    bool push(Context& context) override { return owner.pass_on(context, branch); }
    Alternatives& owner;
    const Step& branch;
  };

  bool pass_on(Context& context, const Step& branch) {
    saved_.clear();
    for (const auto& [from, to, by_text] : branch.handovers) {
      saved_.add(context, to);
      const Term& term = context.variables[from];
      context.variables[to] = by_text && term.is_proplet() ? Term::symbol(context.symbol_of(term)) : term;
    }
    const bool wants_more = !is_new(context, branch) || next_.push(context);
    saved_.restore(context);
    return wants_more;
  }

  bool is_new(Context& context, const Step& branch) {
    words_.clear();
    for (const Variable pattern : branch.others) add_words(context, context.variables[pattern]);
    std::ranges::sort(words_);
    words_.erase(std::unique(words_.begin(), words_.end()), words_.end());
    std::string identity;
    for (const std::string& word : words_) identity += word;
    for (const Variable variable : step_.shared)
      append_identity(context, context.variables[variable], identity += '$');
    context.tick(words_.size());
    const std::size_t bytes = identity.size() + sizeof(std::string);
    if (!seen_.insert(std::move(identity)).second) return false;
    if (!memory_) memory_.emplace(*context.limits, "the matches of an `or`");
    memory_->resize(seen_bytes_ += bytes);
    return true;
  }

  /// A word that is a proplet is the same word whether a pattern or a span has matched it.
  void add_words(const Context& context, const Term& term) {
    if (term.is_proplet()) append_identity(context, term, words_.emplace_back());
    if (!term.is(Term::Type::span)) return;
    const auto& [sentence, first, end] = term.as_span();
    for (std::uint32_t word = first; word < end; ++word) {
      const std::optional<storage::Slot> slot = sentence->slot_of(word);
      const bool is_whole = slot && (first == 0 || sentence->slot_of(first - 1) != slot) &&
                            (end == sentence->size(*context.reader) || sentence->slot_of(end) != slot);
      const WordSpan alone{sentence, word, word + 1};
      append_identity(context, is_whole ? in_sentence(term).at(*slot) : Term::span(alone),
                      words_.emplace_back());
    }
  }

  std::deque<BranchEnd> ends_;
  std::deque<Chain> chains_;
  SavedVariables saved_;
  std::vector<std::string> words_;
  absl::flat_hash_set<std::string> seen_;
  std::size_t seen_bytes_ = 0;
  std::optional<MemoryShare> memory_;
};

}  // namespace

std::unique_ptr<Stage> make_sequence_stage(const Step& step, Stage& next) {
  return std::make_unique<MatchSequence>(step, next);
}

std::unique_ptr<Stage> make_alternatives_stage(const Step& step, Stage& next, Measures* measures) {
  return std::make_unique<Alternatives>(step, next, measures);
}

}  // namespace proplet::engine
