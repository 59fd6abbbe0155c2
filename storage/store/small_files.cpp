#include "storage/store/small_files.hpp"

#include <algorithm>

namespace proplet::storage {
namespace {

using Files = std::span<const rocksdb::SstFileMetaData>;

/// The longest run at the front that is worth merging. Its largest file is at most as large as the others
/// together, so a byte is rewritten only each time that its file has doubled.
Files run_to_merge(Files files) {
  constexpr std::size_t fewest_files = 4;
  constexpr std::uint64_t trifle_bytes = std::uint64_t{64} << 10U;
  constexpr std::uint64_t most_bytes = std::uint64_t{64} << 20U;
  std::size_t length = 0;
  std::uint64_t total = 0;
  std::uint64_t largest = 0;
  for (std::size_t i = 0; i < files.size() && !files[i].being_compacted; ++i) {
    total += files[i].size;
    largest = std::max(largest, files[i].size);
    if (total > most_bytes) break;
    if (i + 1 >= fewest_files && (largest <= total / 2 || total <= trifle_bytes)) length = i + 1;
  }
  return files.first(length);
}

}  // namespace

void merge_small_files(rocksdb::DB& db, std::span<rocksdb::ColumnFamilyHandle* const> families) noexcept {
  rocksdb::CompactionOptions options;
  options.compression = rocksdb::kDisableCompressionOption;  // means that of the family
  for (rocksdb::ColumnFamilyHandle* family : families) {
    rocksdb::ColumnFamilyMetaData layout;
    db.GetColumnFamilyMetaData(family, &layout);
    // RocksDB empties level 0 by itself. In the others, files are listed in the order of their keys.
    for (const rocksdb::LevelMetaData& level : std::span(layout.levels).subspan(1)) {
      for (Files rest = level.files; !rest.empty();) {
        const Files run = run_to_merge(rest);
        rest = rest.subspan(std::max<std::size_t>(run.size(), 1));
        if (run.empty()) continue;
        std::vector<std::string> names;
        for (const rocksdb::SstFileMetaData& file : run) names.push_back(file.name);
        if (db.CompactFiles(options, family, names, level.level).IsIOError()) return;
      }
    }
  }
}

}  // namespace proplet::storage
