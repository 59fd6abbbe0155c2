#pragma once

#include <rocksdb/db.h>

#include <span>

namespace proplet::storage {

/// Joins small neighbouring files. RocksDB merges only files whose keys overlap, and those of one load after
/// another do not. A failure leaves the files as they were.
void merge_small_files(rocksdb::DB& db, std::span<rocksdb::ColumnFamilyHandle* const> families) noexcept;

}  // namespace proplet::storage
