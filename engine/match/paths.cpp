#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/match/attribute.hpp"

namespace proplet::engine {
namespace {

using storage::AttributeTable;

/// Keeps each proplet in a growing list once.
class Reached {
 public:
  explicit Reached(Terms& list) : list_(list) {}

  /// Removes the repeats among the terms added since the last call.
  void settle() {
    std::size_t kept = settled_;
    for (std::size_t i = settled_; i < list_.size(); ++i) {
      if (is_new(list_[i], kept)) list_[kept++] = list_[i];
    }
    list_.resize(settled_ = kept);
  }

 private:
  bool is_new(const Term& term, std::size_t kept) {
    constexpr std::size_t short_list = 16;
    if (!term.is_proplet()) return true;
    if (kept < short_list) {
      return std::none_of(list_.data(), list_.data() + kept,
                          [&](const Term& old) { return old.is_same_proplet(term); });
    }
    for (; hashed_ < kept; ++hashed_) {
      if (list_[hashed_].is_proplet())
        seen_.emplace(list_[hashed_].page().first_prn(), list_[hashed_].index());
    }
    return !seen_.contains(std::pair(term.page().first_prn(), term.index()));
  }

  Terms& list_;
  std::size_t settled_ = 0;
  std::size_t hashed_ = 0;
  absl::flat_hash_set<std::pair<Prn, storage::Slot>> seen_;
};

/// Adds all that `step` leads to from the terms in the list, and from those in turn.
template <class Step>
void close_over(Context& context, Terms& list, Step step) {
  Reached reached(list);
  reached.settle();
  for (std::size_t i = 0; i < list.size(); ++i) {
    context.tick();
    if (!list[i].is_proplet()) continue;
    step(Term(list[i]));
    reached.settle();
  }
}

void add_conjuncts(Context& context, storage::AttributeId direction, Terms& list) {
  close_over(context, list, [&](const Term& from) { read_links(context, from, direction, list); });
}

bool is_subject(Context& context, const Term& term) {
  return term.is_proplet() && context.reader->shell(term.page().shell[term.index()]).subject;
}

template <class Visit>
void for_each_dependent(const Term& head, Visit visit) {
  storage::Slot slot = head.index();
  for (std::uint32_t distance = head.page().first_dep[slot]; distance != 0;
       distance = head.page().next_dep[slot]) {
    visit(head.at(slot += distance));
    // Dependents are in word order, so a step back could only lead round in a circle.
    if (static_cast<std::int32_t>(head.page().next_dep[slot]) < 0) {
      storage::throw_damaged("a proplet's dependents are out of order");
    }
  }
}

bool borrows_subject(Context& context, const Term& proplet) {
  const storage::SentencePage& page = proplet.page();
  bool is_later_conjunct = false;
  for (std::uint32_t i = page.links_start[proplet.index()]; i < page.links_start[proplet.index() + 1]; ++i) {
    is_later_conjunct |= page.link_attribute[i] == AttributeTable::pc;
  }
  if (!is_later_conjunct || page.head[proplet.index()] == 0) return false;
  bool has_subject = false;
  for_each_dependent(proplet, [&](const Term& dependent) { has_subject |= is_subject(context, dependent); });
  return !has_subject;
}

Term head_of(const Term& proplet) {
  return proplet.at(proplet.index() + proplet.page().head[proplet.index()]);
}

// fnc& and mdd&: whose arg& or mdr& has this proplet?
void read_governors(Context& context, const Term& proplet, storage::AttributeId attribute, Terms& out) {
  Terms conjuncts{proplet};
  add_conjuncts(context, AttributeTable::pc, conjuncts);
  for (const Term& conjunct : conjuncts) {
    if (!conjunct.is_proplet()) continue;
    read_links(context, conjunct, attribute, out);
    if (attribute != AttributeTable::fnc || !is_subject(context, conjunct)) continue;
    if (conjunct.page().head[conjunct.index()] == 0) continue;
    for_each_dependent(head_of(conjunct), [&](const Term& sibling) {
      context.tick();
      if (borrows_subject(context, sibling)) out.push_back(sibling);
    });
  }
  Reached(out).settle();
}

void read_coordinated(Context& context, const Term& proplet, const Attribute& attribute, Terms& out) {
  const bool stored = attribute.source == Attribute::Source::stored;
  if (stored && (attribute.id == AttributeTable::fnc || attribute.id == AttributeTable::mdd)) {
    return read_governors(context, proplet, attribute.id, out);
  }
  read_values(context, proplet, attribute, out);
  if (stored && attribute.id == AttributeTable::arg && borrows_subject(context, proplet)) {
    for_each_dependent(head_of(proplet), [&](const Term& sibling) {
      context.tick();
      if (is_subject(context, sibling)) out.push_back(sibling);
    });
  }
  add_conjuncts(context, AttributeTable::nc, out);
}

}  // namespace

void read_path(Context& context, const Term& proplet, const Attribute& attribute, Path path, Terms& out) {
  if (path == Path::coordinated) return read_coordinated(context, proplet, attribute, out);
  if (path == Path::star) {
    out.push_back(proplet);
  } else {
    read_values(context, proplet, attribute, out);
  }
  if (attribute.source == Attribute::Source::stored) {
    return close_over(context, out, [&](const Term& from) { read_values(context, from, attribute, out); });
  }
  // The tree and the word order have no cycles, and no two ways to one proplet.
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (i > max_sentence_words) storage::throw_damaged("the heads of a sentence form a circle");
    read_values(context, Term(out[i]), attribute, out);
  }
  context.tick(out.size());
}

}  // namespace proplet::engine
