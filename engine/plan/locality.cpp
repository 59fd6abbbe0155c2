#include "engine/plan/locality.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace proplet::engine {
namespace {

using Source = Attribute::Source;

/// The value of one attribute of a proplet. Two that are equal are in one document.
struct Key {
  Source source;
  Variable proplet;
};
using KeysByVariable = std::multimap<Variable, Key>;

class Analysis {
 public:
  Analysis(const Search& search, std::vector<Source> names)
      : variable_count_(static_cast<Variable>(search.names.size())), names_(std::move(names)) {}

  /// `keys` gains those of the scope's own variables.
  std::optional<Variable> find_stray(const Scope& scope, KeysByVariable& keys, bool is_group) const {
    const Variable outside = variable_count_;
    std::vector<Variable> sets(outside + 1);
    std::iota(sets.begin(), sets.end(), 0);
    const auto find = [&](Variable variable) {
      while (sets[variable] != variable) variable = sets[variable] = sets[sets[variable]];
      return variable;
    };
    const auto join = [&](Variable a, Variable b) { sets[find(a)] = find(b); };
    const auto join_equal = [&](const std::vector<Key>& these, const std::vector<Key>& those) {
      for (const Key& a : these) {
        for (const Key& b : those) {
          if (a.source == b.source) join(a.proplet, b.proplet);
        }
      }
    };

    for (const Variable input : scope.inputs) join(input, outside);
    for (const auto& [variable, key] : keys) join(key.proplet, outside);
    KeysByVariable known = keys;
    for (const auto& [a, b] : scope.mates) join(a, b);
    std::vector<FeatureTest> features = scope.features;
    for (const std::shared_ptr<const Sequence>& sequence : scope.sequences) {
      for (const Element& element : sequence->elements) {
        if (element.is_certain)
          features.insert(features.end(), element.features.begin(), element.features.end());
      }
    }
    for (const FeatureTest& feature : features) {
      // An attribute that this bank lacks matches nothing here.
      if (feature.attribute.is_link() || feature.attribute.source == Source::unknown) {
        for (const Variable target : feature.targets()) join(feature.owner, target);
      }
      if (!is_key(feature.attribute)) continue;
      for (const Variable variable : feature.variables()) {
        const Key key{feature.attribute.source, feature.owner};
        join_equal({key}, keys_of(Expression::of(variable), known));
        known.emplace(variable, key);
        if (std::ranges::count(scope.own, variable) > 0) keys.emplace(variable, key);
      }
    }
    for (const Expression& condition : scope.conditions) {
      if (condition.kind == Expression::Kind::equal)
        join_equal(keys_of(condition.operands.front(), known), keys_of(condition.operands.back(), known));
    }
    for (const Variable pattern : scope.patterns) {
      if (find(pattern) != find(is_group ? outside : scope.patterns.front())) return pattern;
    }
    for (const std::vector<Scope>* inner : {&scope.branches, &scope.groups}) {
      for (const Scope& group : *inner) {
        if (const std::optional<Variable> stray = find_stray(group, known, true)) return stray;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_key(const Attribute& attribute) const {
    return attribute.fixes_sentence() || std::ranges::count(names_, attribute.source) > 0;
  }

  [[nodiscard]] std::vector<Key> keys_of(const Expression& expression, const KeysByVariable& known) const {
    std::vector<Key> keys;
    if (expression.kind == Expression::Kind::attribute && is_key(expression.attribute))
      keys.push_back({expression.attribute.source, expression.variable});
    if (expression.kind != Expression::Kind::variable) return keys;
    for (auto [at, end] = known.equal_range(expression.variable); at != end; ++at) keys.push_back(at->second);
    return keys;
  }

  Variable variable_count_;
  std::vector<Source> names_;
};

}  // namespace

Locality locality_of(const Search& search) {
  const std::vector<std::vector<Source>> choices = {
      {}, {Source::doc}, {Source::file}, {Source::doc, Source::file}};
  Locality locality;
  for (const std::vector<Source>& names : choices) {
    KeysByVariable keys;
    locality = {Analysis(search, names).find_stray(search.scope, keys, false), names};
    if (!locality.stray) break;
  }
  return locality;
}

}  // namespace proplet::engine
