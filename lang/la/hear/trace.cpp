// The steps of a derivation, for a person to follow.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/proplets.hpp"

namespace proplet {

std::string to_string(const DerivationStep& step) {
  std::string text =
      step.word == 0 ? fmt::format("final state{}{}\n", step.branch.empty() ? "" : ", branch ", step.branch)
                     : fmt::format("{}.{}  {} {{{}}}\n", step.word, step.branch, step.rule,
                                   fmt::join(step.package, ", "));
  for (const auto& [pattern, proplet] : step.inputs) {
    if (!pattern.empty()) text += fmt::format("  {}\n", pattern);
    if (!proplet.empty()) text += fmt::format("{:{}}{}\n", "", pattern.starts_with('[') ? 2 : 5, proplet);
  }
  for (const std::string& operation : step.operations) text += fmt::format("  {}\n", operation);
  return text;
}

namespace hearing {
namespace {

/// As the book shows it: with its empty attributes, and with what is still open.
std::string spell(const Node& node, const Branch& branch, const Program& program, const Symbols& symbols) {
  std::vector<std::string> features;
  for (const Attribute attribute : node.order) {
    if (attribute == prn_attribute || (program.first_package && node[attribute].empty())) continue;
    std::string feature = program.attributes[attribute] + ':';
    if (attribute == sur_attribute) {
      features.push_back(feature + ' ' + surface_of(node, symbols));
      continue;
    }
    for (const Term& term : node[attribute].view()) {
      const bool shows_target = term.kind == Term::Kind::link && term.id >= branch.window_begin;
      feature.append(term.possible ? " %" : " ")
          .append(shows_target ? core_of(branch.node(term.id), symbols) : text_of(term, symbols));
    }
    features.push_back(std::move(feature));
  }
  if (node.kind != core_attribute)
    features.push_back(fmt::format("prn: {}", node[prn_attribute].number().value_or(0)));
  return fmt::format("[{}]", fmt::join(features, ", "));
}

}  // namespace

void Motor::trace_move(const Move& move, Branch& branch) {
  const Package& package = package_of(branch);
  std::vector<std::size_t> places;
  for (const Match& match : move.matches) {
    for (std::size_t i = 0; i < package.size(); ++i) {
      if (&program_.rules[package[i]] == match.rule) places.push_back(i + 1);
    }
  }
  if (places.size() == 1 && places[0] < 10) {
    branch.path += std::to_string(places[0]);
  } else if (!places.empty()) {
    branch.path += fmt::format("({})", fmt::join(places, "+"));
  }
  if (nexts_.size() > 1) branch.path += static_cast<char>('a' + move.reading % 26);
  for (const Match& match : move.matches) trace(match, move.next.get(), branch);
}

void Motor::trace(const Match& match, const Node* next, Branch& branch) const {
  const Rule& rule = *match.rule;
  const bool is_final = next == nullptr && rule.attachment == Pattern::Role::nearest;
  DerivationStep step{.word = is_final ? 0 : words_before_ + word_ + 1,
                      .surface = is_final || word_ >= words_.size() ? "" : words_[word_].surface,
                      .branch = program_.is_ranked() ? "" : branch.path,
                      .rule = rule.name,
                      .operations = rule.spelt_operations,
                      .package = rule.spelt_package};
  for (std::size_t i = 0; i < rule.patterns.size(); ++i) {
    // The next word is matched first, but read last.
    const std::size_t index = next == nullptr ? i : (i + 1) % rule.patterns.size();
    std::string pattern = rule.patterns[index].spelling;
    if (match.nodes_of(index).empty()) step.inputs.push_back({pattern, ""});
    for (const NodeId id : match.nodes_of(index)) {
      const Node& node = next != nullptr && id == branch.end() ? *next : branch.node(id);
      step.inputs.push_back({std::exchange(pattern, ""), spell(node, branch, program_, symbols_)});
    }
  }
  if (!program_.is_ranked()) return options_.trace(step);
  branch.steps = std::make_shared<const TracedStep>(TracedStep{branch.steps, std::move(step)});
}

/// A ranked grammar has too many branches to follow, so only the cheapest that came furthest is shown.
void Motor::trace_best() const {
  std::vector<const DerivationStep*> steps;
  for (const TracedStep* at = branches_.front().steps.get(); at != nullptr; at = at->before.get())
    steps.push_back(&at->step);
  for (; !steps.empty(); steps.pop_back()) options_.trace(*steps.back());
}

}  // namespace hearing
}  // namespace proplet
