#include "storage/read/page_cache.hpp"

#include <utility>

namespace proplet::storage {

namespace {

void fetch_line(const char* at) {
  __builtin_prefetch(at);
  asm volatile("");  // GCC drops a loop that does nothing but prefetch
}

}  // namespace

void Generation::Table::put(std::uint64_t key, const CacheEntry* entry) {
  std::size_t at = home(key);
  while (cells[at].entry.load(std::memory_order_relaxed) != nullptr) at = (at + 1) & mask;
  cells[at].key = key;
  cells[at].searched = entry->searched;
  cells[at].entry.store(entry, std::memory_order_release);
  ++used;
}

void Generation::prefetch(Shelf shelf, std::uint64_t key) const {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t lines_of_entry = 3;
  const Cell* cell = cell_of(shelf, key);
  if (cell == nullptr) return;
  const auto* entry = reinterpret_cast<const char*>(cell->entry.load(std::memory_order_relaxed));
  for (std::size_t line = 0; line < lines_of_entry; ++line) fetch_line(entry + line * cache_line);
  for (std::size_t at = 0; at < cell->searched.size(); at += cache_line) fetch_line(&cell->searched[at]);
  if (!cell->searched.empty()) fetch_line(&cell->searched.back());
}

void Generation::add(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry) {
  constexpr std::size_t bookkeeping = 224;  // its cells, its reference count and the allocator's share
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

bool PageCache::admits(std::uint64_t bucket) {
  constexpr std::size_t always_kept = std::size_t{1} << 20U;
  constexpr std::size_t typical_page = 16384;
  const std::lock_guard lock(mutex_);
  if (!previous_ && current_->bytes_ < always_kept) return true;
  // What was read longer ago than the cache reaches back would be gone before its next use.
  if (read_once_.size() > budget_ / typical_page) read_once_.clear();
  return !read_once_.insert(bucket).second;
}

PageCache::Held PageCache::add_locked(Shelf shelf, std::uint64_t key,
                                      std::shared_ptr<const CacheEntry> entry) {
  if (current_->bytes_ > budget_ / 2) previous_ = std::exchange(current_, std::make_shared<Generation>());
  Held held{current_, entry.get()};
  current_->add(shelf, key, std::move(entry));
  return held;
}

}  // namespace proplet::storage
