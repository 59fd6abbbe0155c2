#include "engine/run/stages.hpp"

#include <absl/hash/hash.h>

#include <algorithm>

#include "engine/run/cursor_stages.hpp"
#include "engine/run/sequence_stages.hpp"
#include "storage/base/decimal.hpp"
#include "storage/base/text.hpp"

namespace proplet::engine {
namespace {

class Match : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    // A link that is followed backwards may start at a plain value, or at a variable left empty.
    const Term& owner = context.variables[step_.feature.owner];
    return !owner.is_proplet() || matcher_.match(context, owner, [&] { return next_.push(context); });
  }

 private:
  FeatureMatcher matcher_{step_.feature};
};

/// A test that comes out the same for a whole sentence, and so is made once for each.
class MatchSentence : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term& proplet = context.variables[step_.feature.owner];
    const std::uint64_t sentence = proplet.page().number_of(proplet.page().sentence[proplet.index()]);
    if (sentence != std::exchange(last_sentence_, sentence)) accepted_ = matcher_.accepts(context, proplet);
    return !accepted_ || next_.push(context);
  }

 private:
  FeatureMatcher matcher_{step_.feature};
  std::uint64_t last_sentence_ = 0;
  bool accepted_ = false;
};

class Accept : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term& term = context.variables[step_.variable];
    return !term.is(Term::Type::proplet) ||
           !step_.shells->accepts(context, term.page().shell[term.index()]) || next_.push(context);
  }
};

class Differ : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term& term = context.variables[step_.variable];
    for (const Variable other : step_.others) {
      if (term.is_same_proplet(context.variables[other])) return true;
    }
    return next_.push(context);
  }
};

class Filter : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override { return !condition_.holds(context) || next_.push(context); }

 private:
  Evaluator condition_{step_.expression};
};

class ScanSentence : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const Term from = in_sentence(context.variables[step_.from]);
    if (!from.is(Term::Type::proplet)) return true;
    const storage::SentencePage& page = from.page();
    const std::uint32_t sentence = page.sentence[from.index()];
    if (const std::uint64_t number = page.number_of(sentence);
        number != std::exchange(last_sentence_, number)) {
      step_.shells->select(context, page.shell, page.sentence_start[sentence],
                           page.sentence_start[sentence + 1], slots_);
    }
    context.tick(slots_.size());
    for (const storage::Slot slot : slots_) {
      context.variables[step_.variable] = from.at(slot);
      if (!next_.push(context)) return false;
    }
    return true;
  }

 private:
  std::uint64_t last_sentence_ = 0;
  storage::Numbers slots_;
};

class Probe : public StepStage {
 public:
  using StepStage::StepStage;
  bool push(Context& context) override {
    const std::optional<std::uint64_t> hash =
        hash_key(context, key_.evaluate(context), step_.join->by_identity);
    if (!hash) return true;
    const std::vector<Join::Entry>& entries = step_.join->entries;
    auto entry = std::ranges::lower_bound(entries, *hash, {}, &Join::Entry::hash);
    if (entry == entries.end() || entry->hash != *hash) return true;
    // The candidates may be all over the bank. With a reader of their own, their pages can be let go of
    // while the earlier steps keep theirs.
    storage::Reader reader(context.reader->version());
    const Borrowed borrowed(context, reader);
    for (; entry != entries.end() && entry->hash == *hash; ++entry, reader.unpin()) {
      context.tick(8);
      context.variables[step_.variable] = Term::proplet(reader.locate(entry->proplet));
      if (!next_.push(context)) return false;
    }
    return true;
  }

 private:
  struct Borrowed {
    Borrowed(Context& borrower, storage::Reader& reader)
        : context(borrower), own(std::exchange(borrower.reader, &reader)) {}
    ~Borrowed() { context.reader = own; }
    Context& context;
    storage::Reader* own;
  };

  Evaluator key_{step_.expression};
};

class Negation : public StepStage {
 public:
  Negation(const Step& step, Stage& next, Measures* measures)
      : StepStage(step, next), group_(step.steps, stop_, measures) {}
  bool push(Context& context) override { return !group_.push(context) || next_.push(context); }

 private:
  struct Stop : Stage {
    bool push(Context& /*context*/) override { return false; }
  } stop_;
  Chain group_;
};

class Optional : public StepStage {
 public:
  Optional(const Step& step, Stage& next, Measures* measures)
      : StepStage(step, next), group_(step.steps, found_, measures) {}
  bool push(Context& context) override {
    found_.any = false;
    if (!group_.push(context)) return false;
    if (found_.any) return true;
    for (const Variable variable : step_.others) context.variables[variable] = Term();
    return next_.push(context);
  }

 private:
  struct Found : Stage {
    explicit Found(Stage& onward) : next(onward) {}
    bool push(Context& context) override {
      any = true;
      return next.push(context);
    }
    Stage& next;
    bool any = false;
  } found_{next_};
  Chain group_;
};

/// Before a step it adds the time spent; after it, it counts the rows and takes off what later steps spend.
class Timer : public Stage {
 public:
  Timer(Stage& next, Measure& measure, bool is_output)
      : next_(next), measure_(measure), is_output_(is_output) {}
  bool push(Context& context) override {
    const auto start = std::chrono::steady_clock::now();
    const bool more = next_.push(context);
    measure_.time += (std::chrono::steady_clock::now() - start) * (is_output_ ? -1 : 1);
    measure_.rows += is_output_ ? 1 : 0;
    return more;
  }

 private:
  Stage& next_;
  Measure& measure_;
  bool is_output_;
};

std::unique_ptr<Stage> make_stage(const Step& step, Stage& next, Measures* measures) {
  switch (step.kind) {
    case Step::Kind::match:
      if (step.feature.attribute.is_of_sentence() && !step.feature.has_variables()) {
        return std::make_unique<MatchSentence>(step, next);
      }
      return std::make_unique<Match>(step, next);
    case Step::Kind::accept:
      return std::make_unique<Accept>(step, next);
    case Step::Kind::differ:
      return std::make_unique<Differ>(step, next);
    case Step::Kind::filter:
      return std::make_unique<Filter>(step, next);
    case Step::Kind::sentence:
      return std::make_unique<ScanSentence>(step, next);
    case Step::Kind::probe:
      return std::make_unique<Probe>(step, next);
    case Step::Kind::negation:
      return std::make_unique<Negation>(step, next, measures);
    case Step::Kind::optional:
      return std::make_unique<Optional>(step, next, measures);
    case Step::Kind::sequence:
      return make_sequence_stage(step, next);
    case Step::Kind::alternatives:
      return make_alternatives_stage(step, next, measures);
    default:
      return make_cursor_stage(step, next);
  }
}

}  // namespace

Chain::Chain(const std::vector<Step>& steps, Stage& end, Measures* measures) : first_(&end) {
  const auto prepend = [&](std::unique_ptr<Stage> stage) {
    first_ = stages_.emplace_back(std::move(stage)).get();
  };
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if (measures != nullptr) prepend(std::make_unique<Timer>(*first_, (*measures)[&*step], true));
    prepend(make_stage(*step, *first_, measures));
    if (measures != nullptr) prepend(std::make_unique<Timer>(*first_, (*measures)[&*step], false));
  }
}

std::optional<std::uint64_t> hash_key(Context& context, const Term& key, bool by_identity) {
  if (by_identity && key.is_proplet()) {
    return absl::Hash<std::pair<Prn, std::uint32_t>>()({key.page().first_prn(), key.index()});
  }
  std::string buffer;
  const std::string_view printed = key.is(Term::Type::integer) ? "0" : context.print(key, buffer);
  if (key.is(Term::Type::empty)) return std::nullopt;
  if (key.is(Term::Type::integer)) return absl::Hash<std::int64_t>()(key.as_integer());
  // 7 equals 007, and may equal 7.0.
  const auto decimal = text::Decimal::parse(printed);
  if (!decimal) return absl::Hash<std::string_view>()(printed);
  const std::string shortest = decimal->spelt();
  const auto integer = text::parse_integer(shortest);
  return integer ? absl::Hash<std::int64_t>()(*integer) : absl::Hash<std::string>()(shortest);
}

}  // namespace proplet::engine
