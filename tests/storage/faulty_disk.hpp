#pragma once

#include <rocksdb/file_system.h>

#include <functional>
#include <mutex>
#include <random>

#include "tests/storage/bank_states.hpp"

namespace proplet::testing {

/// The real file system under one folder, except that an operation can be made to fail, and that it knows
/// what a power cut would leave. To be quick, it only notes a sync.
class FaultyDisk : public rocksdb::FileSystemWrapper {
 public:
  enum class Fault {
    error_once,  // one operation of any kind fails
    disk_full,   // from one operation on, all that need space fail
  };
  enum class Loss {
    all_unsynced,   // only synced bytes stay, under the names that their folder had at its last sync
    some_unsynced,  // each unsynced name may stay or go, and each file keeps a part of its unsynced end
    nothing,        // as when a process is killed
  };

  /// What the folder holds now counts as synced.
  explicit FaultyDisk(std::filesystem::path root);

  /// Operations are counted from 0, and only those that this fault can hit, and whose verb and path start
  /// with `only`.
  void plan(Fault fault, std::size_t operation, std::string only = {});
  /// Returns the operation that failed first, or nothing if none did.
  std::string mend();
  [[nodiscard]] std::size_t operations() const;

  /// `watch` runs before each operation that changes something, while no other goes on.
  void before_each_change(std::function<void()> watch) { watch_ = std::move(watch); }
  [[nodiscard]] Image after_power_cut(Loss loss, std::mt19937& random) const;

  using Status = rocksdb::IOStatus;
  using Options = const rocksdb::IOOptions&;
  using FileOptions = const rocksdb::FileOptions&;
  using Debug = rocksdb::IODebugContext*;
  using Path = const std::string&;
  template <class File>
  using Opened = std::unique_ptr<File>*;

  [[nodiscard]] const char* Name() const override { return "FaultyDisk"; }
  Status NewSequentialFile(Path path, FileOptions options, Opened<rocksdb::FSSequentialFile> file,
                           Debug debug) override;
  Status NewRandomAccessFile(Path path, FileOptions options, Opened<rocksdb::FSRandomAccessFile> file,
                             Debug debug) override;
  Status NewWritableFile(Path path, FileOptions options, Opened<rocksdb::FSWritableFile> file,
                         Debug debug) override;
  Status ReopenWritableFile(Path path, FileOptions options, Opened<rocksdb::FSWritableFile> file,
                            Debug debug) override;
  Status NewRandomRWFile(Path path, FileOptions options, Opened<rocksdb::FSRandomRWFile> file,
                         Debug debug) override;
  Status NewDirectory(Path path, Options options, Opened<rocksdb::FSDirectory> folder, Debug debug) override;
  Status GetChildren(Path path, Options options, std::vector<std::string>* names, Debug debug) override;
  Status GetFileSize(Path path, Options options, std::uint64_t* size, Debug debug) override;
  Status FileExists(Path path, Options options, Debug debug) override;
  Status CreateDir(Path path, Options options, Debug debug) override;
  Status CreateDirIfMissing(Path path, Options options, Debug debug) override;
  Status DeleteFile(Path path, Options options, Debug debug) override;
  Status RenameFile(Path from, Path to, Options options, Debug debug) override;
  Status LinkFile(Path from, Path to, Options options, Debug debug) override;

 private:
  enum class Need { reading, changing, space };
  struct Content {
    std::string written;
    std::string synced;
    bool in_place = false;  // else it is only appended to
  };
  using Names = std::map<std::filesystem::path, std::shared_ptr<Content>>;
  class Sequential;
  class RandomAccess;
  class Appended;
  class Rewritten;
  class Folder;

  /// Counts an operation, and does `work` unless it is to fail.
  Status attempt(Need need, std::string_view what, Path path, const std::function<Status()>& work);
  std::shared_ptr<Content> content_of(Path path);
  void sync_names(const std::filesystem::path& folder);

  std::filesystem::path root_;
  mutable std::recursive_mutex mutex_;
  Names names_;
  Names synced_names_;
  std::function<void()> watch_;
  Fault fault_ = Fault::error_once;
  std::size_t failing_ = SIZE_MAX;
  std::size_t operations_ = 0;
  std::string only_;
  std::string first_failure_;
};

/// Its clock skips the second that RocksDB sleeps after a failed flush.
std::shared_ptr<rocksdb::Env> env_of(std::shared_ptr<FaultyDisk> disk);
WordBank open_on(const std::filesystem::path& path, std::shared_ptr<FaultyDisk> disk);

}  // namespace proplet::testing
