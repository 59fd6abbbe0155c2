#include "lang/lag/matcher.hpp"

#include <absl/functional/function_ref.h>
#include <re2/re2.h>

#include <algorithm>
#include <span>

namespace proplet::grammar {
namespace {

bool contains(const std::vector<std::string>& texts, const std::string& text) {
  return std::ranges::find(texts, text) != texts.end();
}

/// Backtracks: each step calls `then` for each way in which it matches, until that returns true.
class Matcher {
 public:
  using Then = absl::FunctionRef<bool()>;

  Matcher(const Condition& condition, Content& content, Reach reach, Bindings& bindings,
          const CancelToken& cancel)
      : condition_(condition), content_(content), reach_(reach), bindings_(bindings), cancel_(cancel) {}

  bool match_from(std::size_t index) {
    if (index < condition_.patterns.size()) {
      return match_pattern(condition_.patterns[index], [&] { return match_from(index + 1); });
    }
    return all_agree() && std::ranges::none_of(condition_.absent, [&](const Pattern& pattern) {
             bool is_there = false;
             // Failing in any case leaves the pattern's own variables free.
             match_pattern(pattern, [&] {
               is_there = is_there || all_agree();
               return false;
             });
             return is_there;
           });
  }

  bool match_proplet(const Pattern& pattern, Concept& item, Then then) {
    const auto is_in_order = [&](const Pattern::Order& order) {
      const Value* other = only_value(order.variable);
      const std::uint32_t own = item.proplet->wrn;
      return other != nullptr && (order.is_before ? own < other->target.wrn : own > other->target.wrn);
    };
    return may_match(pattern, item) && match_lists(pattern.lists, item, [&] {
             return std::ranges::all_of(pattern.orders, is_in_order) && then();
           });
  }

 private:
  [[nodiscard]] const Value* only_value(std::size_t variable) const {
    const std::optional<Values>& values = bindings_[variable];
    return values && values->size() == 1 ? &values->front().value : nullptr;
  }

  [[nodiscard]] bool all_agree() const {
    for (std::size_t i = 0; i < condition_.variables.size(); ++i) {
      for (const Variable::Agreement& agreement : condition_.variables[i].agreements) {
        const Value* value = only_value(i);
        const Value* other = only_value(agreement.other);
        if (value == nullptr || other == nullptr || !contains(agreement.values, value->text)) continue;
        if (!contains(agreement.other_values, other->text)) return false;
      }
    }
    return true;
  }

  bool match_pattern(const Pattern& pattern, Then then) {
    if (const Value* self = pattern.self ? only_value(*pattern.self) : nullptr) {
      Concept* linked = content_.find(self->target);
      return linked != nullptr && (linked->activated || reach_ == Reach::linked) &&
             match_proplet(pattern, *linked, then);
    }
    const std::span<Concept* const> candidates = content_.activated();
    return std::any_of(candidates.rbegin(), candidates.rend(),
                       [&](Concept* candidate) { return match_proplet(pattern, *candidate, then); });
  }

  bool match_lists(std::span<const ListPattern> lists, Concept& owner, Then then) {
    cancel_.throw_if_cancelled();
    if (lists.empty()) return then();
    const ListPattern& list = lists.front();
    const Values values = owner.values(list.attribute);
    const auto go_on = [&] { return match_lists(lists.subspan(1), owner, then); };
    if (list.test == ListPattern::Test::whole) return match_items(list.items, values, go_on);
    const Item& item = list.items.front();
    for (const MarkedValue& value : values) {
      if (!accepts(item, value)) continue;
      if (list.test == ListPattern::Test::lacks) return false;
      if (item.kind != Item::Kind::variable) return go_on();
      if (bind(item, {&value, 1}, go_on)) return true;
    }
    return list.test == ListPattern::Test::lacks && go_on();
  }

  bool match_items(std::span<const Item> items, Values values, Then then) {
    if (items.empty()) return values.empty() && then();
    const Item& item = items.front();
    const auto take = [&](std::size_t count) {
      return bind(item, values.first(count),
                  [&] { return match_items(items.subspan(1), values.subspan(count), then); });
    };
    if (item.kind != Item::Kind::sequence && item.kind != Item::Kind::ellipsis) {
      return !values.empty() && accepts(item, values.front()) && take(1);
    }
    cancel_.throw_if_cancelled();
    const bool takes_any = item.kind == Item::Kind::ellipsis && item.marking == Item::Marking::either;
    std::size_t most = takes_any ? values.size() : 0;
    while (most < values.size() && accepts(item, values[most])) ++most;
    if (items.size() == 1) return most == values.size() && take(most);
    for (std::size_t step = 0; step <= most; ++step) {
      if (take(item.kind == Item::Kind::sequence ? most - step : step)) return true;
    }
    return false;
  }

  [[nodiscard]] bool accepts(const Item& item, const MarkedValue& candidate) const {
    if (item.marking != Item::Marking::either && candidate.marked != (item.marking == Item::Marking::marked))
      return false;
    if (item.kind == Item::Kind::any || item.kind == Item::Kind::ellipsis) return true;
    const Value& value = candidate.value;
    if (item.kind == Item::Kind::constant) {
      const auto fits = [&](const Regex& regex) { return RE2::FullMatch(value.text, *regex); };
      const bool is_named = value.kind == Value::Kind::gap
                                ? item.gap
                                : contains(item.texts, value.text) || std::ranges::any_of(item.regexes, fits);
      return is_named != item.negated;
    }
    if (value.kind == Value::Kind::gap && item.kind == Item::Kind::variable) return false;
    const std::vector<std::string>& allowed = condition_.variables[item.variable].allowed;
    return allowed.empty() || contains(allowed, value.text);
  }

  bool bind(const Item& item, Values values, Then then) {
    if (item.kind != Item::Kind::variable && item.kind != Item::Kind::sequence) return then();
    std::optional<Values>& binding = bindings_[item.variable];
    if (binding)
      return std::ranges::equal(*binding, values, is_same, &MarkedValue::value, &MarkedValue::value) &&
             then();
    binding = values;
    if (then()) return true;
    binding.reset();
    return false;
  }

  const Condition& condition_;
  Content& content_;
  Reach reach_;
  Bindings& bindings_;
  const CancelToken& cancel_;
};

}  // namespace

bool is_same(const Value& a, const Value& b) {
  return a.kind == Value::Kind::link && b.kind == Value::Kind::link ? a.target == b.target : a.text == b.text;
}

bool match(const Condition& condition, Content& content, Reach reach, Bindings& bindings,
           const CancelToken& cancel, Concept* first) {
  bindings.resize(condition.variables.size());
  Matcher matcher(condition, content, reach, bindings, cancel);
  if (first == nullptr || condition.patterns.empty()) return matcher.match_from(0);
  return matcher.match_proplet(condition.patterns.front(), *first, [&] { return matcher.match_from(1); });
}

}  // namespace proplet::grammar
