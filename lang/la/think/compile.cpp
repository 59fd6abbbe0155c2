// From the lines of a think grammar's file to the rules that the query layer compiles for each bank.

#include <fmt/core.h>

#include <algorithm>

#include "lang/lag/compiled.hpp"
#include "query/run/think_run.hpp"

namespace proplet::grammar {
namespace {

using syntax::ThinkGrammar;

syntax::RuleSlot read_slot(const Line& line, std::size_t index, bool needs_attribute) {
  const char* wanted = needs_attribute ? "an attribute, as in ss.arg" : "ss, nw, or a link such as ss.fnc";
  const Token& token = line.expect(index, Token::Kind::word, wanted);
  const std::size_t dot = token.text.find('.');
  const std::string side = token.text.substr(0, dot);
  const std::string attribute = dot == std::string::npos ? "" : token.text.substr(dot + 1);
  if ((side != "ss" && side != "nw") ||
      (attribute.empty() && (needs_attribute || dot != std::string::npos))) {
    line.fail(token, fmt::format("expected {}", wanted));
  }
  line.expect_end(index + 1);
  return {side == "nw", attribute};
}

syntax::Pattern read_pattern(const Line& line, std::size_t index) {
  const syntax::Pattern& pattern = line.expect(index, Token::Kind::pattern, "a pattern in brackets").pattern;
  line.expect_end(index + 1);
  return pattern;
}

ThinkGrammar::Mark read_mark(const Line& line) {
  const Token& variable = line.expect(1, Token::Kind::word, "the variable to mark, as in: mark $α ss.arg");
  if (!variable.text.starts_with('$')) line.fail(variable, "expected a variable, as in: mark $α ss.arg");
  return {variable.text.substr(1), read_slot(line, 2, true), line.keyword() == "end-mark", variable.span};
}

ThinkGrammar::Rule read_rule(const Rule& written) {
  const Line& head = written.declaration.head;
  ThinkGrammar::Rule rule{written.name, head.source};
  rule.package = written.package;
  std::set<std::string_view> seen;
  for (const Line& line : written.declaration.body) {
    const std::string_view keyword = line.keyword();
    if (keyword == "mark" || keyword == "end-mark") {
      rule.marks.push_back(read_mark(line));
      continue;
    }
    if (!seen.insert(keyword).second) line.fail(fmt::format("a think rule has one {} line", keyword));
    if (keyword == "ss") {
      rule.start = read_pattern(line, 1);
    } else if (keyword == "nw") {
      rule.next_is_new = line.has_word(1, "new");
      rule.next = read_pattern(line, rule.next_is_new ? 2 : 1);
    } else if (keyword == "once") {
      line.expect_end(1);
      rule.once = true;
    } else if (keyword == "output") {
      rule.output = read_slot(line, 1, false);
    } else if (keyword == "activate" && line.has_word(1, "speak")) {
      line.expect_end(2);
      rule.activates_speech = true;
    } else {
      line.fail(line.tokens.front(),
                "expected ss, nw, once, mark, end-mark, output or activate speak in a think rule");
    }
  }
  for (const std::string_view needed : {"ss", "nw", "output"}) {
    const bool stays = needed != "ss" && rule.once && !rule.next;
    if (!seen.contains(needed) && !stays)
      head.fail(fmt::format("the rule {} has no {} line", written.name, needed));
  }
  const auto is_of_next = [](const ThinkGrammar::Mark& mark) { return mark.slot.of_next; };
  if (!rule.next && (rule.output.of_next || std::ranges::any_of(rule.marks, is_of_next)))
    head.fail(fmt::format("the rule {} has no nw line", written.name));
  return rule;
}

ThinkGrammar::State read_state(const State& state) {
  if (state.patterns.size() != 1) state.line.fail("a state of a think grammar has one pattern");
  return {state.line.source, state.patterns.front(), state.rules};
}

}  // namespace

void compile_think(Compiled& grammar) {
  const Definition& definition = grammar.definition;
  for (const Declaration& other : definition.others) {
    other.head.fail(other.head.tokens.front(), "a think grammar has no such declaration");
  }
  auto think = std::make_shared<ThinkGrammar>();
  think->name = definition.name;
  think->core_attributes.insert(definition.core_attributes.begin(), definition.core_attributes.end());
  think->variables = definition.variables;
  std::ranges::transform(definition.starts, std::back_inserter(think->starts), read_state);
  std::ranges::transform(definition.rules, std::back_inserter(think->rules), read_rule);
  std::ranges::transform(definition.finals, std::back_inserter(think->finals), read_state);
  statements::check_think_grammar(*think);
  grammar.think = std::move(think);
}

}  // namespace proplet::grammar
