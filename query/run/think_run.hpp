#pragma once

#include "engine/think/navigator.hpp"
#include "query/run/prepared.hpp"

namespace proplet::statements {

/// A think grammar, compiled for one snapshot and ready to navigate.
class ThinkRun {
 public:
  ThinkRun(const syntax::ThinkGrammar& grammar, Snapshot snapshot, const QueryOptions& options,
           engine::Measures* measures = nullptr);

  [[nodiscard]] engine::Navigator& navigator() { return *navigator_; }
  [[nodiscard]] const std::string& rule_name() const;
  [[nodiscard]] const engine::ThinkProgram& program() const { return program_; }

 private:
  Snapshot snapshot_;
  engine::Limits limits_;
  engine::ThinkProgram program_;
  std::optional<engine::Navigator> navigator_;
};

/// Finds the faults that a think grammar has on any bank, by compiling it for an empty one.
void check_think_grammar(const syntax::ThinkGrammar& grammar);

}  // namespace proplet::statements
