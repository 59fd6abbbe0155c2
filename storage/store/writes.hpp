#pragma once

#include "storage/store/database.hpp"

namespace proplet::storage {

/// Changes to one column family, in ascending order of keys, each key once.
class WriteStream {
 public:
  virtual ~WriteStream() = default;
  virtual void put(std::string_view key, std::string_view value) = 0;
  virtual void erase(std::string_view key) = 0;
  /// Must be called before the commit.
  virtual void finish() = 0;
};

/// The changes of one transaction, which reach the database atomically and durably at commit().
class Writes {
 public:
  virtual ~Writes() = default;
  /// No key may be in two streams.
  virtual std::unique_ptr<WriteStream> open(Family family) = 0;
  virtual void commit() = 0;
};

/// Through the write-ahead log. One thread at a time. A scratch database needs no durability.
std::unique_ptr<Writes> batch_writes(std::shared_ptr<Database> database, bool durable = true);
/// Through sorted files in the staging folder. Each stream may have its own thread. RocksDB rewrites
/// every file that it had to hide from a snapshot, so the files of a bank's first write are not hidden.
std::unique_ptr<Writes> file_writes(std::shared_ptr<Database> database, bool is_first_write);

}  // namespace proplet::storage
