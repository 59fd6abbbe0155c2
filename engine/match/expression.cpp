#include "engine/match/expression.hpp"

#include <algorithm>

#include "storage/read/materialise.hpp"
#include "storage/text.hpp"

namespace proplet::engine {
namespace {

using Kind = Expression::Kind;

bool is_empty_literal(const Expression& expression) {
  return expression.kind == Kind::literal && expression.literal.empty();
}

bool satisfies(Kind comparison, std::strong_ordering order) {
  switch (comparison) {
    case Kind::equal:
      return std::is_eq(order);
    case Kind::not_equal:
      return std::is_neq(order);
    case Kind::less:
      return std::is_lt(order);
    case Kind::less_equal:
      return std::is_lteq(order);
    case Kind::greater:
      return std::is_gt(order);
    default:
      return std::is_gteq(order);
  }
}

Proplet shifted(Proplet proplet, Prn offset) {
  proplet.prn += offset;
  for (Feature& feature : proplet.features) {
    for (Value& value : feature.values) value.target.prn += value.kind == Value::Kind::link ? offset : 0;
  }
  return proplet;
}

}  // namespace

Expression Expression::of(Variable variable, std::string spelling) {
  Expression expression{Kind::variable, variable};
  expression.spelling = std::move(spelling);
  return expression;
}

std::vector<Variable> Expression::variables() const {
  std::vector<Variable> found;
  if (reads_variable()) found.push_back(variable);
  for (const Expression& operand : operands)
    std::ranges::copy(operand.variables(), std::back_inserter(found));
  return found;
}

Evaluator::Evaluator(const Expression& expression) : expression_(&expression) {
  for (const Expression& operand : expression.operands) operands_.emplace_back(operand);
  if (expression.kind != Kind::literal) return;
  const std::optional<std::int64_t> number = text::parse_integer(expression.literal);
  const bool prints_alike = number && std::to_string(*number) == expression.literal;
  values_.push_back(prints_alike ? Term::integer(*number) : Term::text(expression.literal));
}

const Terms& Evaluator::read(Context& context) {
  values_.clear();
  const Term& proplet = context.variables[expression_->variable];
  if (proplet.is_proplet()) read_values(context, proplet, expression_->attribute, values_);
  context.tick(values_.size());
  return values_;
}

Term Evaluator::joined_values(Context& context) {
  if (read(context).size() < 2) return values_.empty() ? Term() : values_.front();
  text_.clear();
  for (const Term& value : values_) text_.append(context.print(value, printed_)).push_back(' ');
  text_.pop_back();
  return Term::text(text_);
}

std::optional<std::int64_t> Evaluator::integer(Context& context) {
  const Term term = evaluate(context);
  return term.is(Term::Type::integer) ? term.as_integer()
                                      : text::parse_integer(context.print(term, printed_));
}

Term Evaluator::arithmetic(Context& context) {
  const std::optional<std::int64_t> left = operands_.front().integer(context);
  if (!left) return {};
  if (expression_->kind == Kind::absolute)
    return *left == INT64_MIN ? Term() : Term::integer(std::abs(*left));
  const std::optional<std::int64_t> right = operands_.back().integer(context);
  if (!right) return {};
  std::int64_t result = 0;
  const bool overflows = expression_->kind == Kind::add ? __builtin_add_overflow(*left, *right, &result)
                                                        : __builtin_sub_overflow(*left, *right, &result);
  return overflows ? Term() : Term::integer(result);
}

bool Evaluator::compare(Context& context) {
  const Term left = operands_.front().evaluate(context);
  const Term right = operands_.back().evaluate(context);
  if (left.is(Term::Type::integer) && right.is(Term::Type::integer)) {
    return satisfies(expression_->kind, left.as_integer() <=> right.as_integer());
  }
  const std::string_view first = context.print(left, operands_.front().printed_);
  const std::string_view second = context.print(right, operands_.back().printed_);
  if (first.empty() || second.empty()) {
    return std::ranges::any_of(expression_->operands, is_empty_literal) &&
           satisfies(expression_->kind, first <=> second);
  }
  const std::optional<std::int64_t> first_number = text::parse_integer(first);
  const std::optional<std::int64_t> second_number = first_number ? text::parse_integer(second) : std::nullopt;
  return satisfies(expression_->kind,
                   first_number && second_number ? *first_number <=> *second_number : first <=> second);
}

Term Evaluator::compute(Context& context) {
  const auto holds = [&](Evaluator& operand) { return operand.holds(context); };
  switch (expression_->kind) {
    case Kind::attribute:
      return joined_values(context);
    case Kind::length:
      return Term::integer(static_cast<std::int64_t>(read(context).size()));
    case Kind::notation: {
      const Term& proplet = context.variables[expression_->variable];
      if (!proplet.is(Term::Type::proplet)) return {};
      context.tick(proplet.page().size() / 16);
      return Term::text(text_ = to_string(shifted(read_proplet(*context.reader, proplet.place()),
                                                  expression_->attribute.offset)));
    }
    case Kind::literal:
      return values_.front();
    case Kind::lower:
      text_ = text::lower(operands_.front().print(context));
      context.tick(text_.size() / 4);
      return Term::text(text_);
    case Kind::absolute:
    case Kind::add:
    case Kind::subtract:
      return arithmetic(context);
    case Kind::same_text:
      return Term::boolean(!operands_.back().evaluate(context).is(Term::Type::empty) &&
                           operands_.front().print(context) == operands_.back().print(context));
    case Kind::matches: {
      const Term value = operands_.front().evaluate(context);
      return Term::boolean(
          expression_->regex->accepts(context, value.is(Term::Type::gap) ? Term::text("#") : value) &&
          !context.print(value, printed_).empty());
    }
    case Kind::negation:
      return Term::boolean(!holds(operands_.front()));
    case Kind::conjunction:
      return Term::boolean(std::ranges::all_of(operands_, holds));
    case Kind::disjunction:
      return Term::boolean(std::ranges::any_of(operands_, holds));
    default:
      return Term::boolean(compare(context));
  }
}

}  // namespace proplet::engine
