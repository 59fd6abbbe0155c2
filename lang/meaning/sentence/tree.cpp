#include "lang/meaning/sentence/tree.hpp"

#include <algorithm>

#include "lang/meaning/sentence/values.hpp"

namespace proplet::meaning {

Tree::Tree(const Sentence& sentence) : sentence_(&sentence), nodes_(sentence.proplets.size()) {
  for (Index i = 0; i < size(); ++i) {
    first_prn_ = std::min(first_prn_, (*this)[i].prn);
    attach(i);
    const Index parent = nodes_[i].parent;
    if ((*this)[i].kind != "fw")
      (parent == nowhere ? top_down_ : nodes_[parent].children).push_back(&(*this)[i]);
  }
  for (std::size_t next = 0; next < top_down_.size(); ++next) {
    const Index reached = index(*top_down_[next]);
    Node& node = nodes_[reached];
    node.first_conjunct = node.tie == Tie::conjunct ? first_conjunct(node.parent) : reached;
    top_down_.insert(top_down_.end(), node.children.begin(), node.children.end());
  }
  // Links that were inserted by hand may form a ring, which no walk from a root reaches.
  for (Index i = 0; i < size(); ++i) {
    if (nodes_[i].first_conjunct == nowhere) nodes_[i] = {.first_conjunct = i};
  }
}

void Tree::attach(Index index) {
  constexpr std::array<std::pair<std::string_view, Tie>, 4> ties = {
      {{"fnc", Tie::argument}, {"mdd", Tie::modifier}, {"pc", Tie::conjunct}, {"host", Tie::filler}}};
  for (const auto& [attribute, tie] : ties) {
    const std::vector<Value>& values = (*this)[index].values(attribute);
    const Index parent =
        values.empty() || values.front().kind != Value::Kind::link ? nowhere : find(values.front().target);
    if (parent == nowhere) continue;
    nodes_[index].parent = parent;
    nodes_[index].tie = tie;
    return;
  }
}

Index Tree::find(Address address) const {
  const auto found = std::ranges::lower_bound(sentence_->proplets, address.wrn, {}, &Proplet::wrn);
  return found != sentence_->proplets.end() && found->address() == address ? index(*found) : nowhere;
}

Proplets Tree::linked(const Proplet& proplet, std::string_view attribute) const {
  Proplets targets;
  for (const Value& value : proplet.values(attribute))
    targets.push_back(value.kind == Value::Kind::link ? at(value.target) : nullptr);
  return targets;
}

bool Tree::is_conjoined(Index index) const {
  return is_later_conjunct((*this)[index]) ||
         std::ranges::any_of(nodes_[index].children,
                             [&](const Proplet* child) { return is_later_conjunct(*child); });
}

Indexes Tree::conjuncts(Index first) const {
  Indexes chain = {first};
  for (std::size_t i = 0; i < chain.size(); ++i) {
    for (const Proplet* child : nodes_[chain[i]].children) {
      if (is_later_conjunct(*child) && !has(*child, "fnc")) chain.push_back(index(*child));
    }
  }
  return chain;
}

Proplets Tree::conjuncts(const Proplet& first) const {
  Proplets chain;
  for (const Index conjunct : conjuncts(index(first))) chain.push_back(proplet_at(conjunct));
  return chain;
}

Index Tree::clause(Index index) const {
  Index above = head(index);
  while (above != nowhere && !is_verb(above)) above = head(above);
  return above;
}

Index Tree::governor(Index index) const {
  Index above = head(index);
  while (above != nowhere && !is_verb(above) && !is_noun(above)) above = head(above);
  return above;
}

bool Tree::is_below(Index index, Index above) const {
  Index at = head(index);
  while (at != nowhere && at != above) at = head(at);
  return at != nowhere;
}

bool Tree::is_reported(const Proplet& proplet) const {
  for (const Proplet* at = &proplet; at != nullptr; at = parent(*at)) {
    if (has(*at, "fnc") &&
        (has(*at, "cat", "indirect") || has(*at, "cat", "interrog") || has(*at, "cat", "impv")))
      return true;
  }
  return false;
}

bool Tree::asks() const {
  const auto any = [&](auto test) { return std::ranges::any_of(top_down_, test); };
  const auto is_question = [](const Proplet* p) { return has(*p, "cat", "interrog"); };
  if (any(is_question)) return any([&](const Proplet* p) { return is_question(p) && !is_reported(*p); });
  return any([&](const Proplet* p) { return parent(*p) == nullptr && has(*p, "punct", "?"); });
}

}  // namespace proplet::meaning
