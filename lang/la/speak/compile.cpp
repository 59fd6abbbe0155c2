// From the declarations of a speak grammar to its program.

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <span>

#include "lang/la/speak/scope.hpp"

namespace proplet::speaking {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;

void expect_word(const Line& line, std::size_t index, std::string_view word) {
  if (line.expect(index, Token::Kind::word, word).text != word)
    line.fail(line.tokens[index], fmt::format("expected {}", word));
}

std::size_t find_equals(const Line& line) {
  for (std::size_t at = 0; at < line.tokens.size(); ++at) {
    if (line.has_word(at, "=")) return at;
  }
  line.fail("expected = and a word form in this line");
}

void read_orthography(const Line& line, Orthography& orthography) {
  const std::string_view keyword = line.keyword();
  std::size_t end = 2;
  if (keyword == "separator") {
    orthography.separator = line.expect(1, Token::Kind::quoted, "a text in double quotes").text;
  } else if (keyword == "capitalise") {
    expect_word(line, 1, "first");
    orthography.capitalises = true;
  } else if (keyword == "no-space-before" || keyword == "no-space-after") {
    for (const Token& word : line.expect(1, Token::Kind::list, "words in braces").members) {
      (keyword == "no-space-before" ? orthography.no_space_before : orthography.no_space_after)
          .insert(word.text);
    }
  } else if (keyword == "join") {
    orthography.joined.emplace(line.text(1, "two words, as in: join can not"), line.text(2, "a second word"));
    end = 3;
  } else if (keyword == "before") {
    Regex next_word = line.regex(1);
    const std::string& word = line.text(2, "a word, as in: before \"[aeiou].*\" a = an");
    expect_word(line, 3, "=");
    orthography.variants.push_back({word, std::move(next_word), line.text(4, "the form that it takes")});
    end = 5;
  } else {
    line.fail(line.tokens.front(),
              "expected separator, capitalise, no-space-before, no-space-after, join or before");
  }
  line.expect_end(end);
}

class Compiler {
 public:
  explicit Compiler(grammar::Compiled& grammar) : grammar_(grammar), definition_(grammar.definition) {}

  Program compile() && {
    if (!definition_.variables.parameters.empty())
      definition_.heading.fail("only a think grammar has parameters");
    program_.vocabulary = std::make_shared<const words::Vocabulary>(definition_);
    for (const Declaration& declaration : definition_.others) declare(declaration);
    if (!program_.think)
      definition_.heading.fail("a speak grammar names its think grammar in a line: think NAME");
    for (const Declaration& declaration : definition_.others) {
      if (declaration.head.keyword() == "lex" || declaration.head.keyword() == "table") define(declaration);
    }
    for (const grammar::State& state : definition_.starts) program_.starts.push_back(read_state(state));
    for (const grammar::Rule& rule : definition_.rules) program_.rules.push_back(read_rule(rule));
    for (const grammar::State& state : definition_.finals) program_.finals.push_back(read_state(state));
    for (std::size_t i = 0; i < program_.functions.size(); ++i) {
      const Function& function = program_.functions[i];
      grammar_.lexical_entries += function.cases.size() + function.entries.size() + function.endings.size();
      // A shared file may well offer more than this grammar needs.
      if (names_.called.contains(i) || function.line.source != definition_.heading.source) continue;
      grammar_.warnings.push_back(
          function.line.source->describe(function.line.tokens[1].span, function.name + " is never called"));
    }
    return std::move(program_);
  }

 private:
  void declare(const Declaration& declaration) {
    const Line& line = declaration.head;
    const std::string_view keyword = line.keyword();
    if (keyword == "think") {
      grammar::expect_name(declaration, "the name of a think grammar");
      program_.think = grammar_.named_in(line, Grammar::Kind::think);
    } else if (keyword == "orthography") {
      line.expect_end(1);
      for (const Line& entry : declaration.body) read_orthography(entry, program_.orthography);
    } else if (keyword == "lex" || keyword == "table") {
      declare_function(line, keyword == "table");
    } else if (keyword == "inflect") {
      if (!names_.indexes.emplace(line.tokens[2].text, program_.functions.size()).second)
        line.fail(line.tokens[2], "a function has this name too");
      program_.functions.push_back({.name = line.tokens[2].text, .line = line, .is_inflection = true});
    } else if (!words::Vocabulary::declares(keyword)) {
      line.fail(line.tokens.front(),
                "a speak grammar has no such declaration; its own are think, lex, table and orthography");
    }
  }

  /// A later declaration of the same name adds lines.
  void declare_function(const Line& line, bool is_table) {
    const Token& name = line.expect(1, Token::Kind::word, "a name");
    if (name.text.find_first_of("()+$") != std::string::npos) {
      line.fail(name, "expected a name without ( ) + or $, as in: lex lex-n $α");
    }
    if (is_table) line.expect_end(2);
    const std::size_t parameters = line.tokens.size() - 2;
    const auto [found, is_new] = names_.indexes.emplace(name.text, program_.functions.size());
    if (is_new) program_.functions.push_back({name.text, line, is_table, false, parameters});
    const Function& function = program_.functions[found->second];
    if (function.is_inflection || function.is_table != is_table || function.parameters != parameters) {
      line.fail(fmt::format("this does not fit the earlier declaration: {}", function.line.spelling()));
    }
  }

  void define(const Declaration& declaration) {
    Function& function = program_.functions[names_.indexes[declaration.head.tokens[1].text]];
    std::vector<std::string> parameters;
    for (const Token& token : std::span(declaration.head.tokens).subspan(2)) {
      if (token.kind != Token::Kind::word || !token.text.starts_with('$') ||
          std::ranges::count(parameters, token.text.substr(1)) > 0) {
        declaration.head.fail(token, "expected a new variable");
      }
      parameters.push_back(token.text.substr(1));
    }
    for (const Line& line : declaration.body) {
      Scope scope(definition_, names_, Scope::Marks::are_ignored);
      if (function.is_table) {
        read_entry(line, scope, function);
        continue;
      }
      const std::size_t equals = find_equals(line);
      for (const std::string& parameter : parameters) scope.add_parameter(parameter);
      scope.add_patterns(line, std::span(line.tokens).first(equals));
      Form form = scope.read_form(line, equals + 1);
      function.cases.push_back({scope.finish(), std::move(form)});
    }
  }

  static void read_entry(const Line& line, Scope& scope, Function& table) {
    const std::size_t equals = find_equals(line);
    if (line.has_word(0, "matching") && equals == 2) {
      const Regex regex = line.regex(1);
      for (int group = 0; group <= regex->NumberOfCapturingGroups(); ++group)
        scope.add_parameter(std::to_string(group));
      table.endings.push_back({regex, scope.read_form(line, equals + 1)});
      return;
    }
    if (equals == 0) line.fail(line.tokens.front(), "expected a value before =");
    std::string key;
    for (std::size_t at = 0; at < equals; ++at) key += (at == 0 ? "" : " ") + line.text(at, "a value");
    scope.add_parameter("0");
    table.entries[key] = scope.read_form(line, equals + 1);
  }

  State read_state(const grammar::State& state) {
    Scope scope(definition_, names_, Scope::Marks::matter);
    scope.add_patterns(state.line, std::span(state.line.tokens).subspan(1, state.patterns.size()));
    return {scope.finish(), state.rules};
  }

  Rule read_rule(const grammar::Rule& written) {
    Rule rule{.name = written.name, .package = written.package};
    Scope scope(definition_, names_, Scope::Marks::matter);
    for (const Line& line : written.declaration.body) {
      const std::string_view keyword = line.keyword();
      if (line.tokens.front().kind == Token::Kind::pattern || keyword == "not") {
        scope.add_patterns(line, line.tokens);
      } else if (keyword == "at") {
        const Token& variable = line.expect(1, Token::Kind::word, "a variable, as in: at $p");
        if (!variable.text.starts_with('$')) line.fail(variable, "expected a variable, as in: at $p");
        if (&line != &written.declaration.body.front()) line.fail("at is the first line of its rule");
        line.expect_end(2);
        scope.add_parameter(variable.text.substr(1));
        rule.binds_position = true;
      } else if (keyword == "after") {
        rule.after = line.texts(1, "rules of the think grammar, in braces");
        line.expect_end(2);
        require_think_rules(line, rule.after);
      } else if (keyword == "say") {
        rule.words.push_back(scope.read_form(line, 1));
      } else if (keyword == "mark") {
        rule.marks.push_back(read_mark(line, scope));
      } else if (keyword == "activate") {
        read_switch(line, scope, rule);
      } else {
        line.fail(line.tokens.front(),
                  "expected a pattern, not, at, after, say, mark or activate think in a speak rule");
      }
    }
    rule.condition = scope.finish();
    return rule;
  }

  void require_think_rules(const Line& line, const std::vector<std::string>& names) const {
    if (!program_.think) return;
    const std::vector<grammar::Rule>& rules = grammar::Compiled::of(*program_.think).definition.rules;
    for (const std::string& name : names) {
      if (name != "start" && std::ranges::count(rules, name, &grammar::Rule::name) == 0)
        line.fail(fmt::format("the think grammar has no rule {}", name));
    }
  }

  static Rule::Mark read_mark(const Line& line, const Scope& scope) {
    Form value{Form::Kind::text, line.text(1, "the value to mark, as in: mark decl $β.cat")};
    if (line.tokens[1].kind == Token::Kind::word && value.text.starts_with('$')) {
      value = {Form::Kind::variable, {}, scope.bound(line, line.tokens[1].span, value.text)};
    }
    const Token& slot = line.expect(2, Token::Kind::word, "its place, as in $β.cat");
    const std::size_t dot = slot.text.find('.');
    if (dot == std::string::npos || dot + 1 == slot.text.size())
      line.fail(slot, "expected its place, as in $β.cat");
    line.expect_end(3);
    const std::size_t owner = scope.bound(line, slot.span, slot.text.substr(0, dot));
    if (scope.is_sequence(owner)) line.fail(slot, "expected a variable for one proplet, not a sequence");
    return {std::move(value), owner, slot.text.substr(dot + 1)};
  }

  static void read_switch(const Line& line, const Scope& scope, Rule& rule) {
    if (std::exchange(rule.activates_think, true)) line.fail("a speak rule has one activate line");
    expect_word(line, 1, "think");
    if (line.tokens.size() == 2) return;
    expect_word(line, 2, "if");
    for (std::size_t at = 3; at == 3 || at < line.tokens.size(); ++at) {
      const Token& token = line.expect(at, Token::Kind::word, "a sequence variable");
      rule.if_not_empty.push_back(scope.bound(line, token.span, token.text));
      if (!scope.is_sequence(rule.if_not_empty.back())) line.fail(token, "expected a sequence variable");
    }
  }

  grammar::Compiled& grammar_;
  const grammar::Definition& definition_;
  Program program_;
  FunctionNames names_{program_.functions};
};

}  // namespace
}  // namespace proplet::speaking

void proplet::grammar::compile_speak(Compiled& grammar) {
  grammar.speak = std::make_shared<const speaking::Program>(speaking::Compiler(grammar).compile());
}
