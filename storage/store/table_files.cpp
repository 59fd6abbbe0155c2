#include "storage/store/table_files.hpp"

#include <rocksdb/sst_file_reader.h>

#include <algorithm>
#include <atomic>
#include <future>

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
