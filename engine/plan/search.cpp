#include "engine/plan/search.hpp"

namespace proplet::engine {
namespace {

void collect(const Scope& scope, std::vector<Variable> Scope::*list, std::vector<Variable>& found) {
  std::ranges::copy_if(scope.*list, std::back_inserter(found),
                       [&](Variable variable) { return std::ranges::count(scope.own, variable) > 0; });
  for (const Scope& branch : scope.branches) collect(branch, list, found);
  for (const Scope& group : scope.groups) {
    if (!group.negated) collect(group, list, found);
  }
}

}  // namespace

std::vector<Variable> Scope::bound_variables() const {
  std::vector<Variable> found;
  collect(*this, &Scope::own, found);
  return found;
}

std::vector<Variable> Scope::bound_patterns() const {
  std::vector<Variable> found;
  collect(*this, &Scope::patterns, found);
  return found;
}

}  // namespace proplet::engine
