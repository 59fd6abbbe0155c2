#include "lang/lag/content.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proplet::grammar {

Concept::Concept(const Proplet& original, const Sentence& sentence) : proplet(&original) {
  constexpr std::array<std::string_view, 5> built_in = {"prn", "subject", "kind", "area", "mode"};
  lists_.reserve(1 + original.features.size() + built_in.size());
  lists_.emplace_back(original.kind, std::vector<MarkedValue>());
  set("core", std::array{Value::link(original.core, original.address())});
  for (const Feature& feature : original.features) set(feature.attribute, feature.values);
  for (const std::string_view attribute : built_in) set(attribute, values_of(original, attribute, sentence));
}

std::span<MarkedValue> Concept::values(std::string_view attribute) {
  if (attribute == "core") return lists_.front().second;
  for (auto& [name, list] : lists_) {
    // Most names differ in their first letter, which saves a call of memcmp.
    if (name.size() == attribute.size() && (name.empty() || name[0] == attribute[0]) && name == attribute)
      return list;
  }
  return {};
}

void Concept::set(std::string_view attribute, std::span<const Value> values) {
  auto found = attribute == "core"
                   ? lists_.begin()
                   : std::ranges::find(lists_, attribute, [](const auto& list) { return list.first; });
  if (found == lists_.end()) found = lists_.emplace(found, attribute, std::vector<MarkedValue>());
  found->second.clear();
  for (const Value& value : values) {
    found->second.push_back({value});
    sieve_.set(sieve_bit(found->first, value.text));
    if (found == lists_.begin()) sieve_.set(sieve_bit("core", value.text));
  }
}

void Concept::set_kind(std::string_view kind) {
  lists_.front().first = kind;
  sieve_.set(sieve_bit(kind, core().text));
  set("kind", std::array{Value::plain(std::string(kind))});
}

Content::Content(const Sentence& sentence) {
  concepts_.reserve(sentence.proplets.size());
  for (const Proplet& proplet : sentence.proplets) concepts_.emplace_back(proplet, sentence);
}

Concept* Content::find(Address address) {
  const auto found = std::ranges::lower_bound(concepts_, address.wrn, {},
                                              [](const Concept& item) { return item.proplet->wrn; });
  return found != concepts_.end() && found->proplet->address() == address ? &*found : nullptr;
}

void Content::activate(Concept& item) {
  if (!std::exchange(item.activated, true)) activated_.push_back(&item);
}

void Content::deactivate(Concept& item) {
  if (std::exchange(item.activated, false)) std::erase(activated_, &item);
}

}  // namespace proplet::grammar
