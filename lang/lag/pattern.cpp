#include "lang/lag/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "storage/base/spelling.hpp"

namespace proplet::grammar {
namespace {

using AtomKind = syntax::Atom::Kind;

// Matching recurses this deep.
constexpr std::size_t max_scope_size = 500;

}  // namespace

std::size_t sieve_bit(std::string_view attribute, std::string_view value) {
  std::uint32_t hash = 0;
  for (const std::string_view text : {attribute, value}) {
    for (const char byte : text) hash = (hash + static_cast<unsigned char>(byte)) * 0x9E3779B1U;
  }
  return hash >> 24U;
}

std::size_t ConditionCompiler::variable(const std::string& name) {
  if (binds_) bound_.insert(name);
  const auto [found, is_new] = variables_.emplace(name, variables_.size());
  if (is_new) {
    const syntax::VariableRules& rules = definition_.variables;
    Variable& added = condition_.variables.emplace_back(Variable{name, rules.sequences.contains(name)});
    if (rules.restrictions.contains(name)) added.allowed = rules.restrictions.at(name);
  }
  return found->second;
}

std::size_t ConditionCompiler::bound(const Line& line, syntax::Span span, const std::string& spelt) const {
  if (!spelt.starts_with('$')) line.source->fail(span, "expected a variable");
  if (!bound_.contains(spelt.substr(1)))
    line.source->fail(span, fmt::format("no pattern here binds {}", spelt));
  return variables_.at(spelt.substr(1));
}

Item ConditionCompiler::read_item(const syntax::SourceText& source, const syntax::Item& written) {
  using Marking = Item::Marking;
  const bool is_marked = written.negated && dialect_.bang == Dialect::Bang::marked;
  Item item{.marking = is_marked                    ? Marking::marked
                       : dialect_.plain_is_unmarked ? Marking::unmarked
                                                    : Marking::either,
            .negated = written.negated && !is_marked};
  for (const syntax::Atom& atom : written.alternatives) {
    if (atom.prn) source.fail(atom.span, "a grammar cannot name an address");
    if (atom.kind == AtomKind::word || atom.kind == AtomKind::quoted) {
      item.texts.push_back(atom.text);
    } else if (atom.kind == AtomKind::regex) {
      item.regexes.push_back(compile_regex(source, atom.span, atom.text, atom.ignore_case));
    } else if (atom.kind == AtomKind::gap) {
      item.gap = true;
    } else if (written.alternatives.size() > 1) {
      source.fail(atom.span, "only constants can be alternatives");
    } else if (atom.kind == AtomKind::nil) {
      source.fail(written.span, "NIL stands alone, or at the end of a list");
    } else if (item.negated) {
      source.fail(written.span, "! stands before constants, as in !a or !a|b");
    } else if (atom.kind == AtomKind::variable) {
      item.variable = variable(atom.text);
      item.kind = variable_at(item.variable).is_sequence ? Item::Kind::sequence : Item::Kind::variable;
    } else {
      item.kind = atom.kind == AtomKind::any ? Item::Kind::any : Item::Kind::ellipsis;
      if (!written.negated) item.marking = Marking::either;
    }
  }
  return item;
}

ListPattern ConditionCompiler::read_list(const syntax::SourceText& source, const syntax::Feature& feature) {
  if (feature.path != syntax::Path::none)
    source.fail(feature.span, fmt::format("a {} grammar follows no paths", dialect_.kind));
  const std::string attribute =
      feature.attribute == "n/v" || feature.attribute == "a/v" ? "verb" : feature.attribute;
  if (const std::string cause = dialect_.refusal != nullptr ? dialect_.refusal(attribute) : "";
      !cause.empty())
    source.fail(feature.span, cause);
  ListPattern list{attribute, {}};
  for (const syntax::Item& item : feature.items) {
    const bool is_nil =
        !item.negated && item.alternatives.size() == 1 && item.alternatives[0].kind == AtomKind::nil;
    if (!is_nil || &item != &feature.items.back()) list.items.push_back(read_item(source, item));
  }
  size_ += list.items.size() + 1;
  const bool is_one = feature.items.size() == 1 && list.items.size() == 1 &&
                      list.items[0].kind != Item::Kind::sequence &&
                      list.items[0].kind != Item::Kind::ellipsis;
  if (is_one && dialect_.one_item_seeks) {
    const bool lacks =
        dialect_.bang == Dialect::Bang::no_value && std::exchange(list.items[0].negated, false);
    list.test = lacks ? ListPattern::Test::lacks : ListPattern::Test::seeks;
  }
  return list;
}

void ConditionCompiler::add_need(Pattern& pattern, const ListPattern& list) const {
  for (const Item& item : list.items) {
    const bool is_restricted = item.kind == Item::Kind::variable;
    if (list.test == ListPattern::Test::lacks || item.negated || item.gap || !item.regexes.empty()) continue;
    Sieve need;
    for (const std::string& text : is_restricted ? variable_at(item.variable).allowed : item.texts)
      need.set(sieve_bit(list.attribute, text));
    if (need.any()) pattern.needs.push_back(need);
  }
}

Pattern ConditionCompiler::read_pattern(const syntax::SourceText& source, const syntax::Pattern& written) {
  Pattern pattern;
  if (!written.label.empty()) {
    pattern.self = variable(written.label);
    pattern.lists.push_back({"core", {{.kind = Item::Kind::variable, .variable = *pattern.self}}});
  }
  for (const syntax::Feature& feature : written.features) {
    if (dialect_.knows_order && (feature.attribute == "before" || feature.attribute == "after")) {
      const std::vector<Item> items = read_list(source, feature).items;
      if (items.size() != 1 || items[0].kind != Item::Kind::variable)
        source.fail(feature.span, "expected one variable here");
      pattern.orders.push_back({items[0].variable, feature.attribute == "before"});
      continue;
    }
    const ListPattern& list = pattern.lists.emplace_back(read_list(source, feature));
    add_need(pattern, list);
    const bool is_kind = std::ranges::count(spelling::standard_kinds, list.attribute) > 0 ||
                         std::ranges::count(definition_.core_attributes, list.attribute) > 0;
    if (is_kind) pattern.kind = list.attribute;
    if ((is_kind || list.attribute == "core") && list.items.size() == 1 &&
        list.items[0].kind == Item::Kind::variable) {
      pattern.self = pattern.self.value_or(list.items[0].variable);
    }
    if (list.attribute != feature.attribute) {
      pattern.lists.push_back(
          {feature.attribute == "n/v" ? "fnc" : "mdd", {{Item::Kind::any}, {Item::Kind::ellipsis}}});
    }
  }
  if (++size_ > max_scope_size) {
    source.fail(written.span,
                fmt::format("patterns that match together have at most {} parts", max_scope_size));
  }
  return pattern;
}

void ConditionCompiler::add_patterns(const Line& line, std::span<const Token> tokens) {
  for (const Token& token : tokens) {
    if (binds_ && token.kind == Token::Kind::word && token.text == "not" && &token != &tokens.back()) {
      binds_ = false;
      continue;
    }
    if (token.kind != Token::Kind::pattern) line.fail(token, "expected a pattern in brackets");
    (binds_ ? condition_.patterns : condition_.absent).push_back(read_pattern(*line.source, token.pattern));
    binds_ = true;
  }
}

Condition ConditionCompiler::finish() {
  for (const syntax::Agreement& agreement : definition_.variables.agreements) {
    if (!variables_.contains(agreement.variable) || !variables_.contains(agreement.other)) continue;
    condition_.variables[variables_[agreement.variable]].agreements.push_back(
        {agreement.values, variables_[agreement.other], agreement.other_values});
  }
  return std::move(condition_);
}

}  // namespace proplet::grammar
