#include "lang/meaning/reference/sorting.hpp"

#include <algorithm>

#include "lang/lag/matcher.hpp"

namespace proplet::reference {
namespace {

bool passes(const SenseTest& test, const words::Dictionary& dictionary, const Proplet& proplet) {
  const std::optional<words::Dictionary::Entry> entry = dictionary.find(proplet.core, test.word_class);
  if (!entry) return false;
  std::uint64_t all = 0;
  std::uint64_t marked = 0;
  for (const words::Dictionary::Sense& sense : entry->read_senses()) {
    all += sense.weight;
    if (std::ranges::count(sense.marks, test.mark) > 0) marked += sense.weight;
  }
  return 2 * marked > all;
}

/// By RelativeTest::Relation, the sorts that a proplet's relatives have so far.
using Relatives = std::array<Sorts, 4>;

Sorts& of(Relatives& relatives, RelativeTest::Relation relation) {
  return relatives.at(static_cast<std::size_t>(relation));
}

bool passes(const SortLine& line, const Rules& rules, grammar::Content& content, Index index,
            Relatives& relatives) {
  grammar::Concept& item = content.all()[index];
  const Proplet& proplet = *item.proplet;
  const auto matches = [&](const grammar::Condition& condition) {
    static const CancelToken never;
    if (!may_match(condition.patterns.front(), item)) return false;
    grammar::Bindings bindings;
    return match(condition, content, grammar::Reach::linked, bindings, never, &item);
  };
  const auto has_relative = [&](const RelativeTest& test) {
    return ((of(relatives, test.relation) & test.sort) != 0) != test.negated;
  };
  return std::ranges::all_of(line.relatives, has_relative) && std::ranges::all_of(line.patterns, matches) &&
         (!line.cores || line.cores->contains(proplet.core)) &&
         (!line.senses || passes(*line.senses, rules.dictionary, proplet));
}

}  // namespace

std::vector<Sorts> sorts_of(const Rules& rules, const Tree& tree) {
  using Relation = RelativeTest::Relation;
  std::vector<Sorts> sorts(tree.size());
  std::vector<Relatives> relatives(tree.size());
  grammar::Content content(tree.sentence());
  // A later conjunct is a subject if the first is.
  for (Index i = 0; i < tree.size(); ++i) {
    if (tree.is_subject(i) != tree[i].subject)
      content.all()[i].set("subject", std::vector<Value>(tree.is_subject(i) ? 1 : 0, Value::plain("yes")));
  }
  for (const SortLine& line : rules.lines) {
    for (Index i = 0; i < tree.size(); ++i) {
      if ((sorts[i] & (line.required | line.forbidden | line.sort)) != line.required) continue;
      const Index head = tree.head(i);
      of(relatives[i], Relation::head) = head == nowhere ? 0 : sorts[head];
      if (!passes(line, rules, content, i, relatives[i])) continue;
      sorts[i] |= line.sort;
      if (head == nowhere) continue;
      const Relation as_argument = tree.is_subject(i) ? Relation::subject : Relation::object;
      of(relatives[head], tree.is_argument(i) ? as_argument : Relation::modifier) |= line.sort;
    }
  }
  return sorts;
}

}  // namespace proplet::reference
