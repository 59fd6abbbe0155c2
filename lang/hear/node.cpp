#include "lang/hear/node.hpp"

#include <algorithm>

#include "storage/text.hpp"

namespace proplet::hearing {

Symbol Symbols::intern(std::string_view text) {
  std::string key(text);
  if (base_ != nullptr) {
    if (const auto found = base_->symbols_.find(key); found != base_->symbols_.end()) return found->second;
  }
  const auto [entry, is_new] = symbols_.try_emplace(key, static_cast<Symbol>(first_ + texts_.size()));
  if (is_new) texts_.push_back(std::move(key));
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

std::optional<std::uint64_t> TermList::number() const {
  if (size() != 1 || (*this)[0].kind != Term::Kind::number) return std::nullopt;
  return (*this)[0].id;
}

void TermList::splice(std::size_t at, std::size_t removed, std::span<const Term> inserted) {
  if (at + removed == size()) {
    terms_.resize(first_ + at);
    terms_.insert(terms_.end(), inserted.begin(), inserted.end());
  } else if (at == 0) {
    first_ += removed;
    if (first_ < inserted.size()) {
      const std::size_t room = size() + inserted.size();
      terms_.insert(terms_.begin(), room, Term{});
      first_ += room;
    }
    first_ -= inserted.size();
    std::ranges::copy(inserted, terms_.begin() + first_);
  } else {
    auto* const place = terms_.erase(terms_.begin() + first_ + at, terms_.begin() + first_ + at + removed);
    terms_.insert(place, inserted.begin(), inserted.end());
  }
}

TermList& Node::list(Attribute attribute) {
  std::uint8_t& place = places[actual(attribute)];
  if (place == 0) {
    lists.emplace_back();
    place = static_cast<std::uint8_t>(lists.size());
  }
  return lists[place - 1];
}

TermList& Node::edit(Attribute attribute) {
  attribute = actual(attribute);
  if (std::ranges::find(order, attribute) == order.end())
    order.push_back(static_cast<std::uint8_t>(attribute));
  present.set(attribute);
  return list(attribute);
}

}  // namespace proplet::hearing
