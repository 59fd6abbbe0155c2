#include "lang/io/conllu/content_tree.hpp"

#include <algorithm>

namespace proplet::corpus::conllu {
namespace {

/// A label that the scheme lacks means what it does in the first one.
const RelationRule* rule_of(std::span<const TreeWord> words, const TreeWord& word, std::size_t scheme,
                            bool may_replace) {
  for (const std::size_t tried : {scheme, std::size_t{0}}) {
    for (const RelationRule* rule : (*word.label)[tried]) {
      if ((may_replace || !rule->replaces_head) && rule->holds(word.facts, words[word.head - 1].facts))
        return rule;
    }
  }
  return nullptr;
}

}  // namespace

std::size_t likeliest_scheme(std::span<const TreeWord> words) {
  std::vector<std::size_t> known(schemes().size());
  for (const TreeWord& word : words) {
    for (std::size_t i = 0; word.head != 0 && i < known.size(); ++i)
      known[i] += (*word.label)[i].empty() ? 0 : 1;
  }
  return static_cast<std::size_t>(std::ranges::max_element(known) - known.begin());
}

void read_content_tree(std::span<const TreeWord> words, std::size_t scheme, std::span<Node> nodes) {
  std::vector<const RelationRule*> rules(words.size());
  std::vector<std::uint32_t> replaced_by(words.size());  // 1 + an index
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    if (words[i].head == 0) continue;
    rules[i] = rule_of(words, words[i], scheme, replaced_by[words[i].head - 1] == 0);
    if (rules[i] != nullptr && rules[i]->replaces_head) replaced_by[words[i].head - 1] = i + 1;
  }

  // Each chain of words that replace one another, as in "has been sold", is walked once, from its top.
  std::vector<std::uint32_t> content(words.size());
  std::vector<bool> is_passive(words.size());
  const std::vector<Node> written(nodes.begin(), nodes.end());
  for (std::uint32_t top = 0; top < words.size(); ++top) {
    if (rules[top] != nullptr && rules[top]->replaces_head) continue;
    std::uint32_t last = top;
    while (replaced_by[last] != 0) last = replaced_by[last] - 1;
    for (std::uint32_t at = top; at != last; at = replaced_by[at] - 1) {
      const RelationRule& rule = *rules[replaced_by[at] - 1];
      nodes[at] = {last + 1, rule.relation};
      content[at] = last;
      if (rule.makes_passive) is_passive[last] = true;
    }
    content[last] = last;
    nodes[last] = {words[top].head, rules[top] != nullptr ? rules[top]->relation : Relation(),
                   written[top].is_loose};
  }
  for (Node& node : nodes) {
    if (node.head == 0) continue;
    node.head = content[node.head - 1] + 1;
    if (node.relation.is_subject && is_passive[node.head - 1]) node.relation.role = Role::patient;
  }
}

}  // namespace proplet::corpus::conllu
