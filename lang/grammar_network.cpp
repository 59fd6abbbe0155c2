// The network that a grammar's rule packages make: its faults, its size and its picture.

#include <fmt/core.h>

#include <algorithm>

#include "lang/la/complete/language.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lag/dot.hpp"
#include "lang/meaning/sentence/lift.hpp"

namespace proplet {
namespace {

using grammar::Definition;
using grammar::dot_string;
using grammar::State;
using Edges = std::vector<std::vector<std::size_t>>;

std::vector<bool> reachable(const Edges& edges, std::vector<std::size_t> pending) {
  std::vector<bool> reached(edges.size());
  while (!pending.empty()) {
    const std::size_t rule = pending.back();
    pending.pop_back();
    if (reached[rule]) continue;
    reached[rule] = true;
    pending.insert(pending.end(), edges[rule].begin(), edges[rule].end());
  }
  return reached;
}

std::vector<std::size_t> rules_of(const std::vector<State>& states) {
  std::vector<std::size_t> rules;
  for (const State& state : states) rules.insert(rules.end(), state.rules.begin(), state.rules.end());
  return rules;
}

void warn_of_useless_rules(const Definition& definition, std::vector<std::string>& warnings) {
  Edges forwards;
  Edges backwards(definition.rules.size());
  for (const grammar::Rule& rule : definition.rules) {
    for (const std::size_t next : rule.package) backwards[next].push_back(forwards.size());
    forwards.push_back(rule.package);
  }
  const std::vector<bool> from_start = reachable(forwards, rules_of(definition.starts));
  const std::vector<bool> to_final = reachable(backwards, rules_of(definition.finals));
  const bool any_may_be_last =
      std::ranges::any_of(definition.finals, [](const State& state) { return state.rules.empty(); });
  if (definition.finals.empty()) {
    const grammar::Line& heading = definition.heading;
    warnings.push_back(heading.source->describe(heading.span(), "the grammar has no final state"));
  }
  for (std::size_t i = 0; i < definition.rules.size(); ++i) {
    const grammar::Line& line = definition.rules[i].declaration.head;
    const grammar::Token& name = line.tokens[1];
    if (!from_start[i]) {
      warnings.push_back(line.source->describe(
          name.span, fmt::format("the rule {} cannot be reached from a start state", name.text)));
    } else if (!to_final[i] && !any_may_be_last && !definition.finals.empty()) {
      warnings.push_back(line.source->describe(
          name.span, fmt::format("no final state can be reached from the rule {}", name.text)));
    }
  }
}

/// Its keyword and its patterns.
std::string state_label(const State& state) {
  std::string label(state.line.keyword());
  for (const syntax::Pattern& pattern : state.patterns) {
    label += ' ' + state.line.source->text.substr(pattern.span.begin, pattern.span.end - pattern.span.begin);
  }
  return dot_string(label);
}

}  // namespace

GrammarReport Grammar::check() const {
  const Definition& definition = compiled_->definition;
  if (definition.speaker) static_cast<void>(compiled_->named_in(*definition.speaker, Kind::speak));
  if (definition.dialogue) static_cast<void>(compiled_->named_in(*definition.dialogue, Kind::dialogue));
  if (definition.lift) static_cast<void>(compiled_->named_in(*definition.lift, Kind::lift));
  if (definition.fallback) static_cast<void>(compiled_->named_in(*definition.fallback, Kind::hear));
  GrammarReport report{.rules = definition.rules.size() + compiled_->learned_rules,
                       .transitions = rules_of(definition.starts).size(),
                       .start_states = definition.starts.size(),
                       .final_states = definition.finals.size(),
                       .lexical_entries = compiled_->lexical_entries,
                       .warnings = compiled_->warnings,
                       .provenance = compiled_->provenance};
  for (const grammar::Rule& rule : definition.rules) report.transitions += rule.package.size();
  if (compiled_->complete) report.rules = compiled_->complete->rules.size();
  if (compiled_->lift) report.rules = compiled_->lift->rule_count;
  if (definition.has_states() && !compiled_->annotator) warn_of_useless_rules(definition, report.warnings);
  return report;
}

std::string Grammar::draw() const {
  const Definition& definition = compiled_->definition;
  std::string dot = fmt::format("digraph {} {{\n  rankdir=LR;\n", dot_string(definition.name));
  if (compiled_->complete) return dot + compiled_->complete->draw() + "}\n";
  if (compiled_->annotator) return dot + "  model [shape=box, label=\"a model, in place of rules\"];\n}\n";
  for (std::size_t i = 0; i < definition.starts.size(); ++i) {
    dot += fmt::format("  start{} [shape=box, label={}];\n", i, state_label(definition.starts[i]));
    for (const std::size_t rule : definition.starts[i].rules)
      dot += fmt::format("  start{} -> rule{};\n", i, rule);
  }
  for (std::size_t i = 0; i < definition.rules.size(); ++i) {
    dot += fmt::format("  rule{} [label={}];\n", i, dot_string(definition.rules[i].name));
    for (const std::size_t next : definition.rules[i].package)
      dot += fmt::format("  rule{} -> rule{};\n", i, next);
  }
  for (std::size_t i = 0; i < definition.finals.size(); ++i) {
    const State& state = definition.finals[i];
    dot += fmt::format("  final{} [shape=box, peripheries=2, label={}];\n", i, state_label(state));
    for (const std::size_t rule : state.rules)
      dot += fmt::format("  rule{} -> final{} [style=dashed];\n", rule, i);
  }
  return dot + "}\n";
}

}  // namespace proplet
