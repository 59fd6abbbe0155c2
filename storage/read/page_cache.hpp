#pragma once

#include <absl/container/flat_hash_set.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

namespace proplet::storage {

enum class Shelf : std::uint8_t { sentences, notes, lines, members, texts, symbols, shells, documents };

struct CacheEntry : std::enable_shared_from_this<CacheEntry> {
  virtual ~CacheEntry() = default;
  std::size_t bytes = 0;
  std::string_view searched;  // the part of it that a search will read, if it lies apart from the entry
};

/// Pages that live and die together. Looking one up takes no lock and counts no reference: a reader
/// holds the whole generation instead.
class Generation {
 public:
  [[nodiscard]] const CacheEntry* find(Shelf shelf, std::uint64_t key) const {
    const Cell* cell = cell_of(shelf, key);
    return cell == nullptr ? nullptr : cell->entry.load(std::memory_order_relaxed);
  }
  /// Asks memory for an entry and for its searched part at once. Read in turn, each would be a wait.
  void prefetch(Shelf shelf, std::uint64_t key) const;

 private:
  friend class PageCache;
  struct Cell {
    std::uint64_t key = 0;
    std::atomic<const CacheEntry*> entry{nullptr};
    std::string_view searched;
  };
  struct Table {
    explicit Table(std::size_t capacity) : cells(capacity), mask(capacity - 1) {}
    [[nodiscard]] std::size_t home(std::uint64_t key) const {
      return (key * 0x9E3779B97F4A7C15U >> 32U) & mask;
    }
    void put(std::uint64_t key, const CacheEntry* entry);
    std::vector<Cell> cells;
    std::size_t mask;
    std::size_t used = 0;
  };

  [[nodiscard]] const Cell* cell_of(Shelf shelf, std::uint64_t key) const {
    const Table* table = tables_[static_cast<std::size_t>(shelf)].load(std::memory_order_acquire);
    if (table == nullptr) return nullptr;
    for (std::size_t at = table->home(key);; at = (at + 1) & table->mask) {
      const Cell& cell = table->cells[at];
      if (cell.entry.load(std::memory_order_acquire) == nullptr) return nullptr;
      if (cell.key == key) return &cell;
    }
  }
  void add(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry);

  std::array<std::atomic<Table*>, 8> tables_{};
  std::vector<std::unique_ptr<Table>> all_tables_;  // a reader may still be in an outgrown one
  std::vector<std::shared_ptr<const CacheEntry>> entries_;
  std::size_t bytes_ = 0;
};

/// A bounded cache of verified pages. When the current generation has taken half of the budget it becomes
/// the previous one, and what is not asked for again before the next such turn is dropped.
class PageCache {
 public:
  struct Held {
    std::shared_ptr<const Generation> generation;
    const CacheEntry* entry = nullptr;
  };

  explicit PageCache(std::size_t budget) : budget_(budget) {}

  [[nodiscard]] std::shared_ptr<const Generation> current() const;
  /// Looks in both generations. The entry is null if neither has it.
  Held find(Shelf shelf, std::uint64_t key);
  /// If another thread was quicker, its entry is the one returned.
  Held add(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry);
  /// Whether a page of sentences, just read, is worth keeping. Once the cache has some size, only one that
  /// has been read before is: filling fresh memory costs a single pass more than the reading itself.
  bool admits(std::uint64_t bucket);

 private:
  Held add_locked(Shelf shelf, std::uint64_t key, std::shared_ptr<const CacheEntry> entry);

  std::size_t budget_;
  mutable std::mutex mutex_;
  std::shared_ptr<Generation> current_ = std::make_shared<Generation>();
  std::shared_ptr<Generation> previous_;
  absl::flat_hash_set<std::uint64_t> read_once_;  // buckets
};

}  // namespace proplet::storage
