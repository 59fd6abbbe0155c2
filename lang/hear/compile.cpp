// From a grammar's definition to its program: the declarations, and the order of the work.

#include <fmt/format.h>

#include <algorithm>

#include "lang/grammar/compiled.hpp"
#include "lang/hear/compiler.hpp"
#include "storage/spelling.hpp"

namespace proplet::hearing {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;

std::optional<Attribute> Program::find_attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes, name);
  if (found == attributes.end()) return std::nullopt;
  return static_cast<Attribute>(found - attributes.begin());
}

Node Program::blank_node() const {
  return {.present =
              bit(sur_attribute) | bit(prn_attribute) | bit(wrn_attribute) | bit(core_attribute) | transients,
          .lists = std::vector<TermList>(attributes.size()),
          .order = {}};
}

std::string suggestion(std::string_view name, const std::vector<std::string>& candidates) {
  const std::string nearest = syntax::nearest_name(name, candidates);
  return nearest.empty() ? "" : fmt::format("; did you mean {}?", nearest);
}

Term Compilation::constant(const std::string& text) {
  Term term = Term::of(text, program.symbols);
  if (substitution_values.contains(text)) term.kind = Term::Kind::substitution;
  return term;
}

Constants Compilation::constants(const std::vector<std::string>& texts) {
  Constants terms;
  for (const std::string& text : texts) terms.push_back(constant(text));
  return terms;
}

Attribute Compilation::declare_attribute(const std::string& name, const Line& line) {
  if (const auto known = program.find_attribute(name)) return *known;
  if (spelling::is_reserved(name))
    line.fail(fmt::format("{} has a fixed meaning, and cannot name an attribute", name));
  if (program.attributes.size() == max_attributes) {
    line.fail(fmt::format("{} is one attribute too many: a grammar may have {}", name, max_attributes));
  }
  const auto attribute = static_cast<Attribute>(program.attributes.size());
  program.attributes.push_back(name);
  const auto among = [&](const auto& names) { return std::ranges::find(names, name) != names.end(); };
  if (among(spelling::standard_kinds) || among(definition.core_attributes)) program.cores |= bit(attribute);
  if (among(spelling::standard_links) || among(definition.link_attributes)) program.links |= bit(attribute);
  return attribute;
}

Attribute Compilation::attribute(const std::string& name, const Line& line, syntax::Span span) const {
  if (const auto known = program.find_attribute(name)) return *known;
  line.source->fail(span, fmt::format("unknown attribute {}: no entry of the lexicon has it{}", name,
                                      suggestion(name, program.attributes)));
}

namespace {

/// The one or more words or quoted texts after the keyword.
std::vector<std::string> arguments(const Line& line) {
  if (line.tokens.size() == 1) line.fail(fmt::format("expected one or more names after {}", line.keyword()));
  std::vector<std::string> texts;
  for (const Token& token : std::span(line.tokens).subspan(1)) {
    if (token.text.empty() || (token.kind != Token::Kind::word && token.kind != Token::Kind::quoted)) {
      line.fail(token, "expected a word, or text in quotes");
    }
    texts.push_back(token.text);
  }
  return texts;
}

void declare_words(const Line& line, Tokeniser& tokeniser) {
  const std::vector<std::string> words = arguments(line);
  if (line.keyword() == "punctuation") {
    tokeniser.punctuation.insert(tokeniser.punctuation.end(), words.begin(), words.end());
    std::ranges::sort(tokeniser.punctuation, std::greater());  // a mark comes before its prefixes
  } else if (line.keyword() == "respell" && words.size() == 2) {
    tokeniser.respellings.emplace_back(words[0], words[1]);
  } else if (line.keyword() == "split" && words == std::vector<std::string>{"letters"}) {
    tokeniser.splits_letters = true;
  } else if (line.keyword() == "capital" && words == std::vector<std::string>{"first"}) {
    tokeniser.lowers_first_word = true;
  } else {
    line.fail(R"(expected punctuation "MARK"..., respell "FROM" "TO", split letters or capital first)");
  }
}

void declare(Compilation& compilation, const Declaration& declaration) {
  const Line& line = declaration.head;
  const std::string_view keyword = line.keyword();
  if (keyword == "shell" || keyword == "lexicon" || keyword == "resume") return;
  if (keyword == "punctuation" || keyword == "respell" || keyword == "split" || keyword == "capital") {
    declare_words(line, compilation.program.tokeniser);
  } else if (keyword == "substitution") {
    for (const std::string& value : arguments(line)) compilation.substitution_values.insert(value);
  } else if (keyword == "loading") {
    for (const std::string& name : arguments(line)) {
      if (!name.starts_with('$')) line.fail("expected variables, as in: loading $PC $PCV");
      compilation.loading_variables.push_back(name.substr(1));
    }
  } else if (keyword == "transient") {
    for (const std::string& name : arguments(line)) {
      compilation.program.transients |= bit(compilation.declare_attribute(name, line));
    }
  } else if (keyword == "count") {
    const std::vector<std::string> words = arguments(line);
    if (words.size() != 3 || words[1] != "by" || (words[2] != "proplet" && words[2] != "sentence")) {
      line.fail("expected count ATTRIBUTE by proplet, or count ATTRIBUTE by sentence");
    }
    const Attribute attribute = compilation.declare_attribute(words[0], line);
    if (attribute <= core_attribute) line.fail(fmt::format("the motor fills in {} itself", words[0]));
    compilation.program.counters.push_back({attribute, words[2] == "sentence"});
  } else {
    line.fail(
        line.tokens[0],
        fmt::format("a hear grammar has no declaration {}{}", keyword,
                    suggestion(keyword, {"shell", "lexicon", "resume", "punctuation", "respell", "split",
                                         "capital", "substitution", "loading", "transient", "count", "rule",
                                         "start", "final", "variable", "sequence", "agree", "include"})));
  }
  if (!declaration.body.empty()) declaration.body[0].fail(fmt::format("{} takes no indented lines", keyword));
}

Pattern::Role role_of(const Line& line) {
  std::string words;
  for (std::size_t i = 0; i + 1 < line.tokens.size(); ++i) words += line.tokens[i].text + ' ';
  if (line.tokens.back().kind == Token::Kind::pattern) {
    if (words == "nw ") return Pattern::Role::next_word;
    if (words == "ss ") return Pattern::Role::nearest;
    if (words == "ss every ") return Pattern::Role::every;
    if (words == "ss no ") return Pattern::Role::none;
    if (words == "ss no later ") return Pattern::Role::none_later;
  }
  line.fail("expected one pattern in brackets after nw, ss, ss every, ss no or ss no later");
}

Rule compile_rule(Compilation& compilation, const grammar::Rule& written) {
  RuleCompiler compiler(compilation, written.name, written.package);
  const std::vector<Line>& body = written.declaration.body;
  for (const std::string_view keyword : {"nw", "ss"}) {
    std::size_t count = 0;
    for (const Line& line : body) {
      if (line.keyword() != keyword) continue;
      if (++count > 1 && keyword == "nw") line.fail("a rule has only one nw pattern");
      compiler.add_pattern(line.tokens.back().pattern, role_of(line), line);
    }
    if (count == 0)
      written.declaration.head.fail(fmt::format("rule {} has no {} pattern", written.name, keyword));
  }
  for (const Line& line : body) {
    if (line.keyword() != "nw" && line.keyword() != "ss") compiler.add_operation(line);
  }
  return compiler.finish();
}

Rule compile_resumption(Compilation& compilation, const Declaration& declaration) {
  const Line& head = declaration.head;
  const Token& pattern = head.expect(1, Token::Kind::pattern, "a pattern for the stored sentence");
  const std::vector<Rule>& rules = compilation.program.rules;
  Package package;
  for (const Token& name : head.expect(2, Token::Kind::list, "a rule package in braces").members) {
    const auto rule = std::ranges::find(rules, name.text, &Rule::name);
    if (rule == rules.end()) head.fail(name, fmt::format("there is no rule {}", name.text));
    if (!rule->opens_proposition || !rule->keeps_next) {
      head.fail(name, "a rule that begins a sentence must increment nw.prn and copy nw");
    }
    package.push_back(static_cast<std::size_t>(rule - rules.begin()));
  }
  head.expect_end(3);
  RuleCompiler compiler(compilation, "resume", package);
  compiler.add_pattern(pattern.pattern, Pattern::Role::nearest, head);
  for (const Line& line : declaration.body) {
    if (line.keyword() != "set") line.fail("under resume, the only operation is set");
    compiler.add_operation(line);
  }
  return compiler.finish();
}

Rule compile_state(Compilation& compilation, const grammar::State& state, bool is_start) {
  if (is_start && state.patterns.size() != 1)
    state.line.fail("a start state has one pattern, for the first word");
  RuleCompiler compiler(compilation, is_start ? "start" : "final", state.rules);
  for (const syntax::Pattern& pattern : state.patterns) {
    compiler.add_pattern(pattern, is_start ? Pattern::Role::next_word : Pattern::Role::nearest, state.line);
  }
  return compiler.finish();
}

void compile(const grammar::Definition& definition, Program& program) {
  Compilation compilation{definition, program};
  program.attributes = {"sur", "prn", "wrn", "core"};
  for (const auto* names : {&definition.link_attributes, &definition.bookkeeping_attributes}) {
    for (const std::string& name : *names) compilation.declare_attribute(name, definition.heading);
  }
  for (const Declaration& declaration : definition.others) declare(compilation, declaration);
  program.loading_variables = compilation.loading_variables.size();
  compile_lexicon(compilation);

  if (program.entries.empty()) definition.heading.fail("a hear grammar needs a lexicon");
  if (definition.starts.empty()) definition.heading.fail("a hear grammar needs a start state");
  if (definition.finals.empty()) definition.heading.fail("a hear grammar needs a final state");
  for (const auto& state : definition.starts)
    program.starts.push_back(compile_state(compilation, state, true));
  for (const auto& rule : definition.rules) program.rules.push_back(compile_rule(compilation, rule));
  for (const auto& state : definition.finals)
    program.finals.push_back(compile_state(compilation, state, false));
  for (const Declaration& declaration : definition.others) {
    if (declaration.head.keyword() != "resume") continue;
    program.resumptions.push_back(compile_resumption(compilation, declaration));
  }
}

}  // namespace
}  // namespace proplet::hearing

void proplet::grammar::compile_hear(Compiled& grammar) {
  auto program = std::make_shared<hearing::Program>();
  hearing::compile(grammar.definition, *program);
  grammar.lexical_entries = program->entries.size();
  grammar.hear = std::move(program);
}
