#pragma once

#include <map>

#include "engine/plan/plan.hpp"

namespace proplet::engine {

/// A running step, or the end of a chain of them.
class Stage {
 public:
  virtual ~Stage() = default;
  /// Takes the context's bindings. False means that no more are wanted.
  virtual bool push(Context& context) = 0;
};

class StepStage : public Stage {
 public:
  StepStage(const Step& step, Stage& next) : step_(step), next_(next) {}

 protected:
  const Step& step_;
  Stage& next_;
};

/// What `explain analyze` shows, by the address of a Step or a Source.
struct Measure {
  std::uint64_t rows = 0;  // passed on
  std::chrono::nanoseconds time{0};
};
using Measures = std::map<const void*, Measure>;

/// The steps of a plan, made ready to run on one thread.
class Chain {
 public:
  /// The steps and `end` must outlive it. With `measures`, it records each step's work there.
  Chain(const std::vector<Step>& steps, Stage& end, Measures* measures);

  bool push(Context& context) { return first_->push(context); }

 private:
  std::vector<std::unique_ptr<Stage>> stages_;
  Stage* first_;
};

/// The hash under which a join files a key; none for an empty key, which equals nothing.
std::optional<std::uint64_t> hash_key(Context& context, const Term& key, bool by_identity);

}  // namespace proplet::engine
