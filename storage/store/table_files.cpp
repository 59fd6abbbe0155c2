#include "storage/store/table_files.hpp"

#include <rocksdb/sst_file_reader.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <span>

#include "storage/store/rocks.hpp"

namespace proplet::storage {
namespace {

/// A writer on the same handle may merge files away. A database that is only read refuses both calls.
class KeptFiles {
 public:
  explicit KeptFiles(rocksdb::DB& db) : db_(db), kept_(db.DisableFileDeletions().ok()) {}
  KeptFiles(const KeptFiles&) = delete;
  KeptFiles& operator=(const KeptFiles&) = delete;
  ~KeptFiles() {
    if (kept_) db_.EnableFileDeletions(/*force=*/false).PermitUncheckedError();
  }

 private:
  rocksdb::DB& db_;
  bool kept_;
};

void allow_own_merges(const Database& database, bool allowed) {
  for (rocksdb::ColumnFamilyHandle* family : database.parts().handles) {
    // Only noting the option in a file can fail, and no one reads that.
    database.parts()
        .db->SetOptions(family, {{"disable_auto_compactions", allowed ? "false" : "true"}})
        .PermitUncheckedError();
  }
}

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

double share(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole + 1);
}

}  // namespace

std::uint64_t record_bytes(const Database& database) {
  const Database::Parts& parts = database.parts();
  std::uint64_t bytes = 0;
  parts.db->GetAggregatedIntProperty(rocksdb::DB::Properties::kCurSizeAllMemTables, &bytes);
  for (rocksdb::ColumnFamilyHandle* family : parts.handles) {
    rocksdb::TablePropertiesCollection files;
    // Whoever reads the records will meet the same failure.
    parts.db->GetPropertiesOfAllTables(family, &files).PermitUncheckedError();
    for (const auto& file : files) bytes += file.second->raw_key_size + file.second->raw_value_size;
  }
  return bytes;
}

void verify_table_files(const Database& database, const ShareDone& done,
                        const std::function<void(const std::string&, const std::string&)>& damaged) {
  const Database::Parts& parts = database.parts();
  const KeptFiles kept(*parts.db);
  std::vector<rocksdb::LiveFileMetaData> files;
  parts.db->GetLiveFilesMetaData(&files);
  std::ranges::sort(files, {}, &rocksdb::LiveFileMetaData::file_number);
  std::uint64_t total = 0;
  for (const rocksdb::LiveFileMetaData& file : files) total += file.size;

  rocksdb::Options options;
  options.env = parts.env;
  std::uint64_t verified = 0;
  for (const rocksdb::LiveFileMetaData& file : files) {
    done(share(verified, total));
    rocksdb::SstFileReader reader(options);
    rocksdb::Status status = reader.Open(database.path() + '/' + file.relative_filename);
    if (status.ok()) status = reader.VerifyChecksum();
    if (status.IsIOError() && !status.IsPathNotFound()) check(status, "read", database.path());
    if (!status.ok()) damaged(file.relative_filename, status.ToString());
    verified += file.size;
  }
}

void merge_small_files(const Database& database) noexcept {
  rocksdb::DB& db = *database.parts().db;
  rocksdb::CompactionOptions options;
  options.compression = rocksdb::kDisableCompressionOption;  // means that of the family
  for (rocksdb::ColumnFamilyHandle* family : database.parts().handles) {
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

ManualMerge::ManualMerge(const Database& database) : database_(database) {
  allow_own_merges(database, false);
}

ManualMerge::~ManualMerge() { allow_own_merges(database_, true); }

void ManualMerge::run(const ShareDone& done) const {
  const Database::Parts& parts = database_.parts();
  // A merge from before keeps what older views saw, and its files would pass for finished. Pausing awaits it.
  check(parts.db->PauseBackgroundWork(), "write", database_.path());
  check(parts.db->ContinueBackgroundWork(), "write", database_.path());
  std::atomic<bool> stop{false};
  rocksdb::CompactRangeOptions options;
  options.bottommost_level_compaction = rocksdb::BottommostLevelCompaction::kForceOptimized;
  options.canceled = &stop;
  for (std::size_t family = 0; family < family_count; ++family) {
    std::future<rocksdb::Status> merging = std::async(std::launch::async, [&] {
      return parts.db->CompactRange(options, parts.handles[family], nullptr, nullptr);
    });
    try {
      do {
        done(share(family, family_count - 1));
      } while (merging.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready);
    } catch (...) {
      stop = true;
      throw;
    }
    check(merging.get(), "write", database_.path());
  }
}

}  // namespace proplet::storage
