// The grammar of statements.

#include "query/parse/tokens.hpp"

namespace proplet::syntax::grammar {
namespace {

using Kind = Statement::Kind;

void set_pattern(Reading& reading, Clause& clause, Pattern& pattern) {
  reading.count_pattern(pattern.span);
  clause.span = pattern.span;
  clause.pattern = std::move(pattern);
}

/// Parentheses around one clause add nothing to it.
void drop_parentheses(Reading& /*reading*/, Clause& clause, Clause& inner) {
  const Span span = inner.span;
  if (inner.clauses.size() == 1 && !inner.where && inner.clauses.front().kind == Clause::Kind::alternatives) {
    clause = std::move(inner.clauses.front());
  } else {
    clause = std::move(inner);
    clause.kind = Clause::Kind::branch;
  }
  clause.span = span;
}

void add_branch(Reading& /*reading*/, Clause& clause, Clause& branch) {
  const auto add = [&](Clause side) {
    if (side.kind == Clause::Kind::alternatives) {
      std::ranges::move(side.clauses, std::back_inserter(clause.clauses));
    } else if (side.kind == Clause::Kind::branch) {
      clause.clauses.push_back(std::move(side));
    } else {
      const Span span = side.span;
      clause.clauses.push_back({Clause::Kind::branch, {}, {std::move(side)}, {}, span});
    }
  };
  const Span span{clause.span.begin, branch.span.end};
  add(std::exchange(clause, {Clause::Kind::alternatives, {}, {}, {}, span}));
  add(std::move(branch));
}

constexpr Step not_alone([](Reading& reading, Position& /*at*/, Clause& clause) {
  if (clause.kind == Clause::Kind::branch)
    reading.source.fail(clause.span, "parentheses group patterns only after not or maybe, or beside or");
  return true;
});

void set_target(Reading& reading, Assignment& assignment, Expr& target) {
  if (target.kind != Expr::Kind::attribute) {
    reading.source.fail(target.span, "expected a variable and its attribute, as in set $x.sem = past");
  }
  assignment.variable = std::move(target.text);
  assignment.feature.attribute = std::move(target.attribute);
  assignment.feature.span = {reading.source.text.find('.', target.span.begin) + 1, target.span.end};
}

void set_values(Reading& reading, Assignment& assignment, std::vector<Item>& items) {
  assignment.feature.items = std::move(items);
  check_for_slips(reading, assignment);
}

void set_deleted(Reading& reading, Statement& statement, Expr& deleted) {
  if (deleted.kind != Expr::Kind::variable) {
    reading.source.fail(deleted.span,
                        "delete takes a variable and removes its sentence; to remove an "
                        "attribute, write set $x.attribute = NIL");
  }
  statement.columns.push_back(std::move(deleted));
}

void set_grammar(Reading& reading, Statement& statement, Range name) {
  statement.grammar = reading.text(name.begin(), name.end());
}

constexpr auto turn(bool Reading::*flag, bool on) {
  return Step([flag, on](Reading& reading, Position& /*at*/, auto& /*value*/) {
    reading.*flag = on;
    return true;
  });
}

constexpr Imported<Expr> column(read_column);
constexpr Imported<Expr> condition(read_condition);
constexpr Imported<Expr> reference(read_reference);

constexpr x3::rule<class PlainRule, Clause> plain = "pattern";
constexpr x3::rule<class SingleRule, Clause> single = "pattern or sequence";
constexpr x3::rule<class GroupedRule, Clause> grouped = "group";
constexpr x3::rule<class SideRule, Clause> side = "side";
constexpr x3::rule<class ClauseRule, Clause> clause = "clause";
constexpr x3::rule<class OrderingRule, Ordering> ordering = "ordering";
constexpr x3::rule<class AssignmentRule, Assignment> assignment = "assignment";
constexpr x3::rule<class StatementRule, Statement> statement = "statement";

constexpr auto a_pattern = expected("a pattern, such as [noun: dog]");
constexpr auto plain_def = Imported<Pattern>(read_pattern)[call(set_pattern)];

constexpr auto single_def = Imported<Clause>(read_sequence)[take] | plain[take];
constexpr auto in_parentheses = symbol("(") >> deeper >> (+clause[append(&Clause::clauses)] | a_pattern) >>
                                -(keyword("where") >> condition[store(&Clause::where)]) >>
                                (symbol(")") | expected("a pattern, where or )")) >> shallower;
constexpr auto grouped_def = space >> begins >> in_parentheses >> ends;
constexpr auto side_def = single[take] | grouped[call(drop_parentheses)];
constexpr auto beside_or = "beside not or maybe, or stands in parentheses, as in not ([...] or [...])";
constexpr auto group = (in_parentheses | single[append(&Clause::clauses)] |
                        expected("a pattern, or patterns in parentheses")) >>
                       refuse_next(keyword("or"), beside_or);
constexpr auto clause_def =
    (side[take] >> *(keyword("or") >> refuse_next(keyword("not") | keyword("maybe"), beside_or) >>
                     (side[call(add_branch)] | expected("a pattern, or patterns in parentheses"))) >>
     not_alone) |
    (space >> begins >> (keyword("not")[assign(&Clause::kind, Clause::Kind::negated)] |
                         keyword("maybe")[assign(&Clause::kind, Clause::Kind::optional)]) >>
     group >> ends);

constexpr auto ordering_def = turn(&Reading::ordering, true) >> column[store(&Ordering::column)] >>
                              turn(&Reading::ordering, false) >>
                              -(keyword("desc")[assign(&Ordering::descending, true)] | keyword("asc"));

constexpr auto assignment_def =
    space >> begins >>
    (reference[call(set_target)] | expected("a variable and its attribute, as in set $x.sem = past")) >>
    ((symbol("=") >> !x3::lit('=')) | expected("=")) >>
    (Imported<std::vector<Item>>(read_items)[call(set_values)] | expected("values, or NIL for none")) >> ends;

constexpr auto columns = column[append(&Statement::columns)] % symbol(",");
constexpr auto select = keyword("select")[assign(&Statement::kind, Kind::select)] >>
                        -keyword("distinct")[assign(&Statement::distinct, true)] >> columns;
constexpr auto count = keyword("count")[assign(&Statement::kind, Kind::count)] >>
                       refuse_next(x3::lit('$') | '(' | '*',
                                   "write count for the number of matches, count by $x for each "
                                   "value's, or count distinct $x for the number of values") >>
                       -(keyword("distinct") >> column[store(&Statement::counted)]) >>
                       -(keyword("by") >> columns);
constexpr auto think = keyword("think")[assign(&Statement::kind, Kind::think)] >>
                       ((space >>
                         (quoted[store(&Statement::grammar)] | x3::raw[+word_part][call(set_grammar)])) |
                        expected("the name or the file of a grammar"));
constexpr auto order = keyword("order") >>
                       (keyword("by") | expected("by")) >> ordering[append(&Statement::order)] % symbol(",");
constexpr auto limit = keyword("limit") >>
                       ((space >> x3::uint64[store(&Statement::limit)]) | expected("a number of rows"));

constexpr auto end = &(space >> (x3::eoi | ';'));
constexpr auto set = keyword("set")[assign(&Statement::kind, Kind::set)] >>
                     assignment[append(&Statement::assignments)] % symbol(",") >>
                     (end | expected("a comma or the end of the statement"));
constexpr auto erase = keyword("delete")[assign(&Statement::kind, Kind::erase)] >>
                       (reference[call(set_deleted)] |
                        expected("a variable, whose sentence is to be deleted")) >>
                       (end | expected("the end of the statement"));
constexpr auto result = (((select | count | think) >> -order >> -limit) | (order >> -limit) | limit) >>
                        (end | expected("the end of the statement"));

constexpr auto query =
    (Imported<Clause>(read_cql)[append(&Statement::clauses)] | +clause[append(&Statement::clauses)] |
     a_pattern) >>
    refuse_next(',', "patterns follow one another without a comma") >>
    ((keyword("where") >> condition[store(&Statement::where)] >>
      (set | erase | result | end | expected("and, or, select, count or the end of the statement"))) |
     set | erase | result | end | expected("a pattern, where, select, count or the end of the statement"));
constexpr auto insert = keyword("insert")[assign(&Statement::kind, Kind::insert)] >>
                        turn(&Reading::data, true) >>
                        (+plain[append(&Statement::clauses)] |
                         expected("a proplet, such as [noun: dog, fnc: bark]")) >>
                        (end | expected("a proplet or the end of the statement"));
constexpr auto explain = keyword("explain")[assign(&Statement::explain, Statement::Explain::plan)] >>
                         -keyword("analyze")[assign(&Statement::explain, Statement::Explain::analyze)];
constexpr auto statement_def = space >> begins >> -explain >> (insert | query) >> ends;

BOOST_SPIRIT_DEFINE(plain, single, grouped, side, clause, ordering, assignment, statement)

}  // namespace

bool read_statement(Reading& reading, Position& at, Statement& result) {
  return run(statement, reading, at, result);
}

}  // namespace proplet::syntax::grammar
