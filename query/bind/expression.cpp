#include <fmt/core.h>

#include "query/bind/binding.hpp"

namespace proplet::binding {
namespace {

using From = syntax::Expr::Kind;
using To = engine::Expression::Kind;

To operator_of(From kind) {
  static const std::map<From, To> operators = {
      {From::absolute, To::absolute},
      {From::lower, To::lower},
      {From::add, To::add},
      {From::subtract, To::subtract},
      {From::equal, To::equal},
      {From::not_equal, To::not_equal},
      {From::less, To::less},
      {From::less_equal, To::less_equal},
      {From::greater, To::greater},
      {From::greater_equal, To::greater_equal},
      {From::matches, To::matches},
      {From::negation, To::negation},
      {From::conjunction, To::conjunction},
      {From::disjunction, To::disjunction},
  };
  return operators.at(kind);
}

Variable find_variable(const Binding& binding, const std::string& name, syntax::Span span,
                       const Names& names) {
  if (const auto found = names.find(name); found != names.end()) return found->second;
  std::string hint = "; put it in a pattern, or give it as a parameter";
  std::vector<std::string> visible;
  for (const auto& entry : names) visible.push_back(entry.first);
  if (std::ranges::count(binding.bound.search.names, '$' + name) > 0) {
    hint = ": a variable of a `not` cannot be used outside it";
  } else if (name == "match") {
    hint = "; to use a span, name it, as in $match<...>";
  } else if (const std::string nearest = syntax::nearest_name(name, visible); !nearest.empty()) {
    hint = fmt::format("; did you mean ${}?", nearest);
  }
  binding.source.fail(span, fmt::format("no pattern binds ${}{}", name, hint));
}

}  // namespace

Variable bind_proplet_variable(Binding& binding, const std::string& name, syntax::Span span,
                               const Names& names, bool for_sentence) {
  if (binding.parameter(name) != nullptr) {
    binding.source.fail(span,
                        fmt::format("${} is a parameter, and stands for a value, not for a proplet", name));
  }
  const Variable variable = find_variable(binding, name, span, names);
  if (binding.facts[variable].is_span) {
    if (for_sentence) return variable;
    binding.source.fail(span,
                        fmt::format("${} names a span, which has only the attributes of its sentence and its "
                                    "document: label a word of it, as in <$w[...]>, and use $w",
                                    name));
  }
  if (binding.facts[variable].role == VariableFacts::Role::value) {
    binding.source.fail(span,
                        fmt::format("${} stands for a value, not for a proplet: label the pattern, as in "
                                    "$w[...], and use $w",
                                    name));
  }
  return variable;
}

engine::Expression bind_expression(Binding& binding, const syntax::Expr& expression, const Names& names) {
  engine::Expression bound;
  const syntax::Span span = expression.span;
  switch (expression.kind) {
    case From::variable:
      if (const std::string* value = binding.parameter(expression.text)) {
        bound.literal = *value;
        binding.bound.parameter_uses.emplace(expression.text, nullptr);
      } else {
        bound = engine::Expression::of(find_variable(binding, expression.text, span, names));
        bound.is_id = binding.facts[bound.variable].is_id;
      }
      break;
    case From::size:
      bound = bind_expression(binding, expression.operands.front(), names);
      if (bound.kind != To::variable || !binding.facts[bound.variable].is_span)
        binding.source.fail(span, "size counts the words of a span, as in $s<...> select size($s)");
      bound.kind = To::size;
      break;
    case From::attribute:
      bound.kind = To::attribute;
      bound.variable = bind_proplet_variable(
          binding, expression.text, span, names,
          engine::Attribute::resolve(binding.reader.attributes(), expression.attribute).is_of_sentence());
      bound.attribute = binding.attribute(expression.attribute, span);
      bound.is_id = bound.attribute.source == engine::Attribute::Source::id;
      break;
    case From::length:
      bound = bind_expression(binding, expression.operands.front(), names);
      bound.kind = To::length;
      bound.is_id = false;
      break;
    case From::number:
    case From::quoted:
      bound.literal = expression.text;
      bound.is_written_number = expression.kind == From::number;
      break;
    case From::count:
      binding.source.fail(span, "`count` names a column only in the `order by` of a count");
    default:
      bound.kind = operator_of(expression.kind);
      for (const syntax::Expr& operand : expression.operands) {
        bound.operands.push_back(bind_expression(binding, operand, names));
      }
      bound.is_id = bound.kind == To::lower && bound.operands.front().is_id;
      if (expression.kind != From::matches) break;
      bound.regex = binding.value_test(
          {{engine::Constant::Kind::regex, expression.text, expression.ignore_case}}, span);
  }
  bound.spelling = binding.source.text.substr(span.begin, span.end - span.begin);
  return bound;
}

}  // namespace proplet::binding
