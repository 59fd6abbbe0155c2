#include "query/bind/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::binding {
namespace {

using AtomKind = syntax::Atom::Kind;
using engine::Attribute;
using engine::Expression;
using engine::Item;
using Role = VariableFacts::Role;

bool may_link(const Attribute& attribute) {
  return attribute.is_link() || attribute.source == Attribute::Source::unknown;
}

}  // namespace

bool is_only(const syntax::Item& item, AtomKind kind) {
  return item.alternatives.size() == 1 && item.alternatives.front().kind == kind;
}

void PatternBinder::refuse_span(const std::string& name, syntax::Span place) const {
  if (const auto named = names_.find(name); named != names_.end() && binding_.facts[named->second].is_span)
    binding_.source.fail(
        place, fmt::format("${} names a span, so it cannot stand in a pattern; compare it in `where`", name));
}

const syntax::Atom* PatternBinder::variable_in(const syntax::Item& item) const {
  const syntax::Atom& atom = item.alternatives.front();
  return is_only(item, AtomKind::variable) && !item.negated && binding_.parameter(atom.text) == nullptr
             ? &atom
             : nullptr;
}

bool PatternBinder::names_kind(const syntax::Pattern& pattern, const syntax::Feature& feature) const {
  const std::string& name = feature.attribute;
  if (name == "n/v" || name == "a/v" || std::ranges::count(spelling::standard_kinds, name) > 0) return true;
  const auto id = binding_.reader.attributes().find(name);
  const unsigned uses = id ? binding_.reader.attributes().uses(*id) : 0;
  return uses == storage::as_kind ||
         ((uses & storage::as_kind) != 0 && &feature == &pattern.features.front());
}

const syntax::Atom* PatternBinder::core_variable(const syntax::Pattern& pattern,
                                                 const syntax::Feature& feature) const {
  const bool at_core =
      feature.attribute == "core" || feature.attribute == "lemma" || names_kind(pattern, feature);
  return at_core && feature.items.size() == 1 && feature.path == syntax::Path::none
             ? variable_in(feature.items.front())
             : nullptr;
}

std::vector<std::string> PatternBinder::aliases_of(const syntax::Pattern& pattern) const {
  if (binding_.parameter(pattern.label) != nullptr && !pattern.label.empty()) {
    binding_.source.fail(
        pattern.span,
        fmt::format("${0} is a parameter, so it cannot label a pattern: write [core: ${0}]", pattern.label));
  }
  std::vector<std::string> aliases;
  if (!pattern.label.empty()) aliases.push_back(pattern.label);
  for (const syntax::Feature& feature : pattern.features) {
    if (const syntax::Atom* atom = core_variable(pattern, feature)) aliases.push_back(atom->text);
  }
  return aliases;
}

void PatternBinder::name_links(const syntax::Pattern& pattern) {
  for (const syntax::Feature& feature : pattern.features) {
    if (!may_link(Attribute::resolve(binding_.reader.attributes(), feature.attribute))) continue;
    for (const syntax::Item& item : feature.items) {
      const syntax::Atom* atom = variable_in(item);
      if (atom == nullptr || names_.contains(atom->text)) continue;
      names_[atom->text] = binding_.add_variable(atom->text, Role::link, atom->span);
    }
  }
}

void PatternBinder::require_same_text(Variable a, Variable b) {
  Expression same{Expression::Kind::same_text};
  same.operands = {Expression::of(a), Expression::of(b)};
  same.spelling = fmt::format("{} reads as {}", binding_.name_of(a), binding_.name_of(b));
  scope_.conditions.push_back(std::move(same));
}

Item PatternBinder::bind_variable(const syntax::Atom& atom, Variable owner, const Attribute& attribute) {
  refuse_span(atom.text, atom.span);
  if (!names_.contains(atom.text)) {
    names_[atom.text] = binding_.add_variable(atom.text, Role::value, atom.span);
    binding_.facts.back().is_number = attribute.is_number();
    binding_.facts.back().is_id = attribute.source == Attribute::Source::id;
  }
  const Variable variable = names_[atom.text];
  const bool is_value = binding_.facts[variable].role == Role::value;
  // Where a proplet meets a plain value, its core value counts.
  if (!is_value && !may_link(attribute)) {
    const Variable stand_in = binding_.add_variable("", Role::value, atom.span);
    require_same_text(stand_in, variable);
    return {.kind = Item::Kind::variable, .variable = stand_in};
  }
  if (attribute.fixes_sentence() && is_certain_) note_sentence_key(variable, owner, attribute);
  return {.kind = Item::Kind::variable, .variable = variable, .by_text = is_value && may_link(attribute)};
}

void PatternBinder::note_sentence_key(Variable variable, Variable owner, const Attribute& attribute) {
  VariableFacts& facts = binding_.facts[variable];
  for (const auto& [source, holder] : facts.sentence_keys) {
    const bool is_here = std::ranges::count(scope_.patterns, holder) > 0;
    if (source == attribute.source && holder != owner && (is_here || variable < first_own_)) {
      scope_.mates.emplace_back(owner, holder);
    }
  }
  if (variable >= first_own_) facts.sentence_keys.emplace_back(attribute.source, owner);
}

Prn PatternBinder::own_prn(Prn prn) const {
  return prn == 0 ? 0 : prn > binding_.before.prn ? prn - binding_.before.prn : max_prn + 1;
}

engine::Constant PatternBinder::bind_constant(const syntax::Atom& atom, const syntax::Item& item) {
  using Kind = engine::Constant::Kind;
  if (atom.kind == AtomKind::gap) return {Kind::gap};
  if (atom.kind == AtomKind::regex) return {Kind::regex, atom.text, atom.ignore_case};
  if (atom.kind == AtomKind::word || atom.kind == AtomKind::quoted) {
    return {Kind::text, atom.text, false,
            atom.prn ? std::optional(Address{own_prn(*atom.prn), atom.wrn.value_or(0)}) : std::nullopt};
  }
  if (atom.kind != AtomKind::variable) {
    binding_.source.fail(atom.span,
                         "only words, regular expressions and # can be negated or be alternatives here");
  }
  if (const std::string* value = binding_.parameter(atom.text)) return {Kind::text, *value};
  binding_.source.fail(atom.span, item.negated
                                      ? "`!` takes no variable: use `not [...]`, or `where $a != $b`"
                                      : "a variable cannot be an alternative: use `where ... or ...`");
}

Item PatternBinder::bind_item(const syntax::Item& item, Variable owner, const Attribute& attribute) {
  if (const syntax::Atom* atom = variable_in(item)) return bind_variable(*atom, owner, attribute);
  if (!item.negated && is_only(item, AtomKind::any)) return {Item::Kind::any};
  if (!item.negated && is_only(item, AtomKind::ellipsis)) return {Item::Kind::rest};
  std::vector<engine::Constant> constants;
  constants.reserve(item.alternatives.size());
  for (const syntax::Atom& atom : item.alternatives) constants.push_back(bind_constant(atom, item));
  const auto is_no_number = [](const engine::Constant& constant) {
    return constant.kind == engine::Constant::Kind::text && !text::parse_integer(constant.text);
  };
  if (attribute.is_number() && std::ranges::any_of(constants, is_no_number)) {
    binding_.warn(item.span,
                  attribute.name + " is a number, so this matches nothing" +
                      (attribute.name == "prn" ? "; for a-11, write prn: 11, mode: absolute" : ""));
  }
  Item bound{Item::Kind::constants, item.negated, binding_.value_test(std::move(constants), item.span)};
  for (const syntax::Atom& atom : item.alternatives) {
    if (atom.kind == AtomKind::variable) binding_.bound.parameter_uses.emplace(atom.text, bound.test.get());
  }
  return bound;
}

void PatternBinder::bind_feature(const syntax::Feature& feature, Variable owner, Attribute attribute) {
  constexpr std::size_t max_features = 1000;
  if (scope_.features.size() == max_features) {
    throw Error(
        ErrorKind::limit,
        binding_.source.describe(feature.span, fmt::format("a query has at most {} features", max_features)));
  }
  engine::FeatureTest test{owner, std::move(attribute), static_cast<engine::Path>(feature.path),
                           feature.items.size() != 1};
  if (feature.path != syntax::Path::none && !may_link(test.attribute)) {
    binding_.source.fail(feature.span,
                         "+, * and & follow links, and " + feature.attribute + " is no link attribute");
  }
  if (feature.path != syntax::Path::none && test.whole) {
    binding_.source.fail(feature.items.back().span,
                         "a path takes one item: repeat the attribute to ask for more");
  }
  for (const syntax::Item& item : feature.items) {
    const bool alone = feature.items.size() == 1;
    if (alone && item.negated && is_only(item, AtomKind::nil)) {
      test.items.push_back({Item::Kind::any});
    } else if (item.negated ? alone && is_only(item, AtomKind::any) : is_only(item, AtomKind::nil)) {
      if (&item != &feature.items.back())
        binding_.source.fail(item.span, "NIL marks the end of a list, so nothing can follow it");
      test.whole = true;
    } else {
      test.items.push_back(bind_item(item, owner, test.attribute));
      test.whole |= test.items.back().kind == Item::Kind::rest;
    }
  }
  scope_.features.push_back(std::move(test));
}

void PatternBinder::require(Variable owner, std::string_view attribute, Item item) {
  scope_.features.push_back({owner,
                             Attribute::resolve(binding_.reader.attributes(), attribute),
                             engine::Path::none,
                             false,
                             {std::move(item)}});
}

void PatternBinder::bind(const syntax::Pattern& pattern, Variable owner, bool is_certain) {
  is_certain_ = is_certain;
  for (const syntax::Feature& feature : pattern.features) {
    std::string name = feature.attribute;
    if (names_kind(pattern, feature)) {
      if (name == "n/v" || name == "a/v")
        require(owner, std::exchange(name, "verb") == "n/v" ? "fnc" : "mdd", {Item::Kind::any});
      binding_.attribute(name, feature.span);
      require(owner, "kind",
              {Item::Kind::constants, false, binding_.value_test({{.text = name}}, feature.span)});
      name = "core";
    }
    if (core_variable(pattern, feature) == nullptr)
      bind_feature(feature, owner, binding_.attribute(name, feature.span));
  }
}

}  // namespace proplet::binding
