#pragma once

#include "engine/match/attribute.hpp"
#include "engine/match/value_test.hpp"

namespace proplet::engine {

struct Item {
  enum class Kind { constants, variable, any, rest };
  Kind kind = Kind::any;
  bool negated = false;
  std::shared_ptr<const ValueTest> test{};
  Variable variable = 0;
  bool by_text = false;  // the variable stands for a value, so a link counts as its core value
  bool binds = false;    // the plan has not bound the variable before this item
};

/// One feature of a pattern: what the proplet in `owner` must have.
struct FeatureTest {
  Variable owner = 0;
  Attribute attribute;
  Path path = Path::none;
  bool whole = false;  // the items describe the whole list; else the one item asks for some value
  std::vector<Item> items{};
  bool skips_marked = false;  // the items see only the values that the navigation has not marked

  [[nodiscard]] std::vector<Variable> variables() const;
  /// Those of them that stand for the very proplet that a link points at, if this is a link.
  [[nodiscard]] std::vector<Variable> targets() const;
  [[nodiscard]] bool has_variables() const;
  /// A member record is enough to decide it.
  [[nodiscard]] bool works_on_members() const;
};

/// Matches one feature, for one thread. Queries and think rules share it.
class FeatureMatcher {
 public:
  explicit FeatureMatcher(const FeatureTest& feature);

  /// Calls `found` for each different way to bind the variables, until it returns false; then the result
  /// is false. With nothing to bind, that is once or never.
  template <class Found>
  bool match(Context& context, const Term& proplet, Found found) {
    values_.clear();
    if (feature_.path == Path::none) {
      read_values(context, proplet, feature_.attribute, values_);
    } else {
      read_path(context, proplet, feature_.attribute, feature_.path, values_);
    }
    context.tick(values_.size() + 1);
    if (feature_.skips_marked) drop_marked(context, proplet);
    if (bound_.empty()) return !holds(context) || found();
    if (!feature_.whole) return bind_each(context, found);
    if (rests_ < 2) return !match_in_place(context) || found();
    collect_ways(context);
    for (std::size_t way = 0; way < ways_.size(); way += bound_.size()) {
      for (std::size_t i = 0; i < bound_.size(); ++i) context.variables[bound_[i]] = ways_[way + i];
      if (!found()) return false;
    }
    return true;
  }

  bool accepts(Context& context, const Term& proplet) {
    return !match(context, proplet, [] { return false; });
  }

 private:
  template <class Found>
  bool bind_each(Context& context, Found& found) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const Term& value = values_[i];
      if (value.is(Term::Type::gap) || (i > 0 && may_repeat(context, value) && is_repeat(context, i)))
        continue;
      context.variables[bound_.front()] = as_meant(context, feature_.items.front(), value);
      if (!found()) return false;
    }
    return true;
  }
  [[nodiscard]] bool may_repeat(const Context& context, const Term& value) const {
    return !value.is_proplet() || (feature_.path == Path::none && context.reader->catalog().tangled_links);
  }
  bool is_repeat(Context& context, std::size_t index) const;
  static Term as_meant(const Context& context, const Item& item, const Term& value) {
    return item.by_text && value.is_proplet() ? Term::symbol(context.symbol_of(value)) : value;
  }

  void drop_marked(const Context& context, const Term& proplet);
  bool holds(Context& context);
  static bool match_item(Context& context, const Item& item, const Term& value);
  bool match_in_place(Context& context) const;
  void collect_ways(Context& context);
  bool collect_from(Context& context, std::size_t item, std::size_t value);

  const FeatureTest& feature_;
  std::vector<Variable> bound_;
  std::size_t rests_ = 0;
  Terms values_;
  Terms ways_;  // the values of bound_, way after way
};

/// The features of one pattern that its shell decides, tried once for each shell. Safe from many threads.
class ShellFilter {
 public:
  ShellFilter(storage::Reader& reader, std::vector<FeatureTest> features)
      : features_(std::move(features)), answers_(features_.empty() ? 0 : reader.checked_shell_count()) {}

  [[nodiscard]] const std::vector<FeatureTest>& features() const { return features_; }

  bool accepts(Context& context, storage::ShellId shell) const {
    if (features_.empty()) return true;
    const std::uint8_t answer = answers_[shell];
    return answer == Answers::unknown ? decide(context, shell) : answer == Answers::yes;
  }
  /// Sets `selected` to the indexes from `begin` to `end` whose shell it accepts.
  void select(Context& context, const storage::Column& shells, std::uint32_t begin, std::uint32_t end,
              storage::Numbers& selected) const;

 private:
  bool decide(Context& context, storage::ShellId shell) const;

  std::vector<FeatureTest> features_;
  Answers answers_;
};

}  // namespace proplet::engine
