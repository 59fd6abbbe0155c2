// Patterns and groups.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "query/bind/binding.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::binding {
namespace {

using AtomKind = syntax::Atom::Kind;
using ClauseKind = syntax::Clause::Kind;
using engine::Attribute;
using engine::Expression;
using engine::Item;
using Role = VariableFacts::Role;

bool is_only(const syntax::Item& item, AtomKind kind) {
  return item.alternatives.size() == 1 && item.alternatives.front().kind == kind;
}

/// Visits the labels and variables of the patterns, those in groups too, as they are written.
void for_each_name(const std::vector<syntax::Clause>& clauses,
                   const std::function<void(const std::string&, syntax::Span)>& visit) {
  const auto visit_names = [&](const syntax::Pattern& pattern) {
    if (!pattern.label.empty()) visit(pattern.label, pattern.span);
    for (const syntax::Feature& feature : pattern.features) {
      for (const syntax::Item& item : feature.items) {
        if (is_only(item, AtomKind::variable)) visit(item.alternatives.front().text, item.span);
      }
    }
  };
  for (const syntax::Clause& clause : clauses) {
    visit_names(clause.pattern);
    for_each_pattern(clause.elements, visit_names);
    for_each_name(clause.clauses, visit);
  }
}

bool is_plain(const syntax::Clause& clause) {
  return clause.kind == ClauseKind::pattern || clause.kind == ClauseKind::sequence;
}

class ScopeBinder {
 public:
  ScopeBinder(Binding& binding, Names& names)
      : binding_(binding), names_(names), first_own_(static_cast<Variable>(binding.facts.size())) {}

  engine::Scope bind(const std::vector<syntax::Clause>& clauses, const std::optional<syntax::Expr>& where,
                     std::optional<Variable> lead) {
    if (std::ranges::none_of(clauses, is_plain) && (first_own_ == 0 || lead)) {
      if (std::ranges::count(clauses, ClauseKind::alternatives, &syntax::Clause::kind) == 0)
        binding_.source.fail(clauses.front().span,
                             "a query needs a plain pattern beside its `not` and `maybe`");
      scope_.is_only_or = !lead;
      if (!lead)
        add_pattern(lead.emplace(binding_.add_variable("", Role::value, clauses.front().span)),
                    clauses.front().span);
    } else {
      bind_plain(clauses);
      if (lead) hand_first_pattern_to(*std::exchange(lead, std::nullopt));
    }
    for (Variable variable = first_own_; variable < binding_.facts.size(); ++variable)
      scope_.own.push_back(variable);
    note_first_places(clauses);

    for (const syntax::Clause& clause : clauses) {
      if (clause.kind == ClauseKind::alternatives)
        scope_.groups.push_back(
            bind_alternatives(binding_, clause, names_, std::exchange(lead, std::nullopt)));
    }
    for (const syntax::Clause& clause : clauses) {
      const bool negated = clause.kind == ClauseKind::negated;
      if (!negated && clause.kind != ClauseKind::optional) continue;
      Names hidden = names_;
      scope_.groups.push_back(bind_scope(binding_, clause.clauses, clause.where, negated ? hidden : names_));
      scope_.groups.back().negated = negated;
    }
    if (where) add_conditions(bind_expression(binding_, *where, names_));
    find_inputs();
    check_connected(binding_, scope_, pattern_spans_, first_own_ > 0);
    keep_variables_apart(binding_, scope_);
    return std::move(scope_);
  }

 private:
  void bind_plain(const std::vector<syntax::Clause>& clauses) {
    std::map<const syntax::Pattern*, Variable> owners;
    std::vector<const syntax::Pattern*> patterns;
    std::vector<const syntax::Pattern*> with_owner;  // a word of a sequence needs one only if it is named
    for (const syntax::Clause& clause : clauses) {
      if (clause.kind == ClauseKind::sequence) owners[&clause.pattern] = name_span(clause.pattern);
      if (clause.kind == ClauseKind::pattern) with_owner.push_back(patterns.emplace_back(&clause.pattern));
      for_each_pattern(clause.elements, [&](const syntax::Pattern& pattern) {
        patterns.push_back(&pattern);
        if (!aliases_of(pattern).empty()) with_owner.push_back(&pattern);
      });
    }
    const std::vector<Variable> named = name_patterns(with_owner);
    for (std::size_t i = 0; i < named.size(); ++i) owners[with_owner[i]] = named[i];
    for (const syntax::Clause& clause : clauses) {
      if (is_plain(clause)) add_pattern(owners[&clause.pattern], clause.span);
    }
    for (const syntax::Pattern* pattern : patterns) name_links(*pattern);
    for (const syntax::Clause& clause : clauses) {
      if (!is_plain(clause)) continue;
      const Variable owner = owners[&clause.pattern];
      const auto bind_element = [&](const syntax::Pattern& pattern, engine::Element& element) {
        if (const auto label = owners.find(&pattern); label != owners.end()) element.label = label->second;
        std::swap(scope_.features, element.features);
        is_certain_ = element.is_certain;
        bind_pattern(pattern, owner);
        is_certain_ = true;
        std::swap(scope_.features, element.features);
      };
      if (clause.kind == ClauseKind::pattern) bind_pattern(clause.pattern, owner);
      if (clause.kind == ClauseKind::sequence)
        bind_sequence(binding_, clause, owner, first_own_, bind_element, scope_);
    }
  }

  void add_pattern(Variable variable, syntax::Span span) {
    if (std::ranges::count(scope_.patterns, variable) > 0) return;
    scope_.patterns.push_back(variable);
    pattern_spans_.push_back(span);
  }

  void hand_first_pattern_to(Variable lead) {
    const Variable first = scope_.patterns.front();
    scope_.mates.emplace_back(first, lead);
    scope_.handovers.push_back({first, lead});
    binding_.facts[lead].is_span |= binding_.facts[first].is_span;
  }

  Variable name_span(const syntax::Pattern& sequence) {
    const std::string& name = sequence.label;
    if (!name.empty() && (names_.contains(name) || binding_.parameter(name) != nullptr))
      binding_.source.fail(sequence.span,
                           fmt::format("${} has a meaning already, so it cannot name this span", name));
    const Variable span = binding_.add_variable(name, Role::value, sequence.span);
    binding_.facts[span].is_span = true;
    if (!name.empty()) names_[name] = span;
    return span;
  }

  void refuse_span(const std::string& name, syntax::Span place) const {
    if (const auto named = names_.find(name); named != names_.end() && binding_.facts[named->second].is_span)
      binding_.source.fail(
          place,
          fmt::format("${} names a span, so it cannot stand in a pattern; compare it in `where`", name));
  }

  /// The variable that an item consists of, unless it is a parameter.
  [[nodiscard]] const syntax::Atom* variable_in(const syntax::Item& item) const {
    const syntax::Atom& atom = item.alternatives.front();
    return is_only(item, AtomKind::variable) && !item.negated && binding_.parameter(atom.text) == nullptr
               ? &atom
               : nullptr;
  }

  [[nodiscard]] bool names_kind(const syntax::Pattern& pattern, const syntax::Feature& feature) const {
    const std::string& name = feature.attribute;
    if (name == "n/v" || name == "a/v" || std::ranges::count(spelling::standard_kinds, name) > 0) return true;
    const auto id = binding_.reader.attributes().find(name);
    const unsigned uses = id ? binding_.reader.attributes().uses(*id) : 0;
    return uses == storage::as_kind ||
           ((uses & storage::as_kind) != 0 && &feature == &pattern.features.front());
  }

  [[nodiscard]] const syntax::Atom* core_variable(const syntax::Pattern& pattern,
                                                  const syntax::Feature& feature) const {
    const bool at_core =
        feature.attribute == "core" || feature.attribute == "lemma" || names_kind(pattern, feature);
    return at_core && feature.items.size() == 1 && feature.path == syntax::Path::none
               ? variable_in(feature.items.front())
               : nullptr;
  }

  /// A pattern's label and core variables are names for one variable, which other patterns may share.
  [[nodiscard]] std::vector<std::string> aliases_of(const syntax::Pattern& pattern) const {
    if (binding_.parameter(pattern.label) != nullptr && !pattern.label.empty()) {
      binding_.source.fail(
          pattern.span, fmt::format("${0} is a parameter, so it cannot label a pattern: write [core: ${0}]",
                                    pattern.label));
    }
    std::vector<std::string> aliases;
    if (!pattern.label.empty()) aliases.push_back(pattern.label);
    for (const syntax::Feature& feature : pattern.features) {
      if (const syntax::Atom* atom = core_variable(pattern, feature)) aliases.push_back(atom->text);
    }
    return aliases;
  }

  std::vector<Variable> name_patterns(const std::vector<const syntax::Pattern*>& patterns) {
    std::vector<std::vector<std::string>> aliases;
    aliases.reserve(patterns.size());
    for (const syntax::Pattern* pattern : patterns) aliases.push_back(aliases_of(*pattern));
    std::vector<Variable> owners;
    Names own_names;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      std::vector<std::string> all = aliases[i];
      for (std::size_t known = 0; known < all.size(); ++known) {
        for (const std::vector<std::string>& others : aliases) {
          if (std::ranges::count(others, all[known]) == 0) continue;
          std::ranges::copy_if(others, std::back_inserter(all),
                               [&](const std::string& name) { return std::ranges::count(all, name) == 0; });
        }
      }
      owners.push_back(!all.empty() && own_names.contains(all.front())
                           ? own_names[all.front()]
                           : name_pattern(all, patterns[i]->span));
      for (const std::string& name : all) own_names[name] = owners.back();
    }
    return owners;
  }

  Variable name_pattern(const std::vector<std::string>& aliases, syntax::Span span) {
    for (const std::string& name : aliases) refuse_span(name, span);
    const auto outer = std::ranges::find_if(aliases, [&](const std::string& name) {
      return names_.contains(name) && binding_.facts[names_[name]].role != Role::value;
    });
    const auto fresh =
        std::ranges::find_if(aliases, [&](const std::string& name) { return !names_.contains(name); });
    const Variable owner =
        outer != aliases.end()
            ? names_[*outer]
            : binding_.add_variable(fresh == aliases.end() ? "" : *fresh, Role::pattern, span);
    for (const std::string& name : aliases) {
      const Variable named = names_.emplace(name, owner).first->second;
      if (named == owner) continue;
      if (binding_.facts[named].role == Role::value) {
        require_same_text(owner, named);
      } else {
        binding_.source.fail(
            span, fmt::format("{} and {} stand for different proplets, so one pattern cannot be both",
                              binding_.name_of(owner), binding_.name_of(named)));
      }
    }
    return owner;
  }

  void name_links(const syntax::Pattern& pattern) {
    for (const syntax::Feature& feature : pattern.features) {
      if (!may_link(Attribute::resolve(binding_.reader.attributes(), feature.attribute))) continue;
      for (const syntax::Item& item : feature.items) {
        const syntax::Atom* atom = variable_in(item);
        if (atom == nullptr || names_.contains(atom->text)) continue;
        names_[atom->text] = binding_.add_variable(atom->text, Role::link, atom->span);
      }
    }
  }

  static bool may_link(const Attribute& attribute) {
    return attribute.is_link() || attribute.source == Attribute::Source::unknown;
  }

  /// Variables are made by role, but print in the order in which they first stand.
  void note_first_places(const std::vector<syntax::Clause>& clauses) {
    std::set<Variable> unseen(scope_.own.begin(), scope_.own.end());
    for_each_name(clauses, [&](const std::string& name, syntax::Span span) {
      const auto named = names_.find(name);
      if (named != names_.end() && unseen.erase(named->second) > 0) binding_.facts[named->second].span = span;
    });
  }

  void require_same_text(Variable a, Variable b) {
    Expression same{Expression::Kind::same_text};
    same.operands = {Expression::of(a), Expression::of(b)};
    same.spelling = fmt::format("{} reads as {}", binding_.name_of(a), binding_.name_of(b));
    scope_.conditions.push_back(std::move(same));
  }

  Item bind_variable(const syntax::Atom& atom, Variable owner, const Attribute& attribute) {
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

  void note_sentence_key(Variable variable, Variable owner, const Attribute& attribute) {
    VariableFacts& facts = binding_.facts[variable];
    for (const auto& [source, holder] : facts.sentence_keys) {
      const bool is_here = std::ranges::count(scope_.patterns, holder) > 0;
      if (source == attribute.source && holder != owner && (is_here || variable < first_own_)) {
        scope_.mates.emplace_back(owner, holder);
      }
    }
    if (variable >= first_own_) facts.sentence_keys.emplace_back(attribute.source, owner);
  }

  /// One of an earlier shard becomes one that no bank has.
  [[nodiscard]] Prn own_prn(Prn prn) const {
    return prn == 0 ? 0 : prn > binding_.before.prn ? prn - binding_.before.prn : max_prn + 1;
  }

  engine::Constant bind_constant(const syntax::Atom& atom, const syntax::Item& item) {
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

  Item bind_item(const syntax::Item& item, Variable owner, const Attribute& attribute) {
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

  void bind_feature(const syntax::Feature& feature, Variable owner, Attribute attribute) {
    constexpr std::size_t max_features = 1000;
    if (scope_.features.size() == max_features) {
      throw Error(ErrorKind::limit,
                  binding_.source.describe(feature.span,
                                           fmt::format("a query has at most {} features", max_features)));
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

  void require(Variable owner, std::string_view attribute, Item item) {
    scope_.features.push_back({owner,
                               Attribute::resolve(binding_.reader.attributes(), attribute),
                               engine::Path::none,
                               false,
                               {std::move(item)}});
  }

  void bind_pattern(const syntax::Pattern& pattern, Variable owner) {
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

  void add_conditions(Expression condition) {
    if (condition.kind != Expression::Kind::conjunction)
      return scope_.conditions.push_back(std::move(condition));
    for (Expression& part : condition.operands) add_conditions(std::move(part));
  }

  void find_inputs() {
    std::set<Variable> used(scope_.patterns.begin(), scope_.patterns.end());
    const auto use = [&](const std::vector<Variable>& variables) {
      used.insert(variables.begin(), variables.end());
    };
    for (const engine::FeatureTest& feature : scope_.features) use(feature.variables());
    for (const Expression& condition : scope_.conditions) use(condition.variables());
    for (const engine::Scope& group : scope_.groups) use(group.inputs);
    for (const auto& sequence : scope_.sequences) use(sequence->inputs);
    for (const auto& [owner, holder] : scope_.mates) used.insert(holder);
    scope_.inputs.assign(used.begin(), used.lower_bound(first_own_));
  }

  Binding& binding_;
  Names& names_;
  Variable first_own_;  // every lower variable is from outside
  engine::Scope scope_;
  std::vector<syntax::Span> pattern_spans_;
  bool is_certain_ = true;  // no match does without the pattern that is being bound
};

}  // namespace

engine::Scope bind_scope(Binding& binding, const std::vector<syntax::Clause>& clauses,
                         const std::optional<syntax::Expr>& where, Names& names,
                         std::optional<Variable> lead) {
  return ScopeBinder(binding, names).bind(clauses, where, lead);
}

}  // namespace proplet::binding
