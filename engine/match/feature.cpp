#include "engine/match/feature.hpp"

#include <algorithm>
#include <numeric>

#include "engine/match/trail.hpp"

namespace proplet::engine {

std::vector<Variable> FeatureTest::variables() const {
  std::vector<Variable> found;
  for (const Item& item : items) {
    if (item.kind == Item::Kind::variable) found.push_back(item.variable);
  }
  return found;
}

std::vector<Variable> FeatureTest::targets() const {
  std::vector<Variable> found;
  for (const Item& item : items) {
    if (item.kind == Item::Kind::variable && !item.by_text) found.push_back(item.variable);
  }
  return found;
}

bool FeatureTest::has_variables() const {
  return std::ranges::any_of(items, [](const Item& item) { return item.kind == Item::Kind::variable; });
}

bool FeatureTest::works_on_members() const {
  return path == Path::none && attribute.is_in_member() && std::ranges::none_of(items, [](const Item& item) {
           return item.test && item.test->needs_addresses();
         });
}

FeatureMatcher::FeatureMatcher(const FeatureTest& feature) : feature_(feature) {
  for (const Item& item : feature.items) {
    if (item.binds) bound_.push_back(item.variable);
    if (item.kind == Item::Kind::rest) ++rests_;
  }
}

bool FeatureMatcher::is_repeat(Context& context, std::size_t index) const {
  context.tick(index);
  return std::any_of(values_.data(), values_.data() + index,
                     [&](const Term& earlier) { return context.same(earlier, values_[index]); });
}

bool FeatureMatcher::match_item(Context& context, const Item& item, const Term& value) {
  if (item.kind == Item::Kind::constants) return item.test->accepts(context, value) != item.negated;
  if (item.kind != Item::Kind::variable) return true;
  if (!item.binds) return context.same(context.variables[item.variable], as_meant(context, item, value));
  context.variables[item.variable] = as_meant(context, item, value);
  return !value.is(Term::Type::gap);
}

void FeatureMatcher::drop_marked(const Context& context, const Term& proplet) {
  context.trail->drop_marked(proplet, feature_.attribute.list_number(), values_);
}

bool FeatureMatcher::holds(Context& context) {
  if (feature_.whole) return rests_ < 2 ? match_in_place(context) : !collect_from(context, 0, 0);
  const Item& item = feature_.items.front();
  for (const Term& value : values_) {
    if (match_item(context, item, value) != item.negated) return !item.negated;
  }
  return item.negated;
}

// With at most one `...`, the length of the list says which value each item meets.
bool FeatureMatcher::match_in_place(Context& context) const {
  const std::size_t fixed = feature_.items.size() - rests_;
  if (rests_ == 0 ? values_.size() != fixed : values_.size() < fixed) return false;
  std::size_t at = 0;
  for (const Item& item : feature_.items) {
    if (item.kind == Item::Kind::rest) {
      at += values_.size() - fixed;
    } else if (!match_item(context, item, values_[at++])) {
      return false;
    }
  }
  return true;
}

void FeatureMatcher::collect_ways(Context& context) {
  ways_.clear();
  collect_from(context, 0, 0);
}

// False, which ends the search, at the first way if there is nothing to bind.
bool FeatureMatcher::collect_from(Context& context, std::size_t item, std::size_t value) {
  context.tick();
  for (; item < feature_.items.size() && feature_.items[item].kind != Item::Kind::rest; ++item, ++value) {
    if (value == values_.size() || !match_item(context, feature_.items[item], values_[value])) return true;
  }
  if (item < feature_.items.size()) {
    for (; value <= values_.size(); ++value) {
      if (!collect_from(context, item + 1, value)) return false;
    }
    return true;
  }
  if (value < values_.size()) return true;
  if (bound_.empty()) return false;
  context.tick(ways_.size());
  for (std::size_t way = 0; way < ways_.size(); way += bound_.size()) {
    const auto same = [&](Variable variable, const Term& term) {
      return context.same(context.variables[variable], term);
    };
    if (std::equal(bound_.begin(), bound_.end(), &ways_[way], same)) return true;
  }
  for (const Variable variable : bound_) ways_.push_back(context.variables[variable]);
  return true;
}

bool ShellFilter::decide(Context& context, storage::ShellId shell) const {
  return answers_.record(shell, std::ranges::all_of(features_, [&](const FeatureTest& feature) {
                           return FeatureMatcher(feature).accepts(context, Term::shell(shell));
                         }));
}

void ShellFilter::select(Context& context, const storage::Column& shells, std::uint32_t begin,
                         std::uint32_t end, storage::Numbers& selected) const {
  if (begin > end || end > shells.size()) storage::throw_damaged("a page points outside itself");
  selected.resize(end - begin);
  context.tick(selected.size() / 8);
  if (features_.empty()) return std::iota(selected.begin(), selected.end(), begin);
  // The indexes overwrite the shells that they have passed, and no branch depends on an answer.
  std::uint32_t* const out = selected.data();
  shells.unpack(begin, end, out);
  std::uint32_t count = 0;
  for (std::uint32_t i = 0, size = end - begin; i < size; ++i) {
    unsigned answer = answers_[out[i]];
    if (answer == Answers::unknown) [[unlikely]]
      answer = decide(context, out[i]) ? Answers::yes : Answers::no;
    out[count] = begin + i;
    count += answer >> 1U;
  }
  selected.resize(count);
}

}  // namespace proplet::engine
