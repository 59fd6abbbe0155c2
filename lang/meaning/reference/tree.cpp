#include "lang/meaning/reference/tree.hpp"

#include <algorithm>

namespace proplet::reference {

Tree::Tree(const Sentence& sentence) : sentence_(&sentence), nodes_(sentence.proplets.size()) {
  for (Index i = 0; i < size(); ++i) {
    Node& node = nodes_[i];
    node.is_argument = attach(i, "fnc");
    node.follows = !node.is_argument && !attach(i, "mdd") && attach(i, "pc");
    if (node.follows) node.is_conjunct = nodes_[node.parent].is_conjunct = true;
  }
  for (Index i = 0; i < size(); ++i) {
    Index first = i;
    while (nodes_[first].follows) first = nodes_[first].parent;
    nodes_[i].first_conjunct = first;
  }
}

bool Tree::attach(Index index, std::string_view attribute) {
  const std::vector<Value>& values = (*this)[index].values(attribute);
  if (values.empty() || values.front().kind != Value::Kind::link) return false;
  const Index parent = find(values.front().target);
  for (Index above = parent; above != nowhere; above = nodes_[above].parent) {
    if (above == index) return false;
  }
  nodes_[index].parent = parent;
  return parent != nowhere;
}

Index Tree::find(Address address) const {
  const std::vector<Proplet>& proplets = sentence_->proplets;
  auto found = std::ranges::lower_bound(proplets, address.wrn, {}, &Proplet::wrn);
  return found != proplets.end() && found->address() == address ? static_cast<Index>(found - proplets.begin())
                                                                : nowhere;
}

Indexes Tree::conjuncts(Index first) const {
  Indexes all{first};
  for (Index i = first + 1; is_conjunct(first) && i < size(); ++i) {
    if (first_conjunct(i) == first_conjunct(first)) all.push_back(i);
  }
  return all;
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

}  // namespace proplet::reference
