// What a statement does with its matches.

#include <fmt/core.h>

#include <algorithm>

#include "query/bind/binding.hpp"
#include "query/bind/cautions.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::binding {
namespace {

using engine::Attribute;
using engine::Expression;
using StatementKind = syntax::Statement::Kind;

Column::Type type_of(const Binding& binding, const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.is_condition()) return Column::Type::boolean;
  const bool is_number = expression.kind == Kind::variable    ? binding.facts[expression.variable].is_number
                         : expression.kind == Kind::attribute ? expression.attribute.is_number()
                                                              : expression.is_number();
  return is_number ? Column::Type::number : Column::Type::text;
}

std::size_t add_column(Binding& binding, Expression expression) {
  std::string name = expression.spelling;
  std::erase(name, '$');
  binding.bound.columns.push_back({std::move(name), type_of(binding, expression)});
  binding.bound.search.output.columns.push_back(std::move(expression));
  return binding.bound.columns.size() - 1;
}

void collect_matched(const engine::Scope& scope, std::vector<Variable>& patterns, bool& may_repeat) {
  may_repeat |= !scope.sequences.empty() || !scope.branches.empty();
  std::ranges::copy_if(scope.patterns, std::back_inserter(patterns), [&](Variable pattern) {
    return std::ranges::count(patterns, pattern) == 0 &&
           std::ranges::count(scope.handovers, pattern, &engine::Handover::from) == 0;
  });
  for (const engine::Scope& branch : scope.branches) collect_matched(branch, patterns, may_repeat);
  for (const engine::Scope& group : scope.groups) {
    if (!group.negated) collect_matched(group, patterns, may_repeat);
  }
}

void bind_matches(Binding& binding, bool default_columns) {
  std::vector<Variable>& matched = binding.bound.search.output.matched;
  std::vector<Variable> named = binding.bound.search.scope.bound_variables();
  collect_matched(binding.bound.search.scope, matched, binding.bound.search.output.may_repeat);
  const std::vector<Variable> patterns = matched;
  std::erase_if(named, [&](Variable variable) { return !binding.facts[variable].named; });
  std::ranges::stable_sort(named, {}, [&](Variable variable) { return binding.facts[variable].span.begin; });
  std::ranges::copy_if(named, std::back_inserter(matched),
                       [&](Variable variable) { return std::ranges::count(patterns, variable) == 0; });
  if (!default_columns) return;
  for (const Variable variable : named)
    add_column(binding, Expression::of(variable, binding.name_of(variable)));
  for (std::size_t i = 0; named.empty() && i < patterns.size(); ++i) {
    const std::string name = binding.facts[patterns[i]].is_span ? "match" : "proplet";
    Expression proplet =
        Expression::of(patterns[i], patterns.size() == 1 ? name : name + std::to_string(i + 1));
    proplet.kind = Expression::Kind::notation;
    proplet.attribute.offset = binding.before.prn;
    add_column(binding, std::move(proplet));
  }
}

bool prints_alike(const Expression& a, const Expression& b) {
  const auto is_core = [](const Expression& e) {
    return e.kind == Expression::Kind::variable ||
           (e.kind == Expression::Kind::attribute && e.attribute.name == "core");
  };
  if (is_core(a) && is_core(b)) return a.variable == b.variable;
  return a.kind == b.kind && a.variable == b.variable && a.attribute.name == b.attribute.name &&
         a.literal == b.literal && (!a.regex || a.regex->describe() == b.regex->describe()) &&
         std::ranges::equal(a.operands, b.operands, prints_alike);
}

void bind_order(Binding& binding, const syntax::Ordering& ordering, const Names& names) {
  engine::Output& output = binding.bound.search.output;
  engine::Ordering bound{{}, output.columns.size(), ordering.descending};
  if (!output.counts || ordering.column.kind != syntax::Expr::Kind::count) {
    bound.key = bind_expression(binding, ordering.column, names);
    const auto found = std::ranges::find_if(
        output.columns, [&](const Expression& column) { return prints_alike(column, bound.key); });
    if (output.counts && found == output.columns.end()) {
      binding.source.fail(ordering.column.span,
                          "a count can be ordered only by its `by` columns and by `count`");
    }
    bound.column = static_cast<std::size_t>(found - output.columns.begin());
  }
  output.order.push_back(std::move(bound));
}

std::size_t add_id_column(Binding& binding, Variable proplet) {
  Expression id{Expression::Kind::attribute, proplet, Attribute::resolve(binding.reader.attributes(), "id")};
  id.spelling = binding.name_of(proplet) + ".id";
  return add_column(binding, std::move(id));
}

Attribute settable_attribute(const Binding& binding, const syntax::Feature& feature) {
  using Source = Attribute::Source;
  Attribute attribute = Attribute::resolve(binding.reader.attributes(), feature.attribute);
  if (attribute.source == Source::core_of_kind ||
      std::ranges::count(spelling::standard_kinds, attribute.name) > 0) {
    return {Source::core_of_kind, 0, 0, "core", attribute.name};
  }
  if (attribute.is_link() || feature.path != syntax::Path::none) {
    binding.source.fail(feature.span, feature.attribute +
                                          " is a link, which `set` does not change: delete the sentence "
                                          "and insert it anew, or mend the file and use `load --replace`");
  }
  constexpr std::array settable = {Source::unknown, Source::stored, Source::core, Source::sur,
                                   Source::kind,    Source::area,   Source::mode, Source::meta};
  if (std::ranges::count(settable, attribute.source) == 0) {
    binding.source.fail(feature.span, feature.attribute + " is given by the bank, and cannot be set");
  }
  return attribute;
}

void bind_assignment(Binding& binding, const syntax::Assignment& assignment, const Names& names) {
  using Kind = syntax::Atom::Kind;
  Attribute attribute = settable_attribute(binding, assignment.feature);
  const bool for_sentence = attribute.source == Attribute::Source::meta;
  Assignment bound{add_id_column(binding, bind_proplet_variable(binding, assignment.variable, assignment.span,
                                                                names, for_sentence)),
                   std::move(attribute),
                   {},
                   assignment.span};
  for (const syntax::Item& item : assignment.feature.items) {
    const syntax::Atom& atom = item.alternatives.front();
    const bool is_simple = !item.negated && item.alternatives.size() == 1 && !atom.prn;
    if (is_simple && (atom.kind == Kind::word || atom.kind == Kind::quoted)) {
      bound.parts.push_back({atom.text});
    } else if (is_simple && atom.kind == Kind::variable) {
      const syntax::Expr variable{syntax::Expr::Kind::variable, atom.text, {}, false, {}, atom.span};
      bound.parts.push_back({"", add_column(binding, bind_expression(binding, variable, names))});
    } else if (!is_simple || atom.kind != Kind::nil) {
      binding.source.fail(item.span, "`set` takes words, quoted text and variables, or NIL for no value");
    }
  }
  binding.bound.assignments.push_back(std::move(bound));
}

/// A misspelt parameter leaves its variable free, and the query would give other rows without a sign.
void warn_of_unused_parameters(Binding& binding) {
  for (const auto& [name, value] : binding.parameters) {
    if (!binding.source.variables.contains(name))
      binding.bound.warnings.push_back("the parameter " + name + " is not used: the query has no $" + name);
  }
}

}  // namespace

Bound bind(const syntax::SourceText& source, const syntax::Statement& statement, const Parameters& parameters,
           storage::Reader& reader, const engine::Wording& wording, ShardOffset before) {
  Binding binding{
      .source = source, .parameters = parameters, .reader = reader, .before = before, .wording = &wording};
  if (statement.is_phrase) warn_of_query_in_phrase(binding, statement.clauses.front().elements.front());
  binding.is_cql = !statement.clauses.empty() && statement.clauses.front().is_shortest;
  Names names;
  binding.bound.search.scope = bind_scope(binding, statement.clauses, statement.where, names);
  engine::Output& output = binding.bound.search.output;
  output.counts = statement.kind == StatementKind::count;
  output.distinct = statement.distinct;
  output.prn_offset = before.prn;
  output.limit = statement.limit.value_or(UINT64_MAX);
  if (!output.counts) bind_matches(binding, statement.kind == StatementKind::match);
  for (const syntax::Expr& column : statement.columns) {
    if (statement.kind == StatementKind::erase) {
      add_id_column(binding, bind_proplet_variable(binding, column.text, column.span, names, true));
    } else {
      add_column(binding, bind_expression(binding, column, names));
    }
  }
  if (statement.kind == StatementKind::think) {
    // The rows are the starts, each once. The limit is for what the navigations give.
    add_id_column(binding, output.matched.front());
    output.distinct = true;
    output.limit = UINT64_MAX;
  } else {
    warn_of_unused_parameters(binding);  // those of `think` may be its grammar's
  }
  if (statement.counted) output.counted = bind_expression(binding, *statement.counted, names);
  if (output.counts) binding.bound.columns.push_back({"count", Column::Type::number});
  for (const syntax::Assignment& assignment : statement.assignments)
    bind_assignment(binding, assignment, names);
  for (const syntax::Ordering& ordering : statement.order) bind_order(binding, ordering, names);
  for (const VariableFacts& facts : binding.facts) binding.bound.spans.push_back(facts.span);
  return std::move(binding.bound);
}

}  // namespace proplet::binding
