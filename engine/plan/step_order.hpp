#pragma once

#include "engine/plan/plan.hpp"

namespace proplet::engine {

/// Puts the work of one scope in order: each test as early as it can go, and each unbound pattern reached
/// in the cheapest way that the bound variables offer.
class StepOrder {
 public:
  /// Unless `optimise`, it uses no token line, shell table, inverse link or scan of a sentence.
  StepOrder(Context& context, const Scope& scope, std::vector<bool> bound, bool optimise);

  /// The plan that starts at this source.
  Plan plan_from(Source source);
  /// The steps of a group, whose inputs are bound.
  std::vector<Step> steps();

  /// After either: roughly the nanoseconds for each binding that enters, and for building its joins.
  [[nodiscard]] double cost_each() const { return cost_each_; }
  [[nodiscard]] double cost_once() const { return cost_once_; }

 private:
  [[nodiscard]] bool all_bound(const std::vector<Variable>& variables) const;
  [[nodiscard]] bool is_pattern(Variable variable) const;
  std::shared_ptr<const ShellFilter> take_shell_filter(Variable variable);
  void add_arrival(Variable variable, bool shell_checked);
  void add_match(FeatureTest feature);
  void add_group(const Scope& group);
  void add_alternatives(const Scope& alternatives);
  void add_sequence(const std::shared_ptr<const Sequence>& sequence, Variable from);
  void add_ready_tests();
  [[nodiscard]] std::optional<FeatureTest> inverse_of(const FeatureTest& feature, Variable target) const;

  // In step_order_reach.cpp: the ways to bind more, from the cheapest. Each says whether it applied.
  bool follow_forwards();
  bool follow_backwards();
  bool scan_sentence();
  bool join_by_variable();
  bool join_sequence();
  bool join_by_equality();
  bool join_with_all();
  bool add_join(Variable target, const Expression& key, const Expression& probe, bool by_identity);
  [[nodiscard]] std::optional<Scope> scope_giving(Variable target, const Expression& key) const;

  Context& context_;
  const Scope& scope_;
  std::vector<bool> bound_;
  bool optimise_;
  std::vector<FeatureTest> features_;  // those not yet placed, as are the next two
  std::vector<const Expression*> conditions_;
  std::vector<const Scope*> groups_;
  std::vector<Step> steps_;
  double cost_each_ = 0;
  double cost_once_ = 0;
};

/// True if `a` and `b` must be in one sentence, by one feature or condition of the scope, or as its mates.
bool share_sentence(const storage::AttributeTable& attributes, const Scope& scope, Variable a, Variable b);

/// True if whatever the feature's variable gets from it is a proplet of its owner's sentence. `is_pattern`
/// says that only a proplet will do for the variable.
bool links_within_sentence(const storage::AttributeTable& attributes, const FeatureTest& feature,
                           Variable variable, bool is_pattern);

}  // namespace proplet::engine
