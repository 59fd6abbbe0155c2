// From a grammar's definition to its program: the declarations, and the order of the work.

#include <fmt/format.h>

#include <algorithm>

#include "lang/la/hear/compiler.hpp"
#include "lang/la/hear/lexicon_shelf.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/conventions.hpp"
#include "lang/meaning/reference/rules.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::hearing {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;

std::optional<Attribute> Program::find_attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes, name);
  if (found == attributes.end()) return std::nullopt;
  return static_cast<Attribute>(found - attributes.begin());
}

Attributes Program::numbers() const {
  Attributes all = bit(prn_attribute) | bit(wrn_attribute);
  for (const Counter& counter : counters) all.set(counter.attribute);
  return all;
}

Node Program::blank_node() const {
  Node node;
  node.present =
      bit(sur_attribute) | bit(prn_attribute) | bit(wrn_attribute) | bit(core_attribute) | transients;
  return node;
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
  if (spelling::is_reserved(name) && name != "subject")
    line.fail(fmt::format("{} has a fixed meaning, and cannot name an attribute", name));
  if (program.attributes.size() == max_attributes) {
    line.fail(fmt::format("{} is one attribute too many: a grammar may have {}", name, max_attributes));
  }
  const auto attribute = static_cast<Attribute>(program.attributes.size());
  program.attributes.push_back(name);
  if (name == "subject") program.subject_attribute = attribute;
  const auto among = [&](const auto& names) { return std::ranges::find(names, name) != names.end(); };
  if (among(spelling::standard_kinds) || among(definition.core_attributes)) program.cores |= bit(attribute);
  if (among(spelling::standard_links) || among(definition.link_attributes)) program.links |= bit(attribute);
  return attribute;
}

Attribute Compilation::attribute(const std::string& name, const Line& line, syntax::Span span) const {
  if (const auto known = program.find_attribute(name)) return *known;
  line.source->fail(span, fmt::format("unknown attribute {}: no entry of the lexicon has it{}", name,
                                      syntax::suggestion(name, program.attributes)));
}

namespace {

void declare(Compilation& compilation, const Declaration& declaration) {
  const Line& line = declaration.head;
  const std::string_view keyword = line.keyword();
  for (const std::string_view later : {"shell", "lexicon", "open", "shape", "resume", "settle"}) {
    if (keyword == later) return;
  }
  if (words::Vocabulary::declares(keyword) || reference::Rules::declares(keyword)) return;
  if (prose::Conventions::declares(keyword)) return;
  if (keyword == "ambiguous") {
    line.expect_end(1);
    for (const Line& row : declaration.body) {
      for (const std::string& word : arguments(row, 0)) compilation.program.ambiguous_words.insert(word);
    }
    return;
  }
  if (keyword == "rank") {
    if (!line.has_word(2, "within")) line.fail("expected rank BRANCHES within COST");
    compilation.program.ranking = {static_cast<std::size_t>(number_at(line, 1, 1)), number_at(line, 3, 0)};
    const bool doubles = line.has_word(4, "doubled") && line.has_word(5, "after");
    if (doubles) compilation.program.ranking->doubled_after = static_cast<std::size_t>(number_at(line, 6, 1));
    line.expect_end(doubles ? 7 : 4);
    compilation.program.cost_attribute = compilation.declare_attribute("cost", line);
    compilation.program.rare_attribute = compilation.declare_attribute("rare", line);
    compilation.program.transients |=
        bit(*compilation.program.cost_attribute) | bit(*compilation.program.rare_attribute);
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
  } else if (!declare_words(compilation, line)) {
    line.fail(
        line.tokens[0],
        fmt::format("a hear grammar has no declaration {}{}", keyword,
                    syntax::suggestion(
                        keyword, {"shell",   "lexicon",      "resume",   "punctuation", "respell", "split",
                                  "capital", "substitution", "loading",  "transient",   "count",   "rule",
                                  "start",   "final",        "variable", "sequence",    "agree",   "include",
                                  "package", "settle",       "rank",     "open",        "shape",   "words",
                                  "inflect", "irregular",    "trait",    "guess",       "token",   "clitic",
                                  "sort",    "anaphor"})));
  }
  if (!declaration.body.empty()) declaration.body[0].fail(fmt::format("{} takes no indented lines", keyword));
}

Pattern::Role role_of(const Line& line) {
  std::string words;
  for (std::size_t i = 0; i + 1 < line.tokens.size(); ++i) words += line.tokens[i].text + ' ';
  if (line.tokens.back().kind == Token::Kind::pattern) {
    if (words == "nw ") return Pattern::Role::next_word;
    if (words == "ss ") return Pattern::Role::nearest;
    if (words == "ss open ") return Pattern::Role::open;
    if (words == "ss top ") return Pattern::Role::top;
    if (words == "ss every ") return Pattern::Role::every;
    if (words == "ss no ") return Pattern::Role::none;
    if (words == "ss no later ") return Pattern::Role::none_later;
  }
  line.fail("expected one pattern in brackets after nw, ss, ss open, ss top, ss every, ss no or ss no later");
}

/// A rule, or, without a package, a settle rule.
Rule compile_rule(Compilation& compilation, const Declaration& declaration, const Package* package) {
  const Line& head = declaration.head;
  const std::string& name = head.expect(1, Token::Kind::word, "the rule's name").text;
  RuleCompiler compiler(compilation, name, package != nullptr ? *package : Package());
  for (const std::string_view keyword : {"nw", "ss"}) {
    std::size_t count = 0;
    for (const Line& line : declaration.body) {
      if (line.keyword() != keyword) continue;
      if (++count > 1 && keyword == "nw") line.fail("a rule has only one nw pattern");
      if (keyword == "nw" && package == nullptr) line.fail("a settle rule takes no word");
      compiler.add_pattern(line.tokens.back().pattern, role_of(line), line);
    }
    const bool is_needed = keyword == "nw" ? package != nullptr : !compilation.program.first_package;
    if (count == 0 && is_needed) head.fail(fmt::format("rule {} has no {} pattern", name, keyword));
  }
  for (const Line& line : declaration.body) {
    if (line.keyword() != "nw" && line.keyword() != "ss") compiler.add_operation(line);
  }
  Rule rule = compiler.finish();
  if (package != nullptr) rule.spelt_package = head.texts(2, "a package");
  if (package == nullptr) head.expect_end(2);
  if (package == nullptr && rule.attachment != Pattern::Role::top)
    head.fail("a settle rule needs an ss top pattern");
  if (!rule.made.empty() && !compilation.program.is_ranked())
    head.fail("a grammar whose rules make proplets needs a rank line");
  return rule;
}

/// So each word takes a bounded number of steps.
void refuse_endless_leaving(const grammar::Definition& definition, const Program& program) {
  constexpr int most_in_a_row = 8;
  std::vector<int> runs(program.rules.size());
  for (int round = 1; round <= most_in_a_row + 1; ++round) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (!program.rules[i].leaves_next) continue;
      runs[i] = std::max(runs[i], 1);
      for (const std::size_t next : *program.rules[i].package) runs[i] = std::max(runs[i], runs[next] + 1);
      if (runs[i] > most_in_a_row)
        definition.rules[i].declaration.head.fail(
            fmt::format("from here, more than {} rules in a row may leave the same word", most_in_a_row));
    }
  }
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
  Rule rule = compiler.finish();
  for (const Token& name : state.line.tokens.back().members) rule.spelt_package.push_back(name.text);
  return rule;
}

void compile(const grammar::Definition& definition, Program& program) {
  Compilation compilation{definition, program};
  program.attributes = {"sur", "prn", "wrn", "core"};
  for (const auto* names : {&definition.link_attributes, &definition.bookkeeping_attributes}) {
    for (const std::string& name : *names) compilation.declare_attribute(name, definition.heading);
  }
  program.vocabulary = std::make_shared<const words::Vocabulary>(definition);
  for (const Declaration& declaration : definition.others) declare(compilation, declaration);
  program.loading_variables = compilation.loading_variables.size();
  compile_lexicon(compilation);
  program.reference = reference::Rules::compile(definition);

  if (program.entries.empty() && program.open_classes.empty() && program.shapes.empty())
    definition.heading.fail("a hear grammar needs a lexicon");
  if (definition.starts.empty()) definition.heading.fail("a hear grammar needs a start state");
  if (definition.finals.empty()) definition.heading.fail("a hear grammar needs a final state");
  for (const auto& state : definition.starts) {
    if (!state.patterns.empty()) program.starts.push_back(compile_state(compilation, state, true));
    if (state.patterns.empty() && definition.starts.size() > 1)
      state.line.fail("a start state without a pattern must be the only one");
    if (state.patterns.empty()) program.first_package = state.rules;
  }
  for (const auto& rule : definition.rules)
    program.rules.push_back(compile_rule(compilation, rule.declaration, &rule.package));
  refuse_endless_leaving(definition, program);
  for (const auto& state : definition.finals)
    program.finals.push_back(compile_state(compilation, state, false));
  for (const Declaration& declaration : definition.others) {
    if (declaration.head.keyword() == "settle")
      program.settles.push_back(compile_rule(compilation, declaration, nullptr));
    if (program.settles.size() > max_settles)
      declaration.head.fail(fmt::format("a grammar may have {} settle rules", max_settles));
    if (declaration.head.keyword() != "resume") continue;
    program.resumptions.push_back(compile_resumption(compilation, declaration));
  }
  make_sieves(program);
  program.shelf = std::make_shared<LexiconShelf>();
}

}  // namespace
}  // namespace proplet::hearing

void proplet::grammar::compile_hear(Compiled& grammar) {
  auto program = std::make_shared<hearing::Program>();
  hearing::compile(grammar.definition, *program);
  grammar.lexical_entries = program->entries.size();
  grammar.vocabulary = program->vocabulary;
  auto conventions = std::make_shared<prose::Conventions>(grammar.definition);
  conventions->cut_words = [program](std::string_view text) { return program->tokeniser.split(text); };
  conventions->knows = [program](const std::string& word) {
    return program->entries_by_surface.contains(word) || program->vocabulary->knows(word);
  };
  program->hears_open_text = !conventions->sentence_ends.empty();
  if (program->hears_open_text) grammar.conventions = std::move(conventions);
  grammar.hear = std::move(program);
}
