#include "storage/store/writes.hpp"

#include <fmt/core.h>
#include <rocksdb/sst_file_writer.h>
#include <rocksdb/write_batch.h>

#include <mutex>
#include <thread>

#include "storage/store/rocks.hpp"
#include "storage/store/small_files.hpp"

namespace proplet::storage {
namespace {

class BatchWrites : public Writes {
 public:
  BatchWrites(std::shared_ptr<Database> database, bool durable)
      : database_(std::move(database)), durable_(durable) {}

  std::unique_ptr<WriteStream> open(Family family) override {
    return std::make_unique<Stream>(*this, database_->parts().handle(family));
  }

  void commit() override {
    rocksdb::WriteOptions options;
    options.sync = durable_;
    options.disableWAL = !durable_;
    checked(database_->parts().db->Write(options, &batch_));
    batch_.Clear();
  }

 private:
  class Stream : public WriteStream {
   public:
    Stream(BatchWrites& writes, rocksdb::ColumnFamilyHandle* family) : writes_(writes), family_(family) {}
    void put(std::string_view key, std::string_view value) override {
      writes_.checked(writes_.batch_.Put(family_, key, value));
    }
    void erase(std::string_view key) override { writes_.checked(writes_.batch_.Delete(family_, key)); }
    void finish() override {}

   private:
    BatchWrites& writes_;
    rocksdb::ColumnFamilyHandle* family_;
  };

  void checked(const rocksdb::Status& status) const { check(status, "write", database_->path()); }

  std::shared_ptr<Database> database_;
  bool durable_;
  rocksdb::WriteBatch batch_;
};

class FileWrites : public Writes {
 public:
  FileWrites(std::shared_ptr<Database> database, bool is_first_write)
      : database_(std::move(database)),
        folder_(database_->staging_folder()),
        is_first_write_(is_first_write) {}
  ~FileWrites() override { database_->clear_staging(); }

  std::unique_ptr<WriteStream> open(Family family) override {
    return std::make_unique<Stream>(*this, static_cast<std::size_t>(family));
  }

  void commit() override {
    const Database::Parts& parts = database_->parts();
    std::vector<rocksdb::IngestExternalFileArg> ingestions;
    for (std::size_t family = 0; family < family_count; ++family) {
      if (files_[family].empty()) continue;
      rocksdb::IngestExternalFileArg& ingestion = ingestions.emplace_back();
      ingestion.column_family = parts.handles[family];
      ingestion.external_files = files_[family];
      ingestion.options.move_files = true;
      ingestion.options.write_global_seqno = false;
      ingestion.options.snapshot_consistency =
          !is_first_write_ || static_cast<Family>(family) == Family::catalog;
    }
    // RocksDB 7.8 can order an ingested file wrongly against a memtable, so there must be none.
    checked(parts.db->Flush({}, parts.handles));
    merge_small_files(*parts.db, parts.handles);
    // For a moment after a flush it may still see the memtable, and then declines without a change.
    constexpr int most_tries = 1000;
    rocksdb::Status status = parts.db->IngestExternalFiles(ingestions);
    for (int tries = 1; status.IsTryAgain() && tries < most_tries; ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
      status = parts.db->IngestExternalFiles(ingestions);
    }
    checked(status);
  }

 private:
  class Stream : public WriteStream {
   public:
    Stream(FileWrites& writes, std::size_t family) : writes_(writes), family_(family) {}
    void put(std::string_view key, std::string_view value) override {
      writes_.checked(file().Put(key, value));
    }
    void erase(std::string_view key) override { writes_.checked(file().Delete(key)); }
    void finish() override {
      if (file_) writes_.checked(file_->Finish());
      file_.reset();
    }

   private:
    rocksdb::SstFileWriter& file() {
      // A later small change is merged with the files that it overlaps, so they must not be huge.
      constexpr std::uint64_t max_file_bytes = std::uint64_t{128} << 20U;
      if (file_ && file_->FileSize() > max_file_bytes) finish();
      if (file_) return *file_;
      const Database::Parts& parts = writes_.database_->parts();
      const rocksdb::Options options(parts.options, parts.descriptors[family_].options);
      rocksdb::EnvOptions file_options(parts.options);
      file_options.bytes_per_sync = std::uint64_t{4} << 20U;
      constexpr bool drop_from_page_cache = false;
      file_ = std::make_unique<rocksdb::SstFileWriter>(file_options, options, parts.handles[family_],
                                                       drop_from_page_cache);
      writes_.checked(file_->Open(writes_.add_file(family_)));
      return *file_;
    }

    FileWrites& writes_;
    std::size_t family_;
    std::unique_ptr<rocksdb::SstFileWriter> file_;
  };

  std::string add_file(std::size_t family) {
    const std::lock_guard lock(mutex_);
    return files_[family].emplace_back(fmt::format("{}/{}-{}.sst", folder_, family, files_[family].size()));
  }
  void checked(const rocksdb::Status& status) const { check(status, "write", database_->path()); }

  std::shared_ptr<Database> database_;
  std::string folder_;
  bool is_first_write_;
  std::mutex mutex_;
  std::array<std::vector<std::string>, family_count> files_;
};

}  // namespace

std::unique_ptr<Writes> batch_writes(std::shared_ptr<Database> database, bool durable) {
  return std::make_unique<BatchWrites>(std::move(database), durable);
}

std::unique_ptr<Writes> file_writes(std::shared_ptr<Database> database, bool is_first_write) {
  return std::make_unique<FileWrites>(std::move(database), is_first_write);
}

}  // namespace proplet::storage
