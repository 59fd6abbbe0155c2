#include "lang/meaning/reference/mention.hpp"

#include <algorithm>

namespace proplet::reference {
namespace {

bool includes(const std::vector<Descriptor>& descriptors, const Descriptor& wanted) {
  return std::ranges::any_of(descriptors, [&](const Descriptor& one) {
    return wanted.is_particular ? one.idy == wanted.idy
                                : one.core == wanted.core && one.detail == wanted.detail;
  });
}

bool differ(const std::string& one, const std::string& other) {
  return !one.empty() && !other.empty() && one != other;
}

}  // namespace

bool overlap(const Referents& some, const Referents& others) {
  return std::ranges::find_first_of(some, others, &Referent::is) != some.end();
}

Fit fit(const Rules& rules, const Mention& later, const Mention& earlier) {
  const Roles& roles = rules.roles;
  const Description& wanted = later.description;
  const Description& given = earlier.description;
  if (earlier.is_group || ((later.sorts ^ earlier.sorts) & (roles.name | roles.plural)) != 0)
    return Fit::none;
  if ((later.sorts & roles.name) != 0) {
    // "Mrs. Smith" is neither Mr. Smith nor John Smith. Without a title, the parts alone decide.
    const bool has_title = !wanted.title.empty() || !given.title.empty();
    if (has_title && rules.are_opposed(later.sorts, earlier.sorts)) return Fit::contrary;
    if (differ(wanted.title, given.title)) return Fit::none;
    // A short form does not show whether the title suits its bearer.
    if (!wanted.title.empty() && given.title.empty() && earlier.is_anaphor) return Fit::none;
  } else {
    if (later.core != earlier.core || earlier.is_supposed) return Fit::none;
    const auto is_missed_classifier = [&](const Descriptor& one) {
      return one.is_classifier && !includes(wanted.descriptors, one);
    };
    const bool contrasts = differ(wanted.restriction, given.restriction) ||
                           std::ranges::any_of(given.descriptors, is_missed_classifier);
    if (contrasts && (earlier.sorts & roles.definite) != 0) return Fit::none;
  }
  if (!std::ranges::all_of(wanted.descriptors,
                           [&](const auto& one) { return includes(given.descriptors, one); }))
    return Fit::none;
  return wanted.descriptors.size() >= given.descriptors.size() ? Fit::exactly : Fit::partly;
}

std::vector<std::string_view> keys_of(const Rules& rules, const Mention& mention) {
  if ((mention.sorts & rules.roles.name) == 0) return {mention.core};
  std::vector<std::string_view> parts;
  parts.reserve(mention.description.descriptors.size());
  for (const Descriptor& part : mention.description.descriptors) parts.emplace_back(part.core);
  return parts;
}

}  // namespace proplet::reference
