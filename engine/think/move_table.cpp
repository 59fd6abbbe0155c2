#include "engine/think/move_table.hpp"

#include <algorithm>
#include <numeric>

namespace proplet::engine {
namespace {

using storage::LinkKind;
using storage::SentencePage;

// The lists in which a proplet has values, as bits: one for each of the first link attributes, and these.
constexpr std::uint64_t has_dep = std::uint64_t{1} << 61U;
constexpr std::uint64_t has_head = std::uint64_t{1} << 62U;
constexpr std::uint64_t has_no_head = std::uint64_t{1} << 63U;
constexpr storage::AttributeId attributes_with_bits = 60;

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

}  // namespace

MoveTable::MoveTable(const ThinkProgram& program) {
  if (program.rules.size() > most_rules) return;
  for (const ThinkRule& rule : program.rules) {
    const RuleSet bit = RuleSet{1} << rules_.size();
    const std::optional<Follow> follow = follow_of(rule);
    if (follow) decided_ |= bit;
    if (follow && follow->to_new_only) to_new_only_ |= bit;
    rules_.push_back({follow, lists_needed(rule.match.steps)});
  }
}

std::optional<MoveTable::Follow> MoveTable::follow_of(const ThinkRule& rule) {
  if (rule.once || !rule.marks.empty() || rule.output != rule.next) return std::nullopt;
  Follow follow;
  bool follows = false;
  for (const Step& step : rule.match.steps) {
    const FeatureTest& feature = step.feature;
    if (step.kind == Step::Kind::accept && (step.variable == 0 || step.variable == rule.next)) {
      const ShellFilter*& shells = step.variable == 0 ? follow.from_shells : follow.to_shells;
      if (!step.shells->features().empty()) shells = step.shells.get();
    } else if (step.kind == Step::Kind::is_new) {
      follow.to_new_only = true;
    } else if (step.kind == Step::Kind::match && !follows && feature.owner == 0 &&
               feature.path == Path::none && !feature.skips_marked && bit_of(feature.attribute) != 0 &&
               feature.items.size() == 1 && feature.items.front().binds &&
               feature.items.front().variable == rule.next &&
               (!feature.whole || feature.attribute.source == Attribute::Source::head)) {
      follows = true;
      follow.source = feature.attribute.source;
      follow.attribute = feature.attribute.id;
    } else {
      return std::nullopt;
    }
  }
  if (!follows) return std::nullopt;
  return follow;
}

void MoveTable::restart() {
  // A short table is sooner made again than a long one is reset, start after start.
  if (sentences_ > 1) size_ = 0;
  unspent_.assign(first_.begin(), first_.begin() + size_);
}

void MoveTable::cover(Context& context, const Term& proplet) {
  const SentencePage& page = proplet.page();
  const std::uint32_t sentence = page.sentence[proplet.index()];
  const storage::Slot begin = page.sentence_start[sentence];
  // A navigation that reads on gets twice as many sentences each time.
  const bool reads_on = size_ != 0 && begin == (page.first_prn() == page_ ? begin_ + size_ : 0);
  sentences_ = reads_on ? std::min<std::uint32_t>(2 * sentences_, 32) : 1;
  const storage::Slot end = page.sentence_start[std::min(sentence + sentences_, page.sentences())];
  if (proplet.index() < begin || proplet.index() >= end || end > page.size())
    storage::throw_damaged("a proplet is outside its sentence");
  page_ = 0;  // until the table is whole
  begin_ = begin;
  size_ = end - begin;
  context.tick(size_);
  unpack(page);

  first_.assign(size_, 0);
  doubtful_.assign(size_, 0);
  links_used_ = 1;
  for (auto rule = static_cast<std::uint32_t>(rules_.size()); rule-- > 0;) {
    if (rules_[rule].follow) {
      add_moves(context, rule);
      continue;
    }
    const std::uint64_t needs = rules_[rule].needs;
    for (std::size_t i = 0; i < lists_.size(); ++i)
      doubtful_[i] |= RuleSet{(needs & ~lists_[i]) == 0} << rule;
  }
  unspent_ = first_;
  page_ = page.first_prn();
}

void MoveTable::unpack(const SentencePage& page) {
  const auto take = [](const storage::Column& column, std::size_t begin, std::size_t end,
                       storage::Numbers& out) {
    if (begin > end || end > column.size()) storage::throw_damaged("a page points outside itself");
    out.resize(end - begin);
    column.unpack(begin, end, out.data());
  };
  const std::uint32_t size = size_;
  take(page.shell, begin_, begin_ + size, shell_);
  take(page.head, begin_, begin_ + size, head_);
  take(page.links_start, begin_, begin_ + size + 1, links_start_);
  take(page.link_attribute, links_start_.front(), links_start_.back(), link_attribute_);
  take(page.link_value, links_start_.front(), links_start_.back(), link_value_);

  // Each proplet adds one at its first link, so the running sum is the owner.
  const std::size_t links = link_value_.size();
  link_owner_.assign(links + 1, 0);
  for (std::uint32_t i = 1; i < size; ++i)
    ++link_owner_[std::min<std::size_t>(links_start_[i] - links_start_[0], links)];
  std::partial_sum(link_owner_.begin(), link_owner_.end(), link_owner_.begin());

  lists_.assign(size, 0);
  for (std::uint32_t i = 0; i < size; ++i) {
    const std::uint32_t head = i + head_[i];
    if (head >= size) storage::throw_damaged("a head is outside its sentence");
    lists_[i] |= head == i ? has_no_head : has_head;
    lists_[head] |= head == i ? 0 : has_dep;
  }
  for (std::size_t i = 0; i < links; ++i)
    lists_[link_owner_[i]] |= std::uint64_t{1} << std::min(link_attribute_[i], attributes_with_bits);
}

// Lists grow at the front, so rules and values are taken from last to first. Each candidate is written, and
// counts only if it is wanted: a branch on that could not be predicted.
void MoveTable::add_moves(Context& context, std::uint32_t rule) {
  const Follow follow = rules_[rule].follow.value_or(Follow());
  const std::uint32_t size = size_;
  const storage::Slot begin = begin_;
  links_.resize(std::max(links_.size(), links_used_ + link_value_.size() + size + 1));
  std::uint32_t used = links_used_;
  const auto offer = [&](std::uint32_t from, std::uint32_t to, bool wanted) __attribute__((always_inline)) {
    if (follow.from_shells != nullptr) wanted &= follow.from_shells->accepts(context, shell_[from]);
    if (follow.to_shells != nullptr) wanted &= follow.to_shells->accepts(context, shell_[to]);
    const std::uint32_t next = first_[from];
    links_[used] = {{rule, begin + to}, next};
    first_[from] = next + (used - next) * static_cast<std::uint32_t>(wanted);
    used += static_cast<std::uint32_t>(wanted);
  };
  if (follow.source == Attribute::Source::head) {
    for (std::uint32_t i = 0; i < size; ++i) offer(i, i + head_[i], head_[i] != 0);
  } else if (follow.source == Attribute::Source::dep) {
    for (std::uint32_t i = size; i-- > 0;) offer(i + head_[i], i, head_[i] != 0);
  } else {
    selected_.resize(link_value_.size());
    std::size_t count = 0;
    for (std::uint32_t i = 0; i < selected_.size(); ++i) {
      selected_[count] = i;
      count += static_cast<std::size_t>(link_attribute_[i] == follow.attribute);
    }
    while (count-- > 0) {
      const std::uint32_t from = link_owner_[selected_[count]];
      const std::uint32_t link = link_value_[selected_[count]];
      const LinkKind kind = SentencePage::kind_of(link);
      const std::uint32_t to =
          from + SentencePage::operand_of(link) * static_cast<std::uint32_t>(kind == LinkKind::near);
      if (to >= size) storage::throw_damaged("a link is outside its sentence");
      doubtful_[from] |= RuleSet{kind == LinkKind::far} << rule;
      offer(from, to, kind == LinkKind::near);
    }
  }
  links_used_ = used;
}

}  // namespace proplet::engine
