// Binds the clauses of a query or group: which variables it has, and which groups lie inside it.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "query/bind/binding.hpp"
#include "query/bind/pattern.hpp"

namespace proplet::binding {
namespace {

using AtomKind = syntax::Atom::Kind;
using ClauseKind = syntax::Clause::Kind;
using engine::Expression;
using Role = VariableFacts::Role;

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
      : binding_(binding),
        names_(names),
        first_own_(static_cast<Variable>(binding.facts.size())),
        pattern_binder_(binding, names, scope_, first_own_) {}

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
        if (!pattern_binder_.aliases_of(pattern).empty()) with_owner.push_back(&pattern);
      });
    }
    const std::vector<Variable> named = name_patterns(with_owner);
    for (std::size_t i = 0; i < named.size(); ++i) owners[with_owner[i]] = named[i];
    for (const syntax::Clause& clause : clauses) {
      if (is_plain(clause)) add_pattern(owners[&clause.pattern], clause.span);
    }
    for (const syntax::Pattern* pattern : patterns) pattern_binder_.name_links(*pattern);
    for (const syntax::Clause& clause : clauses) {
      if (!is_plain(clause)) continue;
      const Variable owner = owners[&clause.pattern];
      const auto bind_element = [&](const syntax::Pattern& pattern, engine::Element& element) {
        if (const auto label = owners.find(&pattern); label != owners.end()) element.label = label->second;
        std::swap(scope_.features, element.features);
        pattern_binder_.bind(pattern, owner, element.is_certain);
        std::swap(scope_.features, element.features);
      };
      if (clause.kind == ClauseKind::pattern) pattern_binder_.bind(clause.pattern, owner, true);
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

  std::vector<Variable> name_patterns(const std::vector<const syntax::Pattern*>& patterns) {
    std::vector<std::vector<std::string>> aliases;
    aliases.reserve(patterns.size());
    for (const syntax::Pattern* pattern : patterns) aliases.push_back(pattern_binder_.aliases_of(*pattern));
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
    for (const std::string& name : aliases) pattern_binder_.refuse_span(name, span);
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
        pattern_binder_.require_same_text(owner, named);
      } else {
        binding_.source.fail(
            span, fmt::format("{} and {} stand for different proplets, so one pattern cannot be both",
                              binding_.name_of(owner), binding_.name_of(named)));
      }
    }
    return owner;
  }

  /// Variables are made by role, but print in the order in which they first stand.
  void note_first_places(const std::vector<syntax::Clause>& clauses) {
    std::set<Variable> unseen(scope_.own.begin(), scope_.own.end());
    for_each_name(clauses, [&](const std::string& name, syntax::Span span) {
      const auto named = names_.find(name);
      if (named != names_.end() && unseen.erase(named->second) > 0) binding_.facts[named->second].span = span;
    });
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
  PatternBinder pattern_binder_;
};

}  // namespace

engine::Scope bind_scope(Binding& binding, const std::vector<syntax::Clause>& clauses,
                         const std::optional<syntax::Expr>& where, Names& names,
                         std::optional<Variable> lead) {
  return ScopeBinder(binding, names).bind(clauses, where, lead);
}

}  // namespace proplet::binding
