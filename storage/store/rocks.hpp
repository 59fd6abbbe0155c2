#pragma once

// RocksDB's own types, for the few files that call it.

#include <rocksdb/db.h>

#include <array>
#include <atomic>

#include "storage/store/database.hpp"

namespace proplet::storage {

struct Database::Parts {
  std::shared_ptr<rocksdb::Env> own_env;
  rocksdb::Env* env = nullptr;
  rocksdb::DBOptions options;
  std::vector<rocksdb::ColumnFamilyDescriptor> descriptors;
  std::atomic<bool> failed{false};
  std::unique_ptr<rocksdb::DB> db;
  std::vector<rocksdb::ColumnFamilyHandle*> handles;

  [[nodiscard]] rocksdb::ColumnFamilyHandle* handle(Family family) const {
    return handles[static_cast<std::size_t>(family)];
  }
};

/// RocksDB's default environment, with these two parts in place of its own.
std::shared_ptr<rocksdb::Env> make_env(std::shared_ptr<rocksdb::FileSystem> files,
                                       std::shared_ptr<rocksdb::SystemClock> clock);

/// Throws a failed status as a corrupt or an io error. `action` is such as "read" or "write".
void check(const rocksdb::Status& status, std::string_view action, const std::string& path);

}  // namespace proplet::storage
