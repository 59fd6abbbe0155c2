// A think rule is two patterns. They go through the binder and the planner of queries; what is added here
// is the book's way to write lists, and the steps that only a navigation takes.

#include "query/bind/think.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/plan/step_order.hpp"
#include "query/bind/binding.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::binding {
namespace {

using AtomKind = syntax::Atom::Kind;
using engine::Step;
using syntax::Expr;

syntax::Item item_of(AtomKind kind, syntax::Span span, std::string text = {}) {
  return {false, {{kind, std::move(text), false, {}, {}, span, 0}}, span};
}

Expr expr_of(Expr::Kind kind, syntax::Span span, std::vector<Expr> operands = {}, std::string text = {}) {
  return {kind, std::move(text), {}, false, std::move(operands), span};
}

/// The name of the variable that an item consists of, or "".
std::string variable_of(const syntax::Item& item) {
  const syntax::Atom& atom = item.alternatives.front();
  return item.alternatives.size() == 1 && atom.kind == AtomKind::variable ? atom.text : "";
}

class RuleBinder {
 public:
  RuleBinder(const syntax::ThinkGrammar& grammar, const syntax::SourceText& source,
             const Parameters& parameters, engine::Context& context)
      : variables_(grammar.variables),
        core_attributes_(grammar.core_attributes),
        binding_{source, parameters, *context.reader},
        context_(context) {}

  /// The pattern that the current position must match. It binds variable 0.
  void add_start(syntax::Pattern pattern) {
    names_["ss"] = binding_.add_variable("ss", VariableFacts::Role::link, pattern.span);
    add_pattern(std::move(pattern), "ss");
  }

  Variable add_next(syntax::Pattern pattern, bool must_be_new) {
    const syntax::Span span = pattern.span;
    const std::optional<syntax::Item> core = core_item(pattern);
    const std::string core_name = core ? variable_of(*core) : "";
    const bool is_linked = is_link_variable(core_name) || is_link_variable(pattern.label);
    if (names_.contains(core_name) && names_[core_name] == 0) {
      // The start's own core variable means its core value here, not the same proplet again.
      pattern.features.front().items = {item_of(AtomKind::any, core->span)};
      conditions_.push_back(
          expr_of(Expr::Kind::equal, core->span, {variable("nw", span), variable("ss", span)}));
    }
    if (std::optional<Step> move = is_linked ? std::nullopt : take_cursor_step(pattern, core)) {
      move->variable = names_["nw"] = binding_.add_variable("nw", VariableFacts::Role::link, span);
      match_.steps.push_back(std::move(*move));
    }
    const auto first_step = static_cast<std::ptrdiff_t>(match_.steps.size());
    const bool is_bound = is_linked || names_.contains("nw");
    add_pattern(std::move(pattern), "nw");
    const Variable next = names_["nw"];
    if (std::ranges::any_of(match_.steps, [](const Step& step) { return step.kind == Step::Kind::probe; })) {
      binding_.source.fail(span,
                           "no step leads here from ss: follow a link of ss, give prn: $n+1 or $n-1, give a "
                           "core value and a prn, or give sent: $s or $s+1");
    }
    if (!is_bound) match_.steps.push_back({.kind = Step::Kind::differ, .variable = next, .others = {0}});
    if (must_be_new) {
      match_.steps.insert(is_bound ? match_.steps.begin() + first_step : match_.steps.end(),
                          {.kind = Step::Kind::is_new, .variable = next});
    }
    return next;
  }

  engine::ThinkRule::Mark bind_mark(const syntax::ThinkGrammar::Mark& mark) {
    const Variable value = bind_expression(binding_, variable(mark.variable, mark.span), names_).variable;
    return {value, owner_of(mark.slot), resolve(mark.slot.attribute), mark.is_end};
  }

  Variable add_output(const syntax::RuleSlot& slot) {
    if (slot.attribute.empty()) return owner_of(slot);
    const Variable output = binding_.add_variable("output", VariableFacts::Role::link, {});
    const engine::Item target{.kind = engine::Item::Kind::variable, .variable = output, .binds = true};
    match_.steps.push_back(
        {.feature = {owner_of(slot), resolve(slot.attribute), engine::Path::none, false, {target}}});
    match_.steps.push_back({.kind = Step::Kind::accept,
                            .variable = output,
                            .shells = std::make_shared<engine::ShellFilter>(
                                binding_.reader, std::vector<engine::FeatureTest>())});
    return output;
  }

  engine::ThinkMatch finish() {
    match_.names = std::move(binding_.bound.search.names);
    return std::move(match_);
  }

 private:
  static Expr variable(std::string name, syntax::Span span) {
    return expr_of(Expr::Kind::variable, span, {}, std::move(name));
  }
  Variable owner_of(const syntax::RuleSlot& slot) { return names_[slot.of_next ? "nw" : "ss"]; }
  [[nodiscard]] engine::Attribute resolve(std::string_view name) const {
    return engine::Attribute::resolve(binding_.reader.attributes(), name);
  }
  bool is_link_variable(const std::string& name) {
    return names_.contains(name) && names_[name] != 0 &&
           binding_.facts[names_[name]].role != VariableFacts::Role::value;
  }

  /// The one item of the first feature, if that is the core.
  [[nodiscard]] std::optional<syntax::Item> core_item(const syntax::Pattern& pattern) const {
    if (pattern.features.empty() || pattern.features.front().items.size() != 1) return std::nullopt;
    const syntax::Feature& first = pattern.features.front();
    if (!is_core(first.attribute)) return std::nullopt;
    return first.items.front();
  }
  [[nodiscard]] bool is_core(const std::string& name) const {
    return resolve(name).source == engine::Attribute::Source::core || name == "n/v" || name == "a/v" ||
           std::ranges::count(spelling::standard_kinds, name) > 0 || core_attributes_.contains(name) ||
           (resolve(name).uses & storage::as_kind) != 0;
  }

  std::optional<Step> take_cursor_step(syntax::Pattern& pattern, const std::optional<syntax::Item>& core) {
    for (auto feature = pattern.features.begin(); feature != pattern.features.end(); ++feature) {
      const bool is_prn = feature->attribute == "prn";
      if ((!is_prn && feature->attribute != "sent") || feature->items.size() != 1) continue;
      const syntax::Atom atom = feature->items.front().alternatives.front();
      if (atom.offset == 0) {
        if (std::optional<Step> seek =
                is_prn && core ? seek_step(*core, feature->items.front()) : std::nullopt)
          return seek;
        continue;
      }
      if (atom.offset != 1 && (!is_prn || atom.offset != -1)) {
        binding_.source.fail(atom.span, "a step goes to prn: $n+1, prn: $n-1 or sent: $s+1");
      }
      bind_expression(binding_, variable(atom.text, atom.span), names_);  // refuses one that ss has not bound
      pattern.features.erase(feature);
      return Step{.kind = !is_prn           ? Step::Kind::next_sentence
                          : atom.offset > 0 ? Step::Kind::line_next
                                            : Step::Kind::line_previous};
    }
    return std::nullopt;
  }

  std::optional<Step> seek_step(const syntax::Item& core, const syntax::Item& prn) {
    Step seek{.kind = Step::Kind::seek};
    for (const syntax::Item* item : {&core, &prn}) {
      const syntax::Atom& atom = item->alternatives.front();
      const bool is_word = atom.kind == AtomKind::word || atom.kind == AtomKind::quoted;
      const std::string name = variable_of(*item);
      const bool is_known = is_word || names_.contains(name) || binding_.parameter(name) != nullptr;
      if (!is_known || item->negated || item->alternatives.size() != 1) return std::nullopt;
      const Expr value =
          expr_of(is_word ? Expr::Kind::quoted : Expr::Kind::variable, atom.span, {}, atom.text);
      seek.expression.operands.push_back(bind_expression(binding_, value, names_));
    }
    return seek;
  }

  /// In a grammar the items are the whole list. Returns whether it starts with the marked values, `!$X`.
  bool rewrite_as_query(syntax::Feature& feature, const std::string& label) {
    std::vector<syntax::Item>& items = feature.items;
    const auto is_sequence = [&](const syntax::Item& item) {
      return variables_.sequences.contains(variable_of(item));
    };
    const bool skips_marked = !items.empty() && items.front().negated && is_sequence(items.front());
    if (skips_marked) items.erase(items.begin());
    for (syntax::Item& item : items) {
      if (is_sequence(item) && item.negated)
        binding_.source.fail(item.span, "the marked values come first in a list");
      if (is_sequence(item)) item = item_of(AtomKind::ellipsis, item.span);
      const syntax::Atom atom = item.alternatives.front();
      if (atom.offset == 0) continue;
      Expr value = expr_of(Expr::Kind::attribute, feature.span, {}, label);
      value.attribute = feature.attribute;
      const Expr sum = expr_of(Expr::Kind::add, atom.span,
                               {variable(atom.text, atom.span),
                                expr_of(Expr::Kind::number, atom.span, {}, std::to_string(atom.offset))});
      conditions_.push_back(expr_of(Expr::Kind::equal, {feature.span.begin, atom.span.end}, {value, sum}));
      item = item_of(AtomKind::any, item.span);
    }
    const auto is = [&](std::size_t i, AtomKind kind) { return items[i].alternatives.front().kind == kind; };
    const engine::Attribute attribute = resolve(feature.attribute);
    const bool has_one_value =
        is_core(feature.attribute) || attribute.is_number() || feature.path != syntax::Path::none;
    if (items.size() == 3 && is(0, AtomKind::ellipsis) && is(2, AtomKind::ellipsis) && !items[1].negated) {
      items = {syntax::Item(items[1])};
    } else if (items.empty() ||
               (items.size() == 1 && !has_one_value && !items[0].negated && !is(0, AtomKind::nil))) {
      items.push_back(item_of(AtomKind::nil, feature.span));
    }
    return skips_marked;
  }

  static Expr is_one_of(const std::string& name, const std::vector<std::string>& values, syntax::Span span) {
    Expr any = expr_of(Expr::Kind::disjunction, span);
    for (const std::string& value : values) {
      any.operands.push_back(expr_of(Expr::Kind::equal, span,
                                     {variable(name, span), expr_of(Expr::Kind::quoted, span, {}, value)}));
    }
    return any;
  }

  /// For the variables that this pattern is the first to have.
  void add_restrictions(const syntax::Pattern& pattern) {
    std::map<std::string, syntax::Span> arriving;
    for (const syntax::Feature& feature : pattern.features) {
      for (const syntax::Item& item : feature.items) {
        if (!names_.contains(variable_of(item))) arriving.emplace(variable_of(item), item.span);
      }
    }
    for (const auto& [name, values] : variables_.restrictions) {
      if (arriving.contains(name)) conditions_.push_back(is_one_of(name, values, arriving[name]));
    }
    const auto is_there = [&](const std::string& name) {
      return arriving.contains(name) || names_.contains(name);
    };
    for (const syntax::Agreement& rule : variables_.agreements) {
      const auto last = arriving.find(arriving.contains(rule.other) ? rule.other : rule.variable);
      if (last == arriving.end() || !is_there(rule.variable) || !is_there(rule.other)) continue;
      const Expr exempt =
          expr_of(Expr::Kind::negation, last->second, {is_one_of(rule.variable, rule.values, last->second)});
      conditions_.push_back(expr_of(Expr::Kind::disjunction, last->second,
                                    {exempt, is_one_of(rule.other, rule.other_values, last->second)}));
    }
  }

  /// For `explain`: the file has only a variable at the place of these conditions.
  static void spell_implied(engine::Expression& condition) {
    using Kind = engine::Expression::Kind;
    if (condition.kind == Kind::disjunction) condition.spelling += " has an allowed value";
    if (condition.kind == Kind::equal && condition.operands.front().kind == Kind::variable) {
      condition.spelling = "$nw has the core value of $ss";
    }
  }

  void add_pattern(syntax::Pattern pattern, const std::string& label) {
    std::set<std::string> marked_lists;
    for (syntax::Feature& feature : pattern.features) {
      if (rewrite_as_query(feature, label)) marked_lists.insert(resolve(feature.attribute).name);
    }
    add_restrictions(pattern);
    // A core attribute that this bank lacks must still bind its variable to the proplet.
    if (const std::optional<syntax::Item> core = core_item(pattern);
        core && core_attributes_.contains(pattern.features.front().attribute)) {
      const std::string kind = std::exchange(pattern.features.front().attribute, "core");
      pattern.features.push_back(
          {"kind", syntax::Path::none, {item_of(AtomKind::quoted, core->span, kind)}, core->span});
    }
    if (!pattern.label.empty()) {
      pattern.features.push_back({"core",
                                  syntax::Path::none,
                                  {item_of(AtomKind::variable, pattern.span, pattern.label)},
                                  pattern.span});
    }
    pattern.label = label;
    std::optional<Expr> where;
    if (!conditions_.empty())
      where = expr_of(Expr::Kind::conjunction, pattern.span, std::exchange(conditions_, {}));
    std::vector<bool> bound(binding_.facts.size(), true);
    const syntax::Span span = pattern.span;
    engine::Scope scope = bind_scope(
        binding_, {{syntax::Clause::Kind::pattern, std::move(pattern), {}, {}, span}}, where, names_);
    for (engine::FeatureTest& feature : scope.features)
      feature.skips_marked = marked_lists.contains(feature.attribute.name);
    for (engine::Expression& condition : scope.conditions) spell_implied(condition);
    scope.different.clear();  // a rule's variables may well meet in one proplet
    bound.resize(binding_.facts.size());
    std::ranges::move(engine::StepOrder(context_, scope, std::move(bound), true).steps(),
                      std::back_inserter(match_.steps));
  }

  const syntax::VariableRules& variables_;
  const std::set<std::string>& core_attributes_;
  Binding binding_;
  engine::Context& context_;
  Names names_;
  std::vector<Expr> conditions_;
  engine::ThinkMatch match_;
};

}  // namespace

engine::ThinkProgram bind_think(const syntax::ThinkGrammar& grammar, const Parameters& parameters,
                                engine::Context& context) {
  Parameters own;
  for (const std::string& name : grammar.variables.parameters) {
    if (!parameters.contains(name)) {
      throw Error(
          ErrorKind::input,
          fmt::format("the grammar {} needs a value for each of its parameters, as in --param {}=...: ${}",
                      grammar.name, name, fmt::join(grammar.variables.parameters, ", $")));
    }
    own[name] = parameters.at(name);
  }
  const auto bind_state = [&](const syntax::ThinkGrammar::State& state) {
    RuleBinder binder(grammar, *state.source, own, context);
    binder.add_start(state.pattern);
    return engine::ThinkState{binder.finish(), state.rules};
  };
  engine::ThinkProgram program{grammar.name, {}, {}, {}};
  std::ranges::transform(grammar.starts, std::back_inserter(program.starts), bind_state);
  std::ranges::transform(grammar.finals, std::back_inserter(program.finals), bind_state);
  for (const syntax::ThinkGrammar::Rule& rule : grammar.rules) {
    RuleBinder binder(grammar, *rule.source, own, context);
    engine::ThinkRule& bound = program.rules.emplace_back();
    binder.add_start(rule.start);
    if (rule.next) bound.next = binder.add_next(*rule.next, rule.next_is_new);
    bound.once = rule.once;
    for (const syntax::ThinkGrammar::Mark& mark : rule.marks) bound.marks.push_back(binder.bind_mark(mark));
    bound.output = binder.add_output(rule.output);
    bound.match = binder.finish();
    bound.name = rule.name;
    bound.activates_speech = rule.activates_speech;
    bound.package = rule.package;
  }
  return program;
}

}  // namespace proplet::binding
