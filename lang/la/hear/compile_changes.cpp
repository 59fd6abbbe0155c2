// The lines of a rule that are written with a pattern: new, change, unless and cost.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"

namespace proplet::hearing {

using grammar::Line;
using grammar::Token;

void RuleCompiler::add_new(const Line& line) {
  const Token& name = line.expect(1, Token::Kind::word, "the name of a shell");
  const auto shell = compilation_.blank_shells.find(name.text);
  if (shell == compilation_.blank_shells.end())
    line.fail(name, fmt::format("there is no shell {} of one proplet, with a core value and no variables",
                                name.text));
  if (!rule_.has_next()) line.fail("only a rule that has a next word makes proplets");
  const Slot made{rule_.patterns.size() + rule_.made.size()};
  rule_.made.push_back(shell->second);
  rule_.operations.push_back({.kind = Operation::Kind::open, .target = made});
  if (line.tokens.size() > 2) add_assignments(line, {.kind = Operation::Kind::assign, .target = made});
}

void RuleCompiler::add_change(const Line& line) {
  Operation operation{.kind = Operation::Kind::assign};
  const Token& target = line.expect(1, Token::Kind::word, "what to change: ss, nw, new or a variable");
  if (target.text.starts_with('$')) {
    operation.targets_of = places_of(line, 1).front();
  } else {
    operation.target.pattern = pattern_named(line, target, target.text);
  }
  add_assignments(line, operation);
}

void RuleCompiler::add_assignments(const Line& line, Operation operation) {
  using enum syntax::Atom::Kind;
  const syntax::Pattern& pattern =
      line.expect(2, Token::Kind::pattern, "the new values, in brackets").pattern;
  line.expect_end(3);
  for (const syntax::Feature& feature : pattern.features) {
    operation.target.attribute = compilation_.attribute(feature.attribute, line, feature.span);
    operation.values.clear();
    for (const syntax::Item& item : feature.items) {
      const syntax::Atom& atom = item.alternatives.front();
      if (item.negated || item.alternatives.size() > 1 || atom.prn || atom.kind == regex || atom.kind == any)
        line.source->fail(item.span,
                          "expected a value, a variable, a slot such as nw.sem, or ... for the old values");
      const std::string text = atom.kind == variable ? '$' + atom.text
                               : atom.kind == gap    ? "#"
                               : atom.kind == nil    ? "NIL"
                                                     : atom.text;
      const Line value{line.source,
                       {{.kind = atom.kind == quoted ? Token::Kind::quoted : Token::Kind::word,
                         .text = text,
                         .span = item.span}}};
      operation.values.push_back(atom.kind == ellipsis ? Source{.kind = Source::Kind::own}
                                                       : source(value, 0));
    }
    rule_.operations.push_back(operation);
  }
}

void RuleCompiler::add_test(const Line& line) {
  Test test;
  std::size_t at = 1;
  if (line.keyword() == "cost") {
    test.cost = number_at(line, 1, -1000);
    if (line.tokens.size() == 2) {
      rule_.cost += *test.cost;
      return;
    }
    if (!line.has_word(2, "if")) line.fail(line.tokens[2], "expected if, as in: cost 2 if nw [sem: pl]");
    at = 3;
  }
  for (bool goes_on = true; goes_on; at += 3) {
    const Token& name = line.expect(at, Token::Kind::word, "ss or nw");
    test.subject = pattern_named(line, name, name.text);
    if (test.subject >= rule_.patterns.size()) line.fail(name, "expected ss or nw");
    const auto outer_places = places_;
    test.pattern = pattern_of(line.expect(at + 1, Token::Kind::pattern, "a pattern in brackets").pattern,
                              test.subject, line);
    places_ = outer_places;
    goes_on = test.is_premise = line.has_word(at + 2, "and");
    if (!goes_on) line.expect_end(at + 2);
    rule_.tests.push_back(test);
  }
}

}  // namespace proplet::hearing
