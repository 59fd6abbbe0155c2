// The proplets that are being said, and how patterns match them.

#include "lang/la/speak/content.hpp"

#include <absl/functional/function_ref.h>
#include <re2/re2.h>

#include <algorithm>
#include <span>

namespace proplet::speaking {
namespace {

using Values = std::span<const MarkedValue>;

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
             match_lists(pattern.lists, *linked, then);
    }
    const std::span<Concept* const> candidates = content_.activated(pattern.kind);
    return std::any_of(candidates.rbegin(), candidates.rend(),
                       [&](Concept* candidate) { return match_lists(pattern.lists, *candidate, then); });
  }

  bool match_lists(std::span<const ListPattern> lists, Concept& owner, Then then) {
    cancel_.throw_if_cancelled();
    if (lists.empty()) return then();
    return match_items(lists.front().items, owner.values(lists.front().attribute),
                       [&] { return match_lists(lists.subspan(1), owner, then); });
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
      if (value.kind == Value::Kind::gap) return item.gap;
      return contains(item.texts, value.text) || std::ranges::any_of(item.regexes, [&](const Regex& regex) {
               return RE2::FullMatch(value.text, *regex);
             });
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
           const CancelToken& cancel) {
  bindings.resize(condition.variables.size());
  return Matcher(condition, content, reach, bindings, cancel).match_from(0);
}

std::span<MarkedValue> Concept::values(std::string_view attribute) {
  if (attribute == "core") return lists.front().second;
  for (auto& [name, list] : lists) {
    if (name == attribute) return list;
  }
  return {};
}

Content::Content(const Sentence& sentence) {
  concepts_.reserve(sentence.proplets.size());
  for (const Proplet& proplet : sentence.proplets) {
    auto& lists = concepts_.emplace_back(Concept{&proplet}).lists;
    const auto add = [&](std::string_view attribute, std::span<const Value> values) {
      std::vector<MarkedValue>& list = lists.emplace_back(attribute, std::vector<MarkedValue>()).second;
      for (const Value& value : values) list.push_back({value});
    };
    add(proplet.kind, std::array{Value::link(proplet.core, proplet.address())});
    for (const Feature& feature : proplet.features) {
      if (feature.attribute != "sur") add(feature.attribute, feature.values);
    }
    for (const std::string_view built_in : {"prn", "subject", "kind", "area", "mode"})
      add(built_in, values_of(proplet, built_in, sentence));
  }
}

Concept* Content::find(Address address) {
  const auto found = std::ranges::lower_bound(concepts_, address.wrn, {},
                                              [](const Concept& item) { return item.proplet->wrn; });
  return found != concepts_.end() && found->proplet->address() == address ? &*found : nullptr;
}

void Content::activate(Concept& item) {
  if (std::exchange(item.activated, true)) return;
  activated_[""].push_back(&item);
  activated_[item.proplet->kind].push_back(&item);
}

}  // namespace proplet::speaking
