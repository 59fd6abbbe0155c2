#pragma once

#include <variant>

#include "engine/match/attribute.hpp"
#include "engine/match/value_test.hpp"

namespace proplet::engine {

struct Expression {
  enum class Kind {
    variable,
    attribute,  // of the variable
    length,     // of the variable's attribute
    size,       // the number of words of the variable's span
    notation,   // the variable's proplet in brackets, with the attribute's offset on its prns; a span's text
    literal,
    lower,
    absolute,
    add,
    subtract,
    // The rest are conditions.
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    same_text,
    matches,
    negation,
    conjunction,
    disjunction,
  };

  Kind kind = Kind::literal;
  Variable variable = 0;
  Attribute attribute{};
  std::string literal{};
  std::shared_ptr<const ValueTest> regex{};
  std::vector<Expression> operands{};
  std::string spelling{};          // as the user wrote it
  bool is_written_number = false;  // of a literal: it has no quotes, and is no parameter
  bool is_id = false;              // it gives an id such as 27.3, which only looks like a number

  static Expression of(Variable variable, std::string spelling = {});
  [[nodiscard]] bool is_condition() const { return kind >= Kind::equal; }
  [[nodiscard]] bool is_arithmetic() const { return kind >= Kind::absolute && kind <= Kind::subtract; }
  /// Whatever the bank holds, it gives a number or nothing.
  [[nodiscard]] bool is_number() const {
    return is_written_number || is_arithmetic() || kind == Kind::length || kind == Kind::size;
  }
  [[nodiscard]] bool reads_variable() const { return kind <= Kind::notation; }
  [[nodiscard]] std::vector<Variable> variables() const;
};

/// Evaluates one expression, for one thread.
class Evaluator {
 public:
  explicit Evaluator(const Expression& expression);

  /// Valid until the next call.
  Term evaluate(Context& context) {
    return expression_->kind == Expression::Kind::variable ? context.variables[expression_->variable]
                                                           : compute(context);
  }
  bool holds(Context& context) { return evaluate(context).index() != 0; }
  /// Valid until the next call.
  std::string_view print(Context& context) { return context.print(evaluate(context), printed_); }

 private:
  /// Integers stay exact, and a decimal is rounded only when it is printed.
  using Number = std::variant<std::monostate, std::int64_t, long double>;

  Term compute(Context& context);
  const Terms& read(Context& context);
  Term joined_values(Context& context);
  bool compare(Context& context);
  Number number(Context& context);
  Number arithmetic(Context& context);

  const Expression* expression_;
  std::vector<Evaluator> operands_;
  Terms values_;
  std::string text_;
  std::string printed_;
};

}  // namespace proplet::engine
