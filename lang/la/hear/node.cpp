#include "lang/la/hear/node.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

#include "storage/base/text.hpp"

namespace proplet::hearing {
namespace {

constexpr std::size_t most_terms_of_a_spare = 256;

struct Spares {
  std::array<std::unique_ptr<Node>, 512> nodes{};
  std::size_t count = 0;
};
thread_local Spares spares;

}  // namespace

SharedNode shared_copy(const Node& node) {
  Spares& own = spares;
  std::unique_ptr<Node> copy;
  if (own.count == 0) {
    copy = std::make_unique<Node>(node);
  } else {
    copy = std::move(own.nodes[--own.count]);
    *copy = node;
  }
  copy->owners = 0;
  return copy.release();
}

void recycle(Node* node) noexcept {
  std::unique_ptr<Node> spare(node);
  Spares& own = spares;
  if (own.count < own.nodes.size() && node->lists.capacity() <= most_terms_of_a_spare)
    own.nodes[own.count++] = std::move(spare);
}

Symbol Symbols::intern(std::string_view text) {
  const absl::string_view key(text.data(), text.size());
  if (base_ != nullptr) {
    if (const auto found = base_->symbols_.find(key); found != base_->symbols_.end()) return found->second;
  }
  const auto [entry, is_new] = symbols_.try_emplace(key, static_cast<Symbol>(first_ + texts_.size()));
  if (is_new) texts_.emplace_back(text);
  return entry->second;
}

const std::string& Symbols::text(Symbol symbol) const {
  return symbol < first_ ? base_->texts_[symbol] : texts_[symbol - first_];
}

Term Term::of(std::string_view text, Symbols& symbols) {
  const std::optional<std::int64_t> value = text::parse_integer(text);
  if (value && *value >= 0 && std::to_string(*value) == text)
    return number(static_cast<std::uint64_t>(*value));
  return {.symbol = symbols.intern(text)};
}

void Lists::splice(Attribute attribute, std::size_t at, std::size_t removed, std::span<const Term> inserted) {
  // Up to this length, to shift a list is as good as constant time.
  constexpr std::size_t short_list = 8;
  const auto added = static_cast<std::uint32_t>(inserted.size());
  std::uint8_t& place = places_[attribute];
  if (place == 0) {
    if (added == 0) return;
    const auto begin = static_cast<std::uint32_t>(terms_.size());
    runs_.push_back({begin, begin, begin + added, begin + added});
    place = static_cast<std::uint8_t>(runs_.size());
    for (const Term& term : inserted) terms_.push_back(term);
    filled_[attribute] = true;
    return;
  }
  Run& run = runs_[place - 1];
  if (added == removed) {
    for (std::size_t i = 0; i < added; ++i) terms_[run.begin + at + i] = inserted[i];
    return;
  }
  const std::size_t after = run.end - run.begin - at - removed;
  const std::size_t size = at + added + after;
  const bool is_at_front = at == 0 && after > short_list;
  if (is_at_front && run.first + size <= run.end) {
    run.begin = static_cast<std::uint32_t>(run.end - size);
  } else if (!is_at_front && run.begin + size <= run.last) {
    Term* const gap = terms_.data() + run.begin + at;
    if (after > 0) std::memmove(gap + added, gap + removed, after * sizeof(Term));
    run.end = static_cast<std::uint32_t>(run.begin + size);
  } else {
    move_to_end(run, at, removed, added);
  }
  for (std::size_t i = 0; i < added; ++i) terms_[run.begin + at + i] = inserted[i];
  filled_[attribute] = size > 0;
}

/// Leaves a gap for the added values, and room at both ends in proportion to the length.
void Lists::move_to_end(Run& run, std::size_t at, std::size_t removed, std::size_t added) {
  const auto size = static_cast<std::uint32_t>(run.end - run.begin - removed + added);
  const auto first = static_cast<std::uint32_t>(terms_.size());
  const std::uint32_t begin = first + size / 8 * 4;
  const Run moved{first, begin, begin + size, begin + size + size / 2};
  terms_.resize(moved.last);
  Term* const terms = terms_.data();
  std::copy_n(terms + run.begin, at, terms + begin);
  std::copy(terms + run.begin + at + removed, terms + run.end, terms + begin + at + added);
  run = moved;
}

void Node::add_attribute(Attribute attribute) {
  attribute = actual(attribute);
  if (written[attribute]) return;
  order.push_back(static_cast<std::uint8_t>(attribute));
  written[attribute] = present[attribute] = true;
}

void Node::splice(Attribute attribute, std::size_t at, std::size_t removed, std::span<const Term> inserted) {
  add_attribute(attribute);
  may_have_holes |= std::ranges::any_of(inserted, &Term::is_hole);
  lists.splice(actual(attribute), at, removed, inserted);
}

}  // namespace proplet::hearing
