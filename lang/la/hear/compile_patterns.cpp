// The patterns of a rule or a state.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"

namespace proplet::hearing {
namespace {

// Matching recurses once for each item.
constexpr std::size_t max_rule_size = 500;
constexpr grammar::Dialect dialect{
    .kind = "hear", .bang = grammar::Dialect::Bang::other_value, .one_item_seeks = false};

void measure(std::vector<Item>& items) {
  std::size_t singles = 0;
  bool has_sequence = false;
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    item->singles_after = singles;
    item->is_last_sequence = item->is_sequence && !has_sequence;
    has_sequence |= item->is_sequence;
    singles += item->is_sequence ? 0 : 1;
  }
}

bool only_seeks(const std::vector<Item>& items) {
  const auto is_ellipsis = [](const Item& item) { return item.is_sequence && !item.allowed && !item.place; };
  return items.size() == 3 && is_ellipsis(items[0]) && is_ellipsis(items[2]) && !items[1].is_sequence &&
         items[1].allowed && !items[1].negated && !items[1].place && !items[1].tests_link;
}

}  // namespace

RuleCompiler::RuleCompiler(Compilation& compilation, std::string name, const Package& package)
    : compilation_(compilation),
      rule_{.name = std::move(name), .package = &*compilation.program.packages.insert(package).first} {
  rule_.is_percentage = rule_.name.starts_with('%');
}

void RuleCompiler::add_pattern(const syntax::Pattern& written, Pattern::Role role,
                               const grammar::Line& line) {
  if (role == Pattern::Role::none_later && std::ranges::none_of(rule_.patterns, &Pattern::is_single)) {
    line.fail("ss no later needs a plain ss pattern above it");
  }
  if (role == Pattern::Role::open || role == Pattern::Role::top) {
    if (rule_.attachment != Pattern::Role::nearest) line.fail("a rule has one open or top pattern");
    rule_.attachment = role;
    rule_.attached = rule_.patterns.size();
  }
  const auto outer_places = places_;
  Pattern pattern = pattern_of(written, rule_.patterns.size(), line);
  pattern.role = role;
  pattern.spelling =
      line.keyword() == "ss" || line.keyword() == "nw"
          ? line.spelling()
          : line.source->text.substr(written.span.begin, written.span.end - written.span.begin);
  if (role == Pattern::Role::nearest && !pattern.features.empty() && pattern.features[0].items.size() == 1) {
    const Attribute attribute = pattern.features[0].attribute;
    if (attribute == core_attribute || compilation_.program.cores[attribute])
      pattern.via = pattern.features[0].items[0].same_as;
  }
  // A pattern that matches no one proplet binds nothing for the rest of the rule.
  if (pattern.is_negative() || role == Pattern::Role::every) places_ = outer_places;
  rule_.patterns.push_back(std::move(pattern));
}

Pattern RuleCompiler::pattern_of(const syntax::Pattern& written, std::size_t index,
                                 const grammar::Line& line) {
  if (!written.label.empty()) line.source->fail(written.span, "a pattern of a hear grammar takes no label");
  Pattern pattern;
  grammar::ConditionCompiler reader(compilation_.definition, dialect);
  for (const syntax::Feature& feature : written.features) {
    const grammar::ListPattern list = reader.read_list(*line.source, feature);
    const Slot slot{index, compilation_.attribute(feature.attribute, line, feature.span)};
    std::vector<Item> items;
    for (std::size_t i = 0; i < list.items.size(); ++i) {
      items.push_back(item(list.items[i], feature.items[i], slot, line));
      items.back().tests_link = compilation_.program.is_link(slot.attribute);
    }
    measure(items);
    size_ += 1 + items.size();
    pattern.sieve.present |= bit(slot.attribute);
    const auto sequences = static_cast<std::size_t>(std::ranges::count_if(items, &Item::is_sequence));
    const std::size_t singles = items.size() - sequences;
    const bool seeks = only_seeks(items);
    pattern.features.push_back({slot.attribute, std::move(items), singles, sequences, seeks});
  }
  if (++size_ > max_rule_size) line.fail(fmt::format("a rule's patterns may have {} items", max_rule_size));
  return pattern;
}

/// The motor compares interned symbols, and keeps a place for each occurrence of a variable.
Item RuleCompiler::item(const grammar::Item& read, const syntax::Item& written, Slot slot,
                        const grammar::Line& line) {
  using Kind = grammar::Item::Kind;
  const auto fail = [&](std::string_view cause) { line.source->fail(written.span, cause); };
  Item item{.is_sequence = read.kind == Kind::ellipsis, .negated = read.negated};
  if (read.kind == Kind::variable || read.kind == Kind::sequence) {
    const syntax::Atom& variable = written.alternatives.front();
    if (variable.offset != 0)
      fail("a hear grammar has no arithmetic in patterns; use increment or decrement");
    if (std::ranges::count(compilation_.loading_variables, variable.text) > 0)
      fail(fmt::format("${} is a loading variable, which only set can bind", variable.text));
    bind(item, variable.text, slot);
  } else if (read.kind == Kind::constant) {
    if (!read.regexes.empty()) fail("expected a value, a|b, !a, one variable, _ or ... here");
    item.allowed = compilation_.constants(read.texts);
    if (read.gap) item.allowed->push_back(compilation_.constant("#"));
  }
  return item;
}

void RuleCompiler::bind(Item& item, const std::string& variable, Slot slot) {
  const syntax::VariableRules& rules = compilation_.definition.variables;
  const std::size_t place = rule_.places.size();
  rule_.places.push_back(slot);
  item.place = place;
  item.is_sequence = rules.sequences.contains(variable);
  if (const auto restriction = rules.restrictions.find(variable); restriction != rules.restrictions.end()) {
    item.allowed = compilation_.constants(restriction->second);
  }
  std::vector<std::size_t>& places = places_[variable];
  places.push_back(place);
  if (places.size() > 1) {
    item.same_as = places.front();
    return;
  }
  for (const syntax::Agreement& agreement : rules.agreements) {
    if (agreement.variable != variable && agreement.other != variable) continue;
    if (!places_.contains(agreement.variable) || !places_.contains(agreement.other)) continue;
    item.agreements.push_back({places_[agreement.variable].front(), compilation_.constants(agreement.values),
                               places_[agreement.other].front(),
                               compilation_.constants(agreement.other_values)});
  }
}

}  // namespace proplet::hearing
