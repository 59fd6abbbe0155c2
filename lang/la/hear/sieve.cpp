#include "lang/la/hear/sieve.hpp"

#include <algorithm>

#include "lang/la/hear/program.hpp"

namespace proplet::hearing {
namespace {

// A longer list is given all its facts unseen, so that a change to it takes constant time.
constexpr std::size_t longest_described = 16;

void require(Sieve& sieve, FactBits fact) {
  auto* const place = std::ranges::find_if(
      sieve.facts, [&](const FactBits& known) { return known.bits == 0 || known.word == fact.word; });
  if (place != sieve.facts.end()) *place = {fact.word, place->bits | fact.bits};
}

void make_sieve(Pattern& pattern, const Attributes& without_facts, FactTable& table) {
  Sieve& sieve = pattern.sieve;
  for (const Pattern::Feature& feature : pattern.features) {
    if (feature.attribute == core_attribute) continue;
    sieve.empty[feature.attribute] = sieve.empty[feature.attribute] || feature.items.empty();
    for (const Item& item : feature.items) {
      if (item.is_sequence) continue;
      sieve.filled.set(feature.attribute);
      if (item.allowed && !item.negated && !without_facts[feature.attribute])
        require(sieve, table.add(feature.attribute, *item.allowed));
    }
  }
  std::erase_if(pattern.features, [](const Pattern::Feature& feature) {
    return feature.attribute != core_attribute && feature.items.empty();
  });
}

Sieve top_sieve(const Rule& rule) {
  return rule.attachment == Pattern::Role::nearest ? Sieve() : rule.patterns[rule.attached].sieve;
}

}  // namespace

FactBits FactTable::add(Attribute attribute, std::span<const Term> constants) {
  std::vector<Symbol> symbols;
  for (const Term& constant : constants) symbols.push_back(constant.symbol);
  std::ranges::sort(symbols);
  const std::size_t number = numbers_.try_emplace({attribute, symbols}, numbers_.size()).first->second;
  const FactBits fact{number / 64, std::uint64_t{1} << (number % 64)};
  if (fact.word >= all_facts.size()) return {};
  asked_.set(attribute);
  by_attribute_[attribute][fact.word] |= fact.bits;
  for (const Symbol symbol : symbols) {
    if (symbol >= by_symbol_.size()) by_symbol_.resize(symbol + 1);
    std::vector<Consequence>& all = by_symbol_[symbol];
    auto known = std::ranges::find_if(all, [&](const Consequence& one) {
      return one.attribute == attribute && one.facts.word == fact.word;
    });
    if (known == all.end()) known = all.insert(known, {attribute, fact});
    known->facts.bits |= fact.bits;
  }
  return fact;
}

void FactTable::describe(Node& node) const {
  node.facts = {};
  for (const Attribute attribute : node.order) revise(node, attribute);
}

void FactTable::describe(Node& node, Attribute attribute) const {
  const std::span<const Term> terms = node[attribute].view();
  const Facts asked = by_attribute_[attribute];
  if (terms.size() > longest_described) {
    for (std::size_t i = 0; i < asked.size(); ++i) node.facts[i] |= asked[i];
    return;
  }
  for (std::size_t i = 0; i < asked.size(); ++i) node.facts[i] &= ~asked[i];
  for (const Term& term : terms) {
    if (term.symbol >= by_symbol_.size()) continue;
    for (const Consequence& consequence : by_symbol_[term.symbol]) {
      if (consequence.attribute == attribute) node.facts[consequence.facts.word] |= consequence.facts.bits;
    }
  }
}

void make_sieves(Program& program) {
  // A link's text changes with its target, and the others are written outside the rules.
  const Attributes without_facts = program.links | program.numbers() | bit(sur_attribute);
  const std::array all = {&program.rules, &program.settles, &program.starts, &program.resumptions,
                          &program.finals};
  // The patterns come before the tests, in case the bits run out.
  for (std::vector<Rule>* rules : all) {
    for (Rule& rule : *rules) {
      for (Pattern& pattern : rule.patterns) make_sieve(pattern, without_facts, program.facts);
    }
  }
  for (std::vector<Rule>* rules : all) {
    for (Rule& rule : *rules) {
      for (Test& test : rule.tests) make_sieve(test.pattern, without_facts, program.facts);
    }
  }
  for (const Rule& rule : program.settles) program.settle_sieves.push_back(top_sieve(rule));
  for (Rule& rule : program.rules) {
    const Sieve& next = rule.patterns.front().sieve;
    // A pattern that asks for a number cannot be judged before the branch is known.
    program.next_sieves.push_back((next.present & program.numbers()).any() ? Sieve() : next);
    program.top_sieves.push_back(top_sieve(rule));
    for (Node& shell : rule.made) program.facts.describe(shell);
  }
}

}  // namespace proplet::hearing
