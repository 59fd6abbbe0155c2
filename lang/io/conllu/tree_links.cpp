#include "lang/io/conllu/tree_links.hpp"

#include <algorithm>
#include <utility>

namespace proplet::corpus::conllu {

using storage::LinkKind;

TreeLinker::TreeLinker(storage::SentenceBatch& batch)
    : fnc_(batch.attribute("fnc", true)),
      arg_(batch.attribute("arg", true)),
      mdd_(batch.attribute("mdd", true)),
      mdr_(batch.attribute("mdr", true)),
      pc_(batch.attribute("pc", true)),
      nc_(batch.attribute("nc", true)) {
  for (std::size_t i = 0; i < function_links.size(); ++i) {
    function_links_[i] = batch.attribute(function_links[i], true);
  }
}

void TreeLinker::link(storage::SentenceRecord& sentence, std::span<const Node> tree) {
  words_ = sentence.words;
  tree_ = tree;
  notes_.assign(words_.size(), {});
  links_.clear();
  sort_dependents();
  chain_conjuncts();
  for (std::uint32_t word = 0; word < words_.size(); ++word) add_links(word);
  sentence.links = links_;
  number_propositions();
}

void TreeLinker::sort_dependents() {
  // A counting sort by head, in which dependents_end is first a count, then a start, and at last the end.
  for (const Node& word : tree_) {
    if (word.head != 0) ++notes_[word.head - 1].dependents_end;
  }
  std::uint32_t total = 0;
  for (Notes& notes : notes_) total += std::exchange(notes.dependents_end, total);
  dependents_.resize(total);
  for (std::uint32_t word = 0; word < words_.size(); ++word) {
    if (tree_[word].head == 0) continue;
    Notes& head = notes_[tree_[word].head - 1];
    dependents_[head.dependents_end++] = word;
    head.has_subject |= tree_[word].relation.is_subject;
  }

  const auto by_role = [&](std::uint32_t a, std::uint32_t b) {
    return std::pair(tree_[a].relation.role, a) < std::pair(tree_[b].relation.role, b);
  };
  auto begin = dependents_.begin();
  for (const Notes& notes : notes_) {
    const auto end = dependents_.begin() + notes.dependents_end;
    if (end - begin > 1) std::sort(begin, end, by_role);
    begin = end;
  }
}

std::span<const std::uint32_t> TreeLinker::dependents_of(std::uint32_t word) const {
  const std::uint32_t begin = word == 0 ? 0 : notes_[word - 1].dependents_end;
  return {dependents_.data() + begin, notes_[word].dependents_end - begin};
}

void TreeLinker::chain_conjuncts() {
  std::uint32_t previous = 0;
  for (const std::uint32_t word : dependents_) {
    if (tree_[word].relation.role != Role::conjunct) continue;
    const bool follows_sibling = previous != 0 && tree_[previous - 1].head == tree_[word].head;
    notes_[word].previous_conjunct = follows_sibling ? previous : tree_[word].head;
    if (follows_sibling) notes_[previous - 1].next_conjunct = word + 1;
    previous = word + 1;
  }
}

void TreeLinker::add_links(std::uint32_t word) {
  const auto add = [&](storage::AttributeId attribute, std::uint32_t target) {
    links_.push_back({attribute, LinkKind::near, target});
  };
  const std::span<const std::uint32_t> dependents = dependents_of(word);
  auto next = dependents.begin();
  const auto next_role = [&] {
    return next == dependents.end() ? Role::conjunct : tree_[*next].relation.role;
  };
  const std::uint32_t head = tree_[word].head;
  const Role role = tree_[word].relation.role;
  const Notes& notes = notes_[word];

  for (; is_function_word(next_role()); ++next)
    add(function_links_[static_cast<std::size_t>(next_role())], *next);
  if (head != 0 && is_argument(role)) add(fnc_, head - 1);
  if (is_argument(next_role()) && next_role() != Role::agent) links_.push_back({arg_, LinkKind::gap, 0});
  for (; is_argument(next_role()); ++next) add(arg_, *next);
  if (head != 0 && role == Role::modifier) add(mdd_, head - 1);
  for (; next_role() == Role::modifier; ++next) add(mdr_, *next);
  if (notes.previous_conjunct != 0) add(pc_, notes.previous_conjunct - 1);
  if (next != dependents.end()) add(nc_, *next);
  if (notes.next_conjunct != 0) add(nc_, notes.next_conjunct - 1);
  words_[word].links_end = static_cast<std::uint32_t>(links_.size());
}

void TreeLinker::number_propositions() {
  // A word whose head was left open joins the first root's proposition.
  const auto root =
      std::ranges::find_if(tree_, [](const Node& node) { return node.head == 0 && !node.is_loose; });
  for (std::uint32_t word = 0; word < words_.size(); ++word) {
    const Relation& relation = tree_[word].relation;
    const bool is_clause = relation.role == Role::conjunct && notes_[word].has_subject;
    if (tree_[word].head == 0 || relation.opens_proposition || is_clause) notes_[word].opener = word + 1;
    if (tree_[word].is_loose && root != tree_.end())
      notes_[word].opener = static_cast<std::uint32_t>(root - tree_.begin()) + 1;
  }
  std::uint32_t propositions = 0;
  for (std::uint32_t word = 0; word < words_.size(); ++word) {
    // The second walk marks the path, so that a long chain is climbed only once.
    std::uint32_t top = word;
    while (notes_[top].opener == 0) top = tree_[top].head - 1;
    for (std::uint32_t at = word; at != top; at = tree_[at].head - 1) notes_[at].opener = notes_[top].opener;
    Notes& opener = notes_[notes_[top].opener - 1];
    if (opener.proposition == 0) opener.proposition = ++propositions;
    words_[word].prn_offset = opener.proposition - 1;
  }
}

}  // namespace proplet::corpus::conllu
