#include "tests/query/naive_expression.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <charconv>

namespace proplet::testing {
namespace {

using Kind = syntax::Expr::Kind;

std::optional<std::int64_t> integer(const std::string& text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::string truth(bool holds) { return holds ? "true" : "false"; }

bool is_empty_literal(const syntax::Expr& expr) { return expr.kind == Kind::quoted && expr.text.empty(); }

Terms attribute_values(const syntax::Expr& expr, const Bindings& bindings, NaiveBank& bank) {
  const Term& owner = bindings.at(expr.text);
  return owner.is_proplet() ? bank.values(owner.node, expr.attribute) : Terms{};
}

std::string joined(const Terms& values) {
  std::string text;
  for (const Term& value : values) text += (text.empty() ? "" : " ") + value.text;
  return text;
}

bool compare(const syntax::Expr& expr, const std::string& a, const std::string& b) {
  if ((a.empty() || b.empty()) && std::ranges::none_of(expr.operands, is_empty_literal)) return false;
  const auto order = integer(a) && integer(b) ? integer(a) <=> integer(b) : a <=> b;
  if (expr.kind == Kind::equal) return order == 0;
  if (expr.kind == Kind::not_equal) return order != 0;
  if (expr.kind == Kind::less) return order < 0;
  if (expr.kind == Kind::less_equal) return order <= 0;
  return expr.kind == Kind::greater ? order > 0 : order >= 0;
}

/// Generated banks have no capitals beyond ASCII.
std::string lower(std::string text) {
  for (char& letter : text)
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  return text;
}

}  // namespace

bool matches_in_full(const std::string& text, const std::string& regex, bool ignore_case) {
  static std::map<std::string, RE2> compiled;
  const std::string source = (ignore_case ? "(?i)" : "") + regex;
  return RE2::FullMatch(text, compiled.try_emplace(source, source).first->second);
}

std::string evaluate(const syntax::Expr& expr, const Bindings& bindings, NaiveBank& bank) {
  std::vector<std::string> operands;
  operands.reserve(expr.operands.size());
  for (const syntax::Expr& operand : expr.operands) operands.push_back(evaluate(operand, bindings, bank));
  switch (expr.kind) {
    case Kind::variable:
      return bindings.at(expr.text).text;
    case Kind::attribute:
      return joined(attribute_values(expr, bindings, bank));
    case Kind::number:
    case Kind::quoted:
      return expr.text;
    case Kind::length:
      return std::to_string(attribute_values(expr.operands[0], bindings, bank).size());
    case Kind::absolute:
      return integer(operands[0]) ? std::to_string(std::abs(*integer(operands[0]))) : "";
    case Kind::lower:
      return lower(operands[0]);
    case Kind::add:
    case Kind::subtract: {
      const auto a = integer(operands[0]);
      const auto b = integer(operands[1]);
      return a && b ? std::to_string(expr.kind == Kind::add ? *a + *b : *a - *b) : "";
    }
    case Kind::matches:
      return truth(!operands[0].empty() && matches_in_full(operands[0], expr.text, expr.ignore_case));
    case Kind::negation:
      return truth(operands[0] == "false");
    case Kind::conjunction:
      return truth(std::ranges::count(operands, "false") == 0);
    case Kind::disjunction:
      return truth(std::ranges::count(operands, "true") > 0);
    case Kind::count:
      throw std::logic_error("`count` has no value in a match");
    default:
      return truth(compare(expr, operands[0], operands[1]));
  }
}

std::weak_ordering sort_order(const std::string& a, const std::string& b) {
  const auto block = [](const std::string& text) { return integer(text) ? 1 : text < "0" ? 0 : 2; };
  if (block(a) != block(b)) return block(a) <=> block(b);
  return integer(a) ? integer(a) <=> integer(b) : a <=> b;
}

}  // namespace proplet::testing
