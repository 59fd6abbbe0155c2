#include "engine/match/expression.hpp"

#include <algorithm>

#include "engine/match/sentence_words.hpp"
#include "storage/base/decimal.hpp"
#include "storage/base/text.hpp"
#include "storage/read/materialise.hpp"

namespace proplet::engine {
namespace {

using Kind = Expression::Kind;

/// Arithmetic on a longer number could not give even its whole part exactly.
constexpr std::size_t max_whole_digits = 18;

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

/// Between two texts of the bank, `=` tells 1.5 from 1.50, which may be sections or versions.
std::strong_ordering order_of(const Expression& comparison, std::string_view first, std::string_view second) {
  const auto& sides = comparison.operands;
  const auto a = text::Decimal::parse(first);
  const auto b = a ? text::Decimal::parse(second) : std::nullopt;
  if (!a || !b || std::ranges::any_of(sides, &Expression::is_id)) return first <=> second;
  const bool as_numbers = (comparison.kind != Kind::equal && comparison.kind != Kind::not_equal) ||
                          std::ranges::any_of(sides, &Expression::is_number) ||
                          (text::parse_integer(first) && text::parse_integer(second));
  return as_numbers ? *a <=> *b : first <=> second;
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
  const Term& term = context.variables[expression_->variable];
  const Term proplet =
      term.is(Term::Type::span) ? in_sentence(term).at(term.as_span().slots().front()) : term;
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

Evaluator::Number Evaluator::number(Context& context) {
  if (expression_->is_arithmetic()) return arithmetic(context);
  const Term term = evaluate(context);
  if (term.is(Term::Type::integer)) return term.as_integer();
  const std::string_view printed = context.print(term, printed_);
  if (const auto integer = text::parse_integer(printed)) return *integer;
  const auto decimal = text::Decimal::parse(printed);
  if (!decimal || expression_->is_id || decimal->whole.size() > max_whole_digits) return {};
  return decimal->approximately();
}

Evaluator::Number Evaluator::arithmetic(Context& context) {
  const Kind kind = expression_->kind;
  const Number left = operands_.front().number(context);
  const Number right = kind == Kind::absolute ? left : operands_.back().number(context);
  if (std::holds_alternative<std::monostate>(left) || std::holds_alternative<std::monostate>(right))
    return {};
  const auto* a = std::get_if<std::int64_t>(&left);
  const auto* b = std::get_if<std::int64_t>(&right);
  if (a != nullptr && b != nullptr) {
    if (kind == Kind::absolute) return *a == INT64_MIN ? Number() : std::abs(*a);
    std::int64_t result = 0;
    const bool overflows =
        kind == Kind::add ? __builtin_add_overflow(*a, *b, &result) : __builtin_sub_overflow(*a, *b, &result);
    return overflows ? Number() : result;
  }
  const long double x = a != nullptr ? static_cast<long double>(*a) : std::get<long double>(left);
  const long double y = b != nullptr ? static_cast<long double>(*b) : std::get<long double>(right);
  if (kind == Kind::absolute) return std::abs(x);
  return kind == Kind::add ? x + y : x - y;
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
  return satisfies(expression_->kind, order_of(*expression_, first, second));
}

Term Evaluator::compute(Context& context) {
  const auto holds = [&](Evaluator& operand) { return operand.holds(context); };
  switch (expression_->kind) {
    case Kind::attribute:
      return joined_values(context);
    case Kind::length:
      return Term::integer(static_cast<std::int64_t>(read(context).size()));
    case Kind::size: {
      const Term& span = context.variables[expression_->variable];
      return span.is(Term::Type::span) ? Term::integer(span.as_span().end - span.as_span().first) : Term();
    }
    case Kind::notation: {
      const Term& proplet = context.variables[expression_->variable];
      if (proplet.is(Term::Type::span)) return proplet;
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
    case Kind::subtract: {
      const Number result = arithmetic(context);
      if (const auto* integer = std::get_if<std::int64_t>(&result)) return Term::integer(*integer);
      const auto* decimal = std::get_if<long double>(&result);
      return decimal == nullptr ? Term() : Term::text(text_ = text::spell_rounded(*decimal));
    }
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
