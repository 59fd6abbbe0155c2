#include "lang/la/complete/procedures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "storage/base/text.hpp"

namespace proplet::completing {
namespace {

using Arguments = std::vector<Completer::Argument>;
using Result = Completion::Result;
using Elements = std::vector<std::string>;
using Number = std::int64_t;
using Numbers = std::vector<Number>;
using Truth = std::optional<bool>;

constexpr Number largest_dividend = 1'000'000'000'000'000;
constexpr std::size_t longest_term = std::size_t{1} << 16U;

[[noreturn]] void refuse(const std::string& cause) { throw Error(ErrorKind::input, cause); }
[[noreturn]] void overflow() { refuse("overflow: a number must fit in 64 bits"); }

std::string shown(const Elements& elements) {
  return elements.empty() ? "nothing" : fmt::format("'{:.60}'", fmt::to_string(fmt::join(elements, " ")));
}

Truth truth(const Completer::Argument& argument) {
  if (!argument.value) return std::nullopt;
  if (*argument.value == Elements{"TRUE"}) return true;
  if (*argument.value == Elements{"FALSE"}) return false;
  refuse("expected TRUE or FALSE, not " + shown(*argument.value));
}

Result result(Truth value) { return value ? Result(Elements{*value ? "TRUE" : "FALSE"}) : std::nullopt; }

/// The result is known if it is the same whatever the unknown inputs are.
BuiltIn connective(bool (*function)(bool, bool)) {
  return {2, [function](const Arguments& arguments) {
            const Truth left = truth(arguments[0]);
            const Truth right = truth(arguments[1]);
            int true_cases = 0;
            for (const bool a : {false, true}) {
              for (const bool b : {false, true})
                true_cases += function(left.value_or(a), right.value_or(b)) ? 1 : 0;
            }
            return result(true_cases % 4 == 0 ? Truth(true_cases == 4) : std::nullopt);
          }};
}

Result negation(const Arguments& arguments) {
  const Truth value = truth(arguments[0]);
  return result(value ? Truth(!*value) : std::nullopt);
}

Number number(const std::string& element) {
  if (const std::optional<Number> value = text::parse_integer(element)) return *value;
  const std::string_view digits = std::string_view(element).substr(element.starts_with('-') ? 1 : 0);
  if (!digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos) overflow();
  refuse("expected a whole number, not " + shown({element}));
}

Number only_number(const Elements& elements) {
  if (elements.size() != 1) refuse("expected one number, not " + shown(elements));
  return number(elements[0]);
}

Result result(const Numbers& numbers) {
  Elements elements;
  for (const Number value : numbers) elements.push_back(std::to_string(value));
  return elements;
}

BuiltIn of_two(Number (*function)(Number, Number)) {
  return {2, [function](const Arguments& arguments) -> Result {
            const Result& left = arguments[0].value;
            const Result& right = arguments[1].value;
            if (!left || !right) return std::nullopt;
            return result(Numbers{function(only_number(*left), only_number(*right))});
          }};
}

BuiltIn of_one(Numbers (*function)(Number)) {
  return {1, [function](const Arguments& arguments) {
            const Result& value = arguments[0].value;
            return value ? result(function(only_number(*value))) : std::nullopt;
          }};
}

/// Keeps the elements of a set for which `keeps` holds.
BuiltIn selection(bool (*keeps)(const Elements& set, std::size_t index)) {
  return {1, [keeps](const Arguments& arguments) -> Result {
            const Result& set = arguments[0].value;
            if (!set) return std::nullopt;
            Elements kept;
            for (std::size_t i = 0; i < set->size(); ++i) {
              if (keeps(*set, i)) kept.push_back((*set)[i]);
            }
            return kept;
          }};
}

template <typename Order>
Result first_by(const Arguments& arguments) {
  const Result& set = arguments[0].value;
  if (!set || set->empty()) return set;
  return result(Numbers{number(std::ranges::min(*set, Order(), number))});
}

Number add(Number a, Number b) {
  if (__builtin_add_overflow(a, b, &a)) overflow();
  return a;
}

Number subtract(Number a, Number b) {
  if (__builtin_sub_overflow(a, b, &a)) overflow();
  return a;
}

Number multiply(Number a, Number b) {
  if (__builtin_mul_overflow(a, b, &a)) overflow();
  return a;
}

Number divide(Number a, Number b) {
  if (b == 0) refuse("division by zero");
  return b == -1 ? subtract(0, a) : a / b;
}

Numbers square_root(Number value) {
  if (value < 0) refuse("a negative number has no square root");
  auto root = static_cast<Number>(std::sqrt(static_cast<double>(value)));
  while (root > 0 && root > value / root) --root;
  while (root + 1 <= value / (root + 1)) ++root;
  return {root};
}

Numbers divisors(Number value) {
  if (value == 0) refuse("every number divides 0");
  if (value > largest_dividend || value < -largest_dividend)
    refuse(fmt::format("divisors are found for numbers up to {}", largest_dividend));
  value = std::abs(value);
  Numbers found;
  for (Number divisor = 1; divisor * divisor <= value; ++divisor) {
    if (value % divisor != 0) continue;
    found.push_back(divisor);
    if (divisor * divisor != value) found.push_back(value / divisor);
  }
  std::ranges::sort(found);
  return found;
}

Result assign(Arguments& arguments) {
  const std::size_t variable = arguments[0].is_variable ? 0 : 1;
  if (!arguments[variable].is_variable) refuse("one of its arguments must be a variable");
  return arguments[variable].value = arguments[1 - variable].value;
}

Result equate(const Arguments& arguments) {
  const Result& left = arguments[0].value;
  const Result& right = arguments[1].value;
  const auto is_same = [](const std::string& a, const std::string& b) {
    const std::optional<Number> value = text::parse_integer(a);
    return value ? value == text::parse_integer(b) : a == b;
  };
  if (left && right && !std::ranges::equal(*left, *right, is_same))
    refuse(fmt::format("{} is not {}", shown(*left), shown(*right)));
  return left ? left : right;
}

Result count(const Arguments& arguments) {
  const Result& set = arguments[0].value;
  return set ? Result(Elements{std::to_string(set->size())}) : std::nullopt;
}

Result group(const Arguments& arguments) {
  std::string term;
  for (const Completer::Argument& argument : arguments) {
    term +=
        fmt::format("{}{}", term.empty() ? "(" : " ", fmt::join(argument.value.value_or(Elements{"?"}), " "));
  }
  if (term.size() > longest_term) refuse(fmt::format("a group is limited to {} bytes", longest_term));
  return Elements{term + ')'};
}

}  // namespace

const BuiltIn* find_built_in(std::string_view name) {
  static const std::map<std::string_view, BuiltIn> all = {
      {"same", {1, [](const Arguments& arguments) { return arguments[0].value; }}},
      {"assign", {2, assign}},
      {"equate", {2, equate}},
      {"group", {0, group}},
      {"not", {1, negation}},
      {"and", connective([](bool a, bool b) { return a && b; })},
      {"or", connective([](bool a, bool b) { return a || b; })},
      {"implies", connective([](bool a, bool b) { return !a || b; })},
      {"equivalent", connective([](bool a, bool b) { return a == b; })},
      {"add", of_two(add)},
      {"subtract", of_two(subtract)},
      {"multiply", of_two(multiply)},
      {"divide", of_two(divide)},
      {"square", of_one([](Number value) { return Numbers{multiply(value, value)}; })},
      {"square-root", of_one(square_root)},
      {"divisors", of_one(divisors)},
      {"greatest", {1, first_by<std::greater<>>}},
      {"least", {1, first_by<std::less<>>}},
      {"even", selection([](const Elements& set, std::size_t i) { return number(set[i]) % 2 == 0; })},
      {"odd", selection([](const Elements& set, std::size_t i) { return number(set[i]) % 2 != 0; })},
      {"one", selection([](const Elements& /*set*/, std::size_t i) { return i == 0; })},
      {"some", selection([](const Elements& /*set*/, std::size_t i) { return i % 2 == 0; })},
      {"count", {1, count}},
  };
  const auto found = all.find(name);
  return found == all.end() ? nullptr : &found->second;
}

}  // namespace proplet::completing
