#include <fmt/core.h>
#include <proplet/error.hpp>

#include <algorithm>
#include <numeric>

#include "storage/write/sentence_shape.hpp"

namespace proplet::storage {
namespace {

/// The heads given so far, which never form a cycle.
class Forest {
 public:
  explicit Forest(std::size_t size) : tops_(size) { std::iota(tops_.begin(), tops_.end(), 0); }

  /// False if `dependent` has a head already, or stands above `head`.
  bool attach(std::size_t dependent, std::size_t head) {
    if (tops_[dependent] != dependent || top_of(head) == dependent) return false;
    tops_[dependent] = head;
    return true;
  }
  std::size_t top_of(std::size_t index) {
    for (; tops_[index] != index; index = tops_[index]) tops_[index] = tops_[tops_[index]];
    return index;
  }

 private:
  std::vector<std::size_t> tops_;
};

void check_heads(const Sentence& sentence) {
  Forest forest(sentence.proplets.size());
  for (std::size_t i = 0; i < sentence.proplets.size(); ++i) {
    const Proplet& proplet = sentence.proplets[i];
    if (proplet.head == 0) continue;
    const std::size_t head = index_of(sentence, proplet.head);
    const bool exists = head < sentence.proplets.size();
    if (exists && forest.attach(i, head)) continue;
    throw Error(ErrorKind::input, fmt::format("the head {} of {}@{} {}", proplet.head, proplet.core,
                                              to_string(proplet.address()),
                                              exists ? "closes a cycle" : "is no word of its sentence"));
  }
}

/// Calls `visit` with the indexes of both ends of each link in the sentence; "" means any attribute.
template <class Visit>
void for_each_link(const Sentence& sentence, std::string_view attribute, Visit visit) {
  for (std::size_t from = 0; from < sentence.proplets.size(); ++from) {
    for (const Feature& feature : sentence.proplets[from].features) {
      if (!attribute.empty() && feature.attribute != attribute) continue;
      for (const Value& value : feature.values) {
        const std::size_t to = index_of(sentence, value.target.wrn);
        if (to < sentence.proplets.size() && sentence.proplets[to].prn == value.target.prn) visit(from, to);
      }
    }
  }
}

void derive_heads(Sentence& sentence) {
  std::vector<Proplet>& proplets = sentence.proplets;
  Forest forest(proplets.size());
  const auto attach = [&](std::size_t dependent, std::size_t head) {
    if (forest.attach(dependent, head)) proplets[dependent].head = proplets[head].wrn;
  };
  for (const char* up : {"fnc", "mdd"}) for_each_link(sentence, up, attach);
  for (const char* down : {"arg", "mdr"}) {
    for_each_link(sentence, down, [&](std::size_t from, std::size_t to) { attach(to, from); });
  }
  // As in a treebank, every later conjunct depends on the first.
  Forest chains(proplets.size());
  for_each_link(sentence, "pc", [&](std::size_t from, std::size_t to) { chains.attach(from, to); });
  for_each_link(sentence, "nc", [&](std::size_t from, std::size_t to) { chains.attach(to, from); });
  for (std::size_t i = 0; i < proplets.size(); ++i) attach(i, chains.top_of(i));
  for_each_link(sentence, "", [&](std::size_t from, std::size_t to) {
    if (proplets[to].kind == "fw") attach(to, from);
  });

  if (std::ranges::any_of(proplets, &Proplet::subject)) return;
  for_each_link(sentence, "arg", [&](std::size_t from, std::size_t to) {
    const bool is_first = proplets[from].values("arg").front().target == proplets[to].address();
    const bool is_oblique = !proplets[to].values("case").empty();  // as the agent of a passive is
    if (is_first && !is_oblique && proplets[to].head == proplets[from].wrn) proplets[to].subject = true;
  });
}

}  // namespace

void settle_heads(Sentence& sentence) {
  if (std::ranges::any_of(sentence.proplets, [](const Proplet& proplet) { return proplet.head != 0; })) {
    check_heads(sentence);
  } else if (sentence.derive_heads) {
    derive_heads(sentence);
  }
}

}  // namespace proplet::storage
