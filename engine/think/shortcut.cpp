#include "engine/think/shortcut.hpp"

#include <algorithm>

namespace proplet::engine {
namespace {

/// 0 if the attribute has no bit, or may have values outside the links.
std::uint64_t bit_of(const Attribute& attribute) {
  if (attribute.source == Attribute::Source::head) return has_head;
  if (attribute.source == Attribute::Source::dep) return has_dep;
  const bool only_links =
      attribute.is_link() && (attribute.uses & (storage::in_shells | storage::in_own)) == 0;
  const bool has_bit = attribute.source == Attribute::Source::stored && attribute.id < attributes_with_bits;
  return only_links && has_bit ? std::uint64_t{1} << attribute.id : 0;
}

bool needs_a_value(const FeatureTest& feature) {
  return std::ranges::any_of(feature.items, [&](const Item& item) {
    return item.kind != Item::Kind::rest && (feature.whole || !item.negated);
  });
}

}  // namespace

std::uint64_t lists_needed(const std::vector<Step>& steps) {
  std::uint64_t needed = 0;
  for (const Step& step : steps) {
    const FeatureTest& feature = step.feature;
    if (step.kind != Step::Kind::match || feature.owner != 0 || feature.path != Path::none) continue;
    if (needs_a_value(feature)) needed |= bit_of(feature.attribute);
    if (feature.items.empty() && !feature.skips_marked && bit_of(feature.attribute) == has_head)
      needed |= has_no_head;
  }
  return needed;
}

std::optional<FollowShortcut> FollowShortcut::of(const ThinkRule& rule) {
  FollowShortcut shortcut;
  bool follows = false;
  for (const Step& step : rule.match.steps) {
    const FeatureTest& feature = step.feature;
    if (step.kind == Step::Kind::accept && (step.variable == 0 || step.variable == rule.next)) {
      const ShellFilter*& shells = step.variable == 0 ? shortcut.from_shells_ : shortcut.to_shells_;
      if (!step.shells->features().empty()) shells = step.shells.get();
    } else if (step.kind == Step::Kind::is_new) {
      shortcut.must_be_new_ = true;
    } else if (step.kind == Step::Kind::match && !follows && feature.owner == 0 &&
               feature.path == Path::none && !feature.skips_marked && bit_of(feature.attribute) != 0 &&
               feature.items.size() == 1 && feature.items.front().binds &&
               feature.items.front().variable == rule.next &&
               (!feature.whole || feature.attribute.source == Attribute::Source::head)) {
      follows = true;
      shortcut.source_ = feature.attribute.source;
      shortcut.attribute_ = feature.attribute.id;
    } else {
      return std::nullopt;
    }
  }
  if (!follows) return std::nullopt;
  return shortcut;
}

}  // namespace proplet::engine
