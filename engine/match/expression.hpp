#pragma once

#include "engine/match/attribute.hpp"
#include "engine/match/value_test.hpp"

namespace proplet::engine {

struct Expression {
  enum class Kind {
    variable,
    attribute,  // of the variable
    length,     // of the variable's attribute
    notation,   // the variable's proplet in brackets, with the attribute's offset on its prns
    literal,
    absolute,
    lower,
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
  std::string spelling{};  // as the user wrote it

  static Expression of(Variable variable, std::string spelling = {});
  [[nodiscard]] bool is_condition() const { return kind >= Kind::equal; }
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
  Term compute(Context& context);
  const Terms& read(Context& context);
  Term joined_values(Context& context);
  Term arithmetic(Context& context);
  bool compare(Context& context);
  std::optional<std::int64_t> integer(Context& context);

  const Expression* expression_;
  std::vector<Evaluator> operands_;
  Terms values_;
  std::string text_;
  std::string printed_;
};

}  // namespace proplet::engine
