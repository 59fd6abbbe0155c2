// The branches of an `or`. Each has variables of its own, and hands the named ones on to variables that all
// share.

#include <fmt/core.h>

#include <algorithm>

#include "query/bind/binding.hpp"

namespace proplet::binding {
namespace {

using Role = VariableFacts::Role;

/// A branch, and its variable of some name.
using Source = std::pair<engine::Scope*, Variable>;

Variable add_shared(Binding& binding, const std::string& name, const std::vector<Source>& sources) {
  const auto count = [&](auto test) {
    return static_cast<std::size_t>(std::ranges::count_if(
        sources, [&](const Source& source) { return test(binding.facts[source.second]); }));
  };
  const syntax::Span first = binding.facts[sources.front().second].span;
  const std::size_t spans = count(std::mem_fn(&VariableFacts::is_span));
  if (spans != 0 && spans != sources.size())
    binding.source.fail(first, fmt::format("${} names a span on one side of `or`, so it must on each", name));
  const bool is_value = count([](const VariableFacts& facts) { return facts.role == Role::value; }) > 0;
  const Variable shared = binding.add_variable(name, is_value ? Role::value : Role::link, first);
  VariableFacts& facts = binding.facts.back();
  facts.is_span = spans != 0;
  facts.is_number = count(std::mem_fn(&VariableFacts::is_number)) == sources.size();
  facts.is_id = count(std::mem_fn(&VariableFacts::is_id)) > 0;
  // A pattern may have several names, and is printed under its first.
  facts.named = std::ranges::any_of(
      sources, [&](const Source& source) { return binding.name_of(source.second) == '$' + name; });
  for (const auto& [branch, variable] : sources) branch->handovers.push_back({variable, shared, is_value});
  return shared;
}

}  // namespace

engine::Scope bind_alternatives(Binding& binding, const syntax::Clause& clause, Names& names,
                                std::optional<Variable> lead) {
  engine::Scope all;
  all.branches.reserve(clause.clauses.size());
  std::map<std::string, std::vector<Source>> sources;
  for (const syntax::Clause& side : clause.clauses) {
    Names own = names;
    engine::Scope& branch =
        all.branches.emplace_back(bind_scope(binding, side.clauses, side.where, own, lead));
    for (const auto& [name, variable] : own) {
      if (!names.contains(name)) sources[name].emplace_back(&branch, variable);
    }
    std::ranges::copy_if(branch.inputs, std::back_inserter(all.inputs),
                         [&](Variable input) { return std::ranges::count(all.inputs, input) == 0; });
  }
  for (const auto& [name, of_name] : sources)
    all.own.push_back(names[name] = add_shared(binding, name, of_name));
  for (const auto& [name, of_name] : sources) {
    for (const auto& [branch, variable] : of_name) binding.facts[variable].named = false;
  }
  return all;
}

}  // namespace proplet::binding
