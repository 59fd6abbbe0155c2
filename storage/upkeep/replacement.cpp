#include "storage/upkeep/replacement.hpp"

#include <utility>

namespace proplet::storage {

bool Replacement::has_old_key() {
  constexpr std::size_t keys_at_once = 4096;
  if (old_keys_.empty() && unread_) {
    const std::string from = std::move(*unread_);
    unread_.reset();
    old_.scan(family_, from, [&](std::string_view key, std::string_view /*value*/) {
      if (old_keys_.size() < keys_at_once) {
        old_keys_.emplace_back(key);
      } else {
        unread_ = key;
      }
      return !unread_;
    });
  }
  return !old_keys_.empty();
}

void Replacement::put(std::string_view key, std::string_view value) {
  for (; has_old_key() && old_keys_.front() <= key; old_keys_.pop_front()) {
    if (old_keys_.front() != key) out_->erase(old_keys_.front());
  }
  out_->put(key, value);
}

void Replacement::finish() {
  for (; has_old_key(); old_keys_.pop_front()) out_->erase(old_keys_.front());
  out_->finish();
}

}  // namespace proplet::storage
