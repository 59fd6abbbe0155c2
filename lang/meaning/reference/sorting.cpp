#include "lang/meaning/reference/sorting.hpp"

#include <algorithm>

namespace proplet::reference {
namespace {

bool passes(const ValueTest& test, const Proplet& proplet, bool is_subject) {
  if (std::string_view(test.attribute) == "subject") return is_subject != test.negated;
  const auto is_asked = [&](const std::string& text) {
    return test.values.empty() || std::ranges::find(test.values, text) != test.values.end();
  };
  const bool has = test.attribute.empty()
                       ? is_asked(proplet.core)
                       : std::ranges::any_of(proplet.values(test.attribute), is_asked, &Value::text);
  return has != test.negated;
}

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

bool passes(const SortLine& line, const Rules& rules, const Tree& tree, Index index, Relatives& relatives) {
  const Proplet& proplet = tree[index];
  const auto has_relative = [&](const RelativeTest& test) {
    return ((of(relatives, test.relation) & test.sort) != 0) != test.negated;
  };
  return std::ranges::all_of(line.relatives, has_relative) &&
         (line.kind.empty() || line.kind == proplet.kind) &&
         (!line.cores || line.cores->contains(proplet.core)) &&
         std::ranges::all_of(
             line.values,
             [&](const ValueTest& test) { return passes(test, proplet, tree.is_subject(index)); }) &&
         (!line.senses || passes(*line.senses, rules.dictionary, proplet));
}

}  // namespace

std::vector<Sorts> sorts_of(const Rules& rules, const Tree& tree) {
  using Relation = RelativeTest::Relation;
  std::vector<Sorts> sorts(tree.size());
  std::vector<Relatives> relatives(tree.size());
  for (const SortLine& line : rules.lines) {
    for (Index i = 0; i < tree.size(); ++i) {
      if ((sorts[i] & (line.required | line.forbidden | line.sort)) != line.required) continue;
      const Index head = tree.head(i);
      of(relatives[i], Relation::head) = head == nowhere ? 0 : sorts[head];
      if (!passes(line, rules, tree, i, relatives[i])) continue;
      sorts[i] |= line.sort;
      if (head == nowhere) continue;
      const Relation as_argument = tree.is_subject(i) ? Relation::subject : Relation::object;
      of(relatives[head], tree.is_argument(i) ? as_argument : Relation::modifier) |= line.sort;
    }
  }
  return sorts;
}

}  // namespace proplet::reference
