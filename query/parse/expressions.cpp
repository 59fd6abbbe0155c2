// The grammar of expressions and conditions. They share one ladder of precedence, since a parenthesis may
// open either; each operator then checks which of the two it was given.

#include <algorithm>

#include "query/parse/tokens.hpp"
#include "storage/base/text.hpp"

namespace proplet::syntax::grammar {
namespace {

using Kind = Expr::Kind;

bool is_condition(const Expr& expr) { return expr.kind >= Kind::equal; }

void require_condition(const Reading& reading, const Expr& expr) {
  if (is_condition(expr)) return;
  reading.source.fail(expr.span, "expected a condition: compare this with =, !=, <, <=, >, >= or ~ /regex/");
}

void require_value(const Reading& reading, const Expr& expr) {
  if (is_condition(expr)) reading.source.fail(expr.span, "expected a value, but this is a condition");
}

std::size_t depth_of(const Expr& expr) {
  std::size_t deepest = 0;
  for (const Expr& operand : expr.operands) deepest = std::max(deepest, depth_of(operand));
  return deepest + 1;
}

void add_operand(Reading& reading, Expr& expr, Expr& operand) {
  (expr.kind >= Kind::negation ? require_condition : require_value)(reading, operand);
  if (expr.kind == Kind::length && operand.kind != Kind::attribute) {
    reading.source.fail(operand.span, "len counts the values of an attribute, as in len($v.arg)");
  }
  expr.span.end = operand.span.end;
  if (depth_of(operand) >= max_nesting) reading.fail_too_deep({operand.span.end - 1, operand.span.end});
  expr.operands.push_back(std::move(operand));
}

/// Makes what has been read so far the first operand of an operator.
constexpr auto apply(Kind kind) {
  return call([kind](Reading& reading, Expr& expr, auto& /*operator*/) {
    if (expr.kind == kind && kind >= Kind::conjunction) return;
    Expr left = std::exchange(expr, {});
    expr.kind = kind;
    expr.span = left.span;
    add_operand(reading, expr, left);
  });
}

void set_regex(Reading& /*reading*/, Expr& expr, Atom& regex) {
  expr.text = std::move(regex.text);
  expr.ignore_case = regex.ignore_case;
  expr.span.end = regex.span.end;
}

void set_number(Reading& reading, Expr& expr, Range digits) {
  expr.kind = Kind::number;
  expr.text.assign(digits.begin(), digits.end());
  if (expr.text.find('.') != std::string::npos) return;
  const auto number = text::parse_integer(expr.text);
  if (!number) reading.source.fail(reading.span(digits.begin(), digits.end()), "this number is too large");
  expr.text = std::to_string(*number);
}

void set_count(Reading& reading, Expr& expr, Range word) {
  if (!reading.ordering) {
    reading.source.fail(reading.span(word.begin(), word.end()),
                        "count is a column only after order by; to count, write count or count by $x "
                        "in place of select");
  }
  expr.kind = Kind::count;
}

void add_name(Reading& /*reading*/, Expr& expr, const std::string& name) {
  expr.attribute += expr.kind == Kind::attribute ? '.' + name : name;
  expr.kind = Kind::attribute;
}
void add_bare_name(Reading& reading, Expr& expr, Range name) {
  add_name(reading, expr, reading.text(name.begin(), name.end()));
}

void refuse_bare_word(Reading& reading, Expr& /*expr*/, Range range) {
  const std::string word = reading.text(range.begin(), range.end());
  const Span span = reading.span(range.begin(), range.end());
  if (word == "NIL") reading.source.fail(span, "NIL is for patterns; here, compare with \"\"");
  reading.source.fail(span, "a bare word cannot stand here: write \"" + word + "\" for the text, or $" +
                                word + " for a variable");
}

/// The parentheses belong to the span, so that the text of a span is always a whole expression.
void take_inner(Reading& /*reading*/, Expr& expr, Expr& inner) {
  inner.span.begin = expr.span.begin;
  expr = std::move(inner);
}

constexpr x3::rule<class ReferenceRule, Expr> reference = "variable";
constexpr x3::rule<class PrimaryRule, Expr> primary = "value";
constexpr x3::rule<class SumRule, Expr> sum = "sum";
constexpr x3::rule<class ComparisonRule, Expr> comparison = "comparison";
constexpr x3::rule<class NegationRule, Expr> negation = "negation";
constexpr x3::rule<class ConjunctionRule, Expr> conjunction = "conjunction";
constexpr x3::rule<class DisjunctionRule, Expr> disjunction = "disjunction";

constexpr auto function_name =
    x3::lit("len")[assign(&Expr::kind, Kind::length)] | x3::lit("size")[assign(&Expr::kind, Kind::size)] |
    x3::lit("abs")[assign(&Expr::kind, Kind::absolute)] | x3::lit("lower")[assign(&Expr::kind, Kind::lower)];
constexpr auto call_ahead = &(+name_part >> symbol("("));

// A hyphen before a letter is part of a name, as in meta.speaker-id; any other is a minus.
constexpr auto attribute_name = +(name_part | '/' | ('-' >> &letter >> !call_ahead));
constexpr auto reference_def =
    space >> begins >> variable[store(&Expr::text)] >>
    *('.' >> (quoted[call(add_name)] | x3::raw[attribute_name][call(add_bare_name)] |
              expected("an attribute after the dot, as in $x.sur"))) >>
    ends >> refuse('[' >> +name_part >> ']',
                   "an attribute with brackets goes in double quotes, as in $x.\"Number[psor]\"");

constexpr auto a_value = expected("a value, such as $x, $x.sur, \"text\" or 3");
constexpr auto closing = (symbol(")") | expected("an operator or )")) >> shallower;
constexpr auto number = refuse(-x3::lit('-') >> -(+digit >> '.' >> +digit) >> '.' >> +digit,
                               "a number is written as 3 or 0.5; any other text goes in double quotes") >>
                        x3::raw[-x3::lit('-') >> +digit >> -('.' >> +digit) >> !name_part][call(set_number)];
constexpr auto function = call_ahead >> function_name >> symbol("(") >> deeper
                          >> disjunction[call(add_operand)] >> closing;
constexpr auto parenthesis = '(' >> deeper >> disjunction[call(take_inner)] >> closing;
constexpr auto quote_mark = x3::lit("“") | "”" | "„" | "‘" | "«";
constexpr auto clause_ahead = keyword("limit") | keyword("order") | keyword("select") | keyword("by");
constexpr auto primary_def =
    reference[take] |
    (space >> begins >>
     (quoted[store(&Expr::text)][assign(&Expr::kind, Kind::quoted)] | number | parenthesis |
      x3::raw[keyword("count")][call(set_count)] | function |
      (refuse(+name_part >> &x3::lit('('), "there is no such function: there are len, size, abs and lower") >>
       !quote_mark >> !clause_ahead >> x3::raw[+name_part][call(refuse_bare_word)])) >>
     ends) |
    a_value;

constexpr auto sum_def = primary[take] >>
                         *((symbol("+")[apply(Kind::add)] | symbol("-")[apply(Kind::subtract)]) >>
                           primary[call(add_operand)]);

constexpr auto comparator = space >> !(x3::lit("==") | "=~" | "<>") >>
                            (x3::lit("!=")[apply(Kind::not_equal)] | x3::lit("<=")[apply(Kind::less_equal)] |
                             x3::lit(">=")[apply(Kind::greater_equal)] | x3::lit('=')[apply(Kind::equal)] |
                             x3::lit('<')[apply(Kind::less)] | x3::lit('>')[apply(Kind::greater)]);
constexpr auto comparison_def =
    sum[take] >>
    -((comparator >> space >> refuse('/', "a regular expression follows ~, as in $x ~ /un.*/") >>
       sum[call(add_operand)]) |
      (symbol("~")[apply(Kind::matches)] >>
       (Imported<Atom>(read_regex)[call(set_regex)] | expected("a regular expression, as in $x ~ /un.*/"))) |
      (&(symbol("=") | symbol("<>") | symbol("!~")) >> expected("one of =, !=, <, <=, >, >= and ~"))) >>
    refuse_next(x3::lit('<') | '>' | '=', "comparisons do not chain: join them with and");

constexpr auto negation_def = (space >> begins >> keyword("not")[assign(&Expr::kind, Kind::negation)] >>
                               deeper >> negation[call(add_operand)] >> shallower) |
                              comparison[take];
constexpr auto conjunction_def = negation[take] >>
                                 *(keyword("and")[apply(Kind::conjunction)] >> negation[call(add_operand)]);
constexpr auto disjunction_def = conjunction[take] >>
                                 *(keyword("or")[apply(Kind::disjunction)] >> conjunction[call(add_operand)]);

BOOST_SPIRIT_DEFINE(reference, primary, sum, comparison, negation, conjunction, disjunction)

}  // namespace

bool read_reference(Reading& reading, Position& at, Expr& result) {
  return run(reference, reading, at, result);
}

bool read_column(Reading& reading, Position& at, Expr& result) {
  return run(disjunction, reading, at, result);
}

bool read_condition(Reading& reading, Position& at, Expr& result) {
  if (!read_column(reading, at, result)) return false;
  require_condition(reading, result);
  return true;
}

}  // namespace proplet::syntax::grammar
