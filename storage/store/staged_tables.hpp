#pragma once

#include <memory>
#include <string>

namespace rocksdb {
class FileSystem;
}

namespace proplet::storage {

/// To ingest a table, RocksDB 7.8 reads its first and last key without looking for errors: after a failed
/// read it drops the table's records, or aborts. This file system reads both ends of a table in `folder`
/// when the file is opened, where RocksDB does heed an error.
std::shared_ptr<rocksdb::FileSystem> with_table_ends_preloaded(
    const std::shared_ptr<rocksdb::FileSystem>& files, std::string folder);

}  // namespace proplet::storage
