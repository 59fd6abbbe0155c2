#pragma once

#include "engine/match/trail.hpp"
#include "engine/plan/think_program.hpp"

namespace proplet::engine {

/// Which of its lists a proplet has values in, as bits: one for each of the first link attributes, and
/// these.
inline constexpr std::uint64_t has_dep = std::uint64_t{1} << 61U;
inline constexpr std::uint64_t has_head = std::uint64_t{1} << 62U;
inline constexpr std::uint64_t has_no_head = std::uint64_t{1} << 63U;
inline constexpr storage::AttributeId attributes_with_bits = 60;

inline std::uint64_t lists_of(const Term& proplet) {
  const storage::SentencePage& page = proplet.page();
  const storage::Slot slot = proplet.index();
  std::uint64_t lists =
      (page.head[slot] != 0 ? has_head : has_no_head) | (page.first_dep[slot] != 0 ? has_dep : 0);
  for (std::uint32_t i = page.links_start[slot], end = page.links_start[slot + 1]; i < end; ++i) {
    lists |= std::uint64_t{1} << std::min(page.link_attribute[i], attributes_with_bits);
  }
  return lists;
}

/// The bits without which the steps cannot match, so that most rules are ruled out by one test.
std::uint64_t lists_needed(const std::vector<Step>& steps);

/// The commonest chain of steps, fused into one loop: test a shell, follow a link within the sentence,
/// and take the first target that has the right shell and, if asked, is new.
class FollowShortcut {
 public:
  enum class Outcome { found, none, unsure };

  /// None if the rule does anything else.
  static std::optional<FollowShortcut> of(const ThinkRule& rule);

  [[gnu::always_inline]] Outcome find(Context& context, const Term& from, Term& found) const {
    const storage::SentencePage& page = from.page();
    storage::Slot slot = from.index();
    if (from_shells_ != nullptr && !from_shells_->accepts(context, page.shell[slot])) return Outcome::none;
    const auto takes = [&](storage::Slot target) {
      found = from.at(target);
      return !(must_be_new_ && context.trail->is_activated(found)) &&
             (to_shells_ == nullptr || to_shells_->accepts(context, page.shell[target]));
    };
    if (source_ == Attribute::Source::head)
      return page.head[slot] != 0 && takes(slot + page.head[slot]) ? Outcome::found : Outcome::none;
    if (source_ == Attribute::Source::dep) {
      for (std::uint32_t distance = page.first_dep[slot]; distance != 0; distance = page.next_dep[slot]) {
        if (takes(slot += distance)) return Outcome::found;
        context.tick();
      }
      return Outcome::none;
    }
    for (std::uint32_t i = page.links_start[slot], end = page.links_start[slot + 1]; i < end; ++i) {
      if (page.link_attribute[i] != attribute_) continue;
      const std::uint32_t link = page.link_value[i];
      const storage::LinkKind kind = storage::SentencePage::kind_of(link);
      if (kind == storage::LinkKind::far) return Outcome::unsure;
      if (kind == storage::LinkKind::near && takes(slot + storage::SentencePage::operand_of(link)))
        return Outcome::found;
    }
    return Outcome::none;
  }

 private:
  const ShellFilter* from_shells_ = nullptr;
  const ShellFilter* to_shells_ = nullptr;
  Attribute::Source source_ = Attribute::Source::stored;
  storage::AttributeId attribute_ = 0;
  bool must_be_new_ = false;
};

}  // namespace proplet::engine
