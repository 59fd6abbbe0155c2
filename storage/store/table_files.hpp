#pragma once

// The sorted files in which RocksDB keeps the records.

#include "storage/store/database.hpp"

namespace proplet::storage {

/// Is told the share of the work done, on the calling thread. It may throw to stop the work.
using ShareDone = std::function<void(double)>;

/// About the bytes of all keys and values, before compression.
std::uint64_t record_bytes(const Database& database);

/// Reads every block of every file, those of overwritten records too.
void verify_table_files(
    const Database& database, const ShareDone& done,
    const std::function<void(const std::string& file, const std::string& cause)>& damaged);

/// While it lives, RocksDB starts no merge of its own, which could not be stopped and might come too early
/// to drop anything.
class ManualMerge {
 public:
  explicit ManualMerge(const Database& database);
  ManualMerge(const ManualMerge&) = delete;
  ManualMerge& operator=(const ManualMerge&) = delete;
  ~ManualMerge();

  /// Rewrites all files without the records that no view can see.
  void run(const ShareDone& done) const;

 private:
  const Database& database_;
};

}  // namespace proplet::storage
