// From the declarations of a lift grammar to its rules.

#include <fmt/core.h>

#include <algorithm>

#include "lang/meaning/sentence/lift.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::meaning {
namespace {

using grammar::Declaration;
using grammar::Line;
using grammar::Token;
using Kind = Lift::Operation::Kind;

constexpr grammar::Dialect dialect{.kind = "lift", .knows_order = true};

std::optional<Kind> kind_at(const Line& line, std::size_t index,
                            std::span<const std::pair<std::string_view, Kind>> names) {
  for (const auto& [name, kind] : names) {
    if (line.has_word(index, name)) return kind;
  }
  return std::nullopt;
}

std::optional<Kind> sign_at(const Line& line, std::size_t index) {
  static constexpr std::array<std::pair<std::string_view, Kind>, 5> signs = {
      {{"=", Kind::set}, {"+=", Kind::add}, {"-=", Kind::remove}, {"~=", Kind::join}, {"&=", Kind::glue}}};
  return kind_at(line, index, signs);
}

std::optional<Kind> keyword_at(const Line& line, std::size_t index) {
  static constexpr std::array<std::pair<std::string_view, Kind>, 3> keywords = {
      {{"absorb", Kind::absorb}, {"lower", Kind::lower}, {"look-up", Kind::look_up}}};
  return kind_at(line, index, keywords);
}

class RuleCompiler {
 public:
  RuleCompiler(const grammar::Definition& definition, const Lift& lift)
      : lift_(lift), patterns_(definition, dialect) {}

  void add_line(const Line& line) {
    std::size_t arrow = 0;
    while (arrow < line.tokens.size() && !line.has_word(arrow, "=>")) ++arrow;
    patterns_.add_patterns(line, std::span(line.tokens).first(arrow));
    for (std::size_t at = arrow + 1; at < line.tokens.size();)
      operations_.push_back(read_operation(line, at));
  }

  [[nodiscard]] bool has_operations() const { return !operations_.empty(); }

  Lift::Rule finish(const Line& line) {
    Lift::Rule rule{patterns_.finish(), std::move(operations_)};
    if (rule.condition.patterns.empty() || rule.operations.empty())
      line.fail("expected patterns, then => and what to do, as in: $x[upos: NOUN] => $x.cat = snp");
    return rule;
  }

 private:
  /// Of `$x` or `$x.attribute`.
  [[nodiscard]] Lift::Operand read_variable(const Line& line, std::size_t index) const {
    const Token& token = line.expect(index, Token::Kind::word, "a variable");
    const std::size_t dot = std::min(token.text.find('.'), token.text.size());
    return {.variable = patterns_.bound(line, token.span, token.text.substr(0, dot)),
            .attribute = token.text.substr(std::min(dot + 1, token.text.size()))};
  }

  Lift::Operation read_operation(const Line& line, std::size_t& at) const {
    const std::optional<Kind> keyword = keyword_at(line, at);
    const std::optional<Kind> kind = keyword ? keyword : sign_at(line, at + 1);
    if (!kind)
      line.fail(line.tokens[at], "expected absorb, lower, look-up, or an attribute and one of = += -= ~= &=");
    const std::size_t owner_at = keyword ? at + 1 : at;
    const Lift::Operand target = read_variable(line, owner_at);
    const bool needs_attribute = *kind != Kind::absorb;
    if (target.attribute.empty() == needs_attribute)
      line.fail(line.tokens[owner_at],
                needs_attribute ? "expected an attribute, as in $x.sem" : "expected a variable alone");
    Lift::Operation operation{*kind, target.variable.value_or(0), target.attribute,
                              std::ranges::count(lift_.links, target.attribute) > 0};
    for (at += 2; at < line.tokens.size() && !keyword_at(line, at) && !sign_at(line, at + 1); ++at) {
      const std::string& text = line.text(at, "a value");
      if (line.tokens[at].kind == Token::Kind::word && text.starts_with('$')) {
        operation.operands.push_back(read_variable(line, at));
      } else if (!line.has_word(at, "NIL")) {
        operation.operands.push_back({line.has_word(at, "#") ? Value::gap() : Value::plain(text)});
      }
    }
    check(line, operation);
    return operation;
  }

  void check(const Line& line, Lift::Operation& operation) const {
    const std::vector<Lift::Operand>& operands = operation.operands;
    const bool are_constants =
        std::ranges::none_of(operands, [](const Lift::Operand& one) { return one.variable.has_value(); });
    if (operation.attribute == "kind" &&
        (operation.kind != Kind::set || operands.size() != 1 || !are_constants))
      line.fail("a kind is set to one word, as in: $x.kind = noun");
    if ((operation.kind == Kind::absorb || operation.kind == Kind::lower) && !operands.empty())
      line.fail("absorb and lower take no values");
    if (operation.kind != Kind::look_up) return;
    if (operands.empty() || operands.size() > 2 || !are_constants)
      line.fail("expected a word class and perhaps an inflection, as in: look-up $x.core adj adverb");
    if (operands.size() == 1) return;
    operation.inflection = lift_.vocabulary->find_inflection(operands.back().constant.text);
    if (operation.inflection == nullptr)
      line.fail(fmt::format("there is no inflection {}", operands.back().constant.text));
  }

  const Lift& lift_;
  grammar::ConditionCompiler patterns_;
  std::vector<Lift::Operation> operations_;
};

/// A rule takes the lines up to its =>, and any further ones that start with =>.
std::vector<Lift::Rule> read_rules(const grammar::Definition& definition, const Lift& lift,
                                   const Declaration& declaration) {
  static_cast<void>(declaration.head.expect(1, Token::Kind::word, "a name"));
  declaration.head.expect_end(3);
  std::vector<Lift::Rule> rules;
  for (auto line = declaration.body.begin(); line != declaration.body.end();) {
    const Line& first = *line;
    RuleCompiler compiler(definition, lift);
    do {
      compiler.add_line(*line);
    } while (++line != declaration.body.end() && (line->keyword() == "=>" || !compiler.has_operations()));
    rules.push_back(compiler.finish(first));
  }
  return rules;
}

/// The number that may follow the name of a pass or a choice.
int read_times(const Line& head) {
  if (head.tokens.size() < 3) return 1;
  const std::string& text = head.text(2, "a number");
  if (text.size() != 1 || text[0] < '1' || text[0] > '9')
    head.fail(head.tokens[2], "expected how often it runs, from 1 to 9");
  return text[0] - '0';
}

void read_names(const Declaration& declaration, std::vector<std::string>& names) {
  grammar::refuse_body(declaration);
  for (std::size_t at = 1; at == 1 || at < declaration.head.tokens.size(); ++at) {
    const std::string& name = declaration.head.text(at, "an attribute");
    if (spelling::is_reserved(name))
      declaration.head.fail(declaration.head.tokens[at], "every proplet has this attribute");
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
}

}  // namespace

const Lift* Lift::named_by(const grammar::Compiled& grammar) {
  const std::optional<Line>& line = grammar.definition.lift;
  return line ? grammar::Compiled::of(grammar.named_in(*line, Grammar::Kind::lift)).lift.get() : nullptr;
}

}  // namespace proplet::meaning

void proplet::grammar::compile_lift(Compiled& grammar) {
  const Definition& definition = grammar.definition;
  if (!definition.rules.empty())
    definition.rules.front().declaration.head.fail("a lift grammar has its rules under pass and choose");
  meaning::Lift lift{.choices = {},
                     .kept = {},
                     .links = definition.link_attributes,
                     .counters = {},
                     .vocabulary = std::make_shared<const words::Vocabulary>(definition)};
  lift.links.insert(lift.links.end(), spelling::standard_links.begin(), spelling::standard_links.end());
  lift.links.insert(lift.links.end(), {"head", "left", "right"});
  for (const Declaration& declaration : definition.others) {
    const std::string_view keyword = declaration.head.keyword();
    if (keyword == "keep" || keyword == "count") {
      meaning::read_names(declaration, keyword == "keep" ? lift.kept : lift.counters);
    } else if (keyword == "choose" || keyword == "pass") {
      const std::vector<meaning::Lift::Rule> rules = meaning::read_rules(definition, lift, declaration);
      lift.rule_count += rules.size();
      for (int left = meaning::read_times(declaration.head); left > 0; --left) {
        if (keyword == "choose") lift.choices.push_back(rules);
        for (std::size_t i = 0; keyword == "pass" && i < rules.size(); ++i)
          lift.choices.push_back({rules[i]});
      }
    } else if (!words::Vocabulary::declares(keyword)) {
      declaration.head.fail(
          declaration.head.tokens.front(),
          "a lift grammar has no such declaration; its own are pass, choose, keep, links and count, and "
          "a rule stands indented under pass or choose");
    }
  }
  grammar.lift = std::make_shared<const meaning::Lift>(std::move(lift));
}
