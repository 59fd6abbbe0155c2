#include "storage/read/page_cache.hpp"

#include <utility>

namespace proplet::storage {

void Generation::Table::put(std::uint64_t key, const CacheEntry* entry) {
  std::size_t at = home(key);
  while (cells[at].entry.load(std::memory_order_relaxed) != nullptr) at = (at + 1) & mask;
  cells[at].key = key;
  cells[at].entry.store(entry, std::memory_order_release);
  ++used;
}

void Generation::add(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry) {
  constexpr std::size_t bookkeeping = 160;  // its cells, its reference count and the allocator's share
  std::atomic<Table*>& published = tables_[static_cast<std::size_t>(shelf)];
  Table* table = published.load(std::memory_order_relaxed);
  if (table == nullptr || table->used * 2 > table->mask) {
    Table& grown =
        *all_tables_.emplace_back(std::make_unique<Table>(table == nullptr ? 16 : table->cells.size() * 2));
    for (std::size_t at = 0; table != nullptr && at <= table->mask; ++at) {
      const CacheEntry* kept = table->cells[at].entry.load(std::memory_order_relaxed);
      if (kept != nullptr) grown.put(table->cells[at].key, kept);
    }
    table = &grown;
    published.store(table, std::memory_order_release);
  }
  bytes_ += entry->bytes + bookkeeping;
  table->put(key, entries_.emplace_back(std::move(entry)).get());
}

std::shared_ptr<const Generation> PageCache::current() const {
  const std::lock_guard lock(mutex_);
  return current_;
}

PageCache::Held PageCache::find(Shelf shelf, std::uint64_t key) {
  const std::lock_guard lock(mutex_);
  if (const CacheEntry* entry = current_->find(shelf, key)) return {current_, entry};
  const CacheEntry* old = previous_ ? previous_->find(shelf, key) : nullptr;
  return old == nullptr ? Held{} : add_locked(shelf, key, old->shared_from_this());
}

PageCache::Held PageCache::add(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry) {
  const std::lock_guard lock(mutex_);
  if (const CacheEntry* earlier = current_->find(shelf, key)) return {current_, earlier};
  return add_locked(shelf, key, std::move(entry));
}

PageCache::Held PageCache::add_locked(Shelf shelf, std::uint64_t key,
                                      std::shared_ptr<const CacheEntry> entry) {
  if (current_->bytes_ > budget_ / 2) previous_ = std::exchange(current_, std::make_shared<Generation>());
  Held held{current_, entry.get()};
  current_->add(shelf, key, std::move(entry));
  return held;
}

}  // namespace proplet::storage
