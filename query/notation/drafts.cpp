#include "query/notation/drafts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "storage/base/spelling.hpp"

namespace proplet::notation {
namespace {

std::uint32_t wrn_of(const Draft* draft) { return draft->typed.proplet.wrn; }

void gather_facts(const DraftGroup& group, DraftedSentence& drafted) {
  Sentence& sentence = drafted.sentence;
  std::optional<std::string> doc;
  std::map<std::string, std::set<std::string>> known;  // the values of each key, in the records so far
  for (Draft* draft : group) {
    SentenceFacts& facts = draft->typed.sentence;
    const auto disagree = [&](const std::string& key) {
      draft->origin.fail(fmt::format("this sentence has another {} already", key));
    };
    if (facts.doc && doc && facts.doc != doc) disagree("doc");
    if (facts.doc) doc = facts.doc;
    // One record may repeat a key. A later record may only say it again.
    const std::size_t first_new = sentence.meta.size();
    for (auto& pair : facts.meta) {
      const auto old = known.find(pair.first);
      if (old == known.end()) {
        sentence.meta.push_back(std::move(pair));
      } else if (!old->second.contains(pair.second)) {
        disagree(pair.first);
      }
    }
    for (const auto& [key, value] : std::span(sentence.meta).subspan(first_new)) known[key].insert(value);
    drafted.weight += draft->weight;
    sentence.treebank = sentence.treebank || facts.treebank;
    if (!facts.source.empty()) sentence.source = std::move(facts.source);
  }
  drafted.document = group.front()->document;
  if (doc && (!drafted.document || drafted.document->id != *doc)) {
    drafted.document = std::make_shared<DocumentHeader>(DocumentHeader{.id = *doc, .continued = true});
  }
}

void check_prns(const DraftGroup& words, bool numbered) {
  std::map<Prn, Mode> prefixes;
  for (const Draft* word : words) {
    const TypedProplet& typed = word->typed;
    if (numbered && typed.proplet.prn == 0)
      word->origin.fail("this proplet needs a prn, since others have one");
    if (typed.prn_prefix &&
        prefixes.emplace(typed.proplet.prn, *typed.prn_prefix).first->second != typed.prn_prefix) {
      word->origin.fail(fmt::format("a-{0} and e-{0} would be one proposition; give them different numbers",
                                    typed.proplet.prn));
    }
  }
}

void order_words(DraftGroup& words) {
  std::uint32_t previous = 0;
  for (Draft* word : words) {
    if (wrn_of(word) == 0) word->typed.proplet.wrn = previous + 1;
    previous = wrn_of(word);
  }
  std::ranges::stable_sort(words, {}, wrn_of);
  const auto twin = std::ranges::adjacent_find(words, {}, wrn_of);
  if (twin != words.end()) {
    twin[1]->origin.fail(fmt::format("another proplet of this sentence is word {} already", wrn_of(*twin)));
  }
}

using WordsByCore = std::multimap<std::string_view, const Proplet*>;

/// A core value alone means the proplet in the same proposition, or else anywhere in the sentence.
std::uint32_t find_head(const WordsByCore& words, const Draft& dependent) {
  const Value& link = *dependent.typed.head_link;
  const Proplet& self = dependent.typed.proplet;
  const auto [first, last] = words.equal_range(link.text);
  for (const Prn prn : {link.target.prn == 0 ? self.prn : link.target.prn, link.target.prn}) {
    std::uint32_t found = 0;
    for (auto word = first; word != last; ++word) {
      const Proplet& head = *word->second;
      if (&head == &self || (prn != 0 && head.prn != prn) ||
          (link.target.wrn != 0 && head.wrn != link.target.wrn))
        continue;
      if (found != 0) dependent.origin.fail("several proplets could be this head; give its word number");
      found = head.wrn;
    }
    if (found != 0) return found;
  }
  dependent.origin.fail(
      fmt::format("the head {} is no other proplet of this sentence", spelling::value(link, 0)));
}

void resolve_heads(const DraftGroup& words) {
  WordsByCore by_core;
  for (Draft* word : words) {
    if (!word->typed.head_link) continue;
    if (by_core.empty()) {
      for (const Draft* each : words) by_core.emplace(each->typed.proplet.core, &each->typed.proplet);
    }
    word->typed.proplet.head = find_head(by_core, *word);
  }
}

void check_tree(const DraftGroup& words) {
  std::vector<std::size_t> walk_of(words.size(), 0);  // which walk upwards came by first, from 1
  for (std::size_t start = 0; start < words.size(); ++start) {
    for (std::size_t at = start; walk_of[at] == 0 && words[at]->typed.proplet.head != 0;) {
      walk_of[at] = start + 1;
      const std::uint32_t head = words[at]->typed.proplet.head;
      const auto found = std::ranges::lower_bound(words, head, {}, wrn_of);
      if (found == words.end() || wrn_of(*found) != head) {
        words[at]->origin.fail(fmt::format("the head {} is no word of this sentence", head));
      }
      at = static_cast<std::size_t>(found - words.begin());
      if (walk_of[at] == start + 1) words[at]->origin.fail("the heads form a cycle through this proplet");
    }
  }
}

}  // namespace

Prn first_prn(const DraftGroup& group) {
  Prn first = 0;
  for (const Draft* draft : group) {
    const Prn prn = draft->typed.proplet.prn;
    if (prn != 0 && (first == 0 || prn < first)) first = prn;
  }
  return first;
}

std::vector<DraftGroup> group_by_sentence(std::vector<Draft>& drafts) {
  // Each document may number its sentences afresh.
  using SentKey = std::pair<const DocumentHeader*, std::uint64_t>;
  std::map<SentKey, std::size_t> by_sent;
  std::map<Prn, std::size_t> by_prn;
  for (const Draft& draft : drafts) {
    if (!draft.typed.sentence.sent) continue;
    const auto group =
        by_sent.emplace(SentKey{draft.document.get(), *draft.typed.sentence.sent}, by_sent.size());
    if (draft.typed.proplet.prn != 0) by_prn.emplace(draft.typed.proplet.prn, group.first->second);
  }
  std::vector<DraftGroup> groups(by_sent.size());
  for (Draft& draft : drafts) {
    const auto& sent = draft.typed.sentence.sent;
    const std::size_t index = sent ? by_sent.at({draft.document.get(), *sent})
                                   : by_prn.emplace(draft.typed.proplet.prn, groups.size()).first->second;
    if (index == groups.size()) groups.emplace_back();
    groups[index].push_back(&draft);
  }
  std::multimap<Prn, DraftGroup> ordered;
  for (DraftGroup& group : groups) {
    const Prn first = first_prn(group);
    ordered.emplace(first, std::move(group));
  }
  groups.clear();
  for (auto& [prn, group] : ordered) groups.push_back(std::move(group));
  return groups;
}

DraftedSentence make_sentence(const DraftGroup& group, bool numbered) {
  DraftGroup words;
  for (Draft* draft : group) {
    if (draft->fault) throw Error(*draft->fault);
    if (!draft->header) words.push_back(draft);
  }
  if (words.empty()) group.front()->origin.fail("no proplets follow this sentence header");
  check_prns(words, numbered);
  order_words(words);
  resolve_heads(words);
  check_tree(words);

  DraftedSentence drafted;
  gather_facts(group, drafted);
  drafted.sentence.proplets.reserve(words.size());
  for (Draft* word : words) {
    if (word->typed.states_head) drafted.sentence.derive_heads = false;
    drafted.sentence.proplets.push_back(std::move(word->typed.proplet));
  }
  return drafted;
}

}  // namespace proplet::notation
