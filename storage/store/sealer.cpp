#include "storage/store/sealer.hpp"

#include <fmt/core.h>
#include <rocksdb/file_system.h>

#include <atomic>
#include <mutex>
#include <random>

#include "storage/store/rocks.hpp"
#include "storage/store/staged_tables.hpp"

namespace proplet::storage {

using rocksdb::IODebugContext;
using rocksdb::IOOptions;
using rocksdb::IOStatus;

/// Passes every call on, and watches those that concern the bank's logs.
class Sealer::Files : public rocksdb::FileSystemWrapper {
 public:
  Files(std::string folder, Seal seal, const std::shared_ptr<rocksdb::Env>& env)
      : FileSystemWrapper(env ? env->GetFileSystem() : rocksdb::FileSystem::Default()),
        folder_(std::move(folder)),
        seal_(std::move(seal)) {
    const std::string path = fmt::format("{}/{}", folder_, Seal::file_name);
    check(target()->NewRandomRWFile(path, {}, &file_, nullptr), "write", folder_);
  }

  [[nodiscard]] const char* Name() const override { return "PropletSealer"; }
  [[nodiscard]] const std::string& folder() const { return folder_; }

  IOStatus NewWritableFile(const std::string& path, const rocksdb::FileOptions& options,
                           std::unique_ptr<rocksdb::FSWritableFile>* result, IODebugContext* debug) override;

  IOStatus DeleteFile(const std::string& path, const IOOptions& options, IODebugContext* debug) override {
    // RocksDB 7.8 removes the tables of a failed ingestion, although the MANIFEST may name them now. The
    // next opening can tell, and removes them if it does not.
    if (manifest_in_doubt_ && name_of(path).ends_with(".sst"))
      return IOStatus::IOError(path, "may be in use");
    const IOStatus unsealed = unseal(log_name(path));
    return unsealed.ok() ? target()->DeleteFile(path, options, debug) : unsealed;
  }

  IOStatus change(const std::function<void(Seal&)>& edit) {
    const std::lock_guard lock(mutex_);
    Seal changed = seal_;
    edit(changed);
    IOStatus status = file_->Write(0, changed.encode(), {}, nullptr);
    if (status.ok()) status = file_->Sync({}, nullptr);
    if (status.ok()) seal_ = std::move(changed);
    return status;
  }

  /// A seal that lags behind is still true, so this needs no sync, and its failure fails no commit.
  void note_synced(const std::string& name, Seal::Prefix prefix) {
    const std::lock_guard lock(mutex_);
    if (!seal_.logs.contains(name) && !sync_folder().ok()) return;
    seal_.logs[name] = prefix;
    file_->Write(0, seal_.encode(), {}, nullptr).PermitUncheckedError();
  }

  void note_failed(const std::string& name) {
    if (name.starts_with("MANIFEST-")) manifest_in_doubt_ = true;
  }

  IOStatus sync_folder() {
    std::unique_ptr<rocksdb::FSDirectory> folder;
    const IOStatus opened = target()->NewDirectory(folder_, {}, &folder, nullptr);
    return opened.ok() ? folder->Fsync({}, nullptr) : opened;
  }

 private:
  /// Empty for a file of another folder.
  [[nodiscard]] std::string name_of(const std::string& path) const {
    if (!path.starts_with(folder_ + '/')) return {};
    std::string name = path.substr(std::min(path.find_first_not_of('/', folder_.size()), path.size()));
    return name.find('/') == std::string::npos ? name : std::string();
  }

  [[nodiscard]] std::string log_name(const std::string& path) const {
    return is_log(name_of(path)) ? name_of(path) : std::string();
  }

  IOStatus unseal(const std::string& name) {
    if (const std::lock_guard lock(mutex_); !seal_.logs.contains(name)) return IOStatus::OK();
    return change([&](Seal& seal) { seal.logs.erase(name); });
  }

  std::string folder_;
  std::mutex mutex_;
  Seal seal_;
  std::atomic<bool> manifest_in_doubt_{false};
  std::unique_ptr<rocksdb::FSRandomRWFile> file_;
};

class Sealer::Log : public rocksdb::FSWritableFileOwnerWrapper {
 public:
  Log(std::unique_ptr<rocksdb::FSWritableFile> file, Files& files, std::string name)
      : FSWritableFileOwnerWrapper(std::move(file)), files_(files), name_(std::move(name)) {}

  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options, IODebugContext* debug) override {
    IOStatus status = target()->Append(data, options, debug);
    const std::lock_guard lock(mutex_);
    note(status);
    if (!failed_) written_.extend(data.ToStringView());
    return status;
  }
  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options,
                  const rocksdb::DataVerificationInfo& /*info*/, IODebugContext* debug) override {
    return Append(data, options, debug);
  }

  IOStatus Sync(const IOOptions& options, IODebugContext* debug) override {
    return seal_after([&] { return target()->Sync(options, debug); });
  }
  IOStatus Fsync(const IOOptions& options, IODebugContext* debug) override {
    return seal_after([&] { return target()->Fsync(options, debug); });
  }

 private:
  void note(const IOStatus& status) {
    if (status.ok()) return;
    failed_ = true;
    files_.note_failed(name_);
  }

  IOStatus seal_after(const std::function<IOStatus()>& sync) {
    const std::lock_guard lock(mutex_);
    IOStatus status = sync();
    note(status);
    if (!failed_) files_.note_synced(name_, written_);
    return status;
  }

  Files& files_;
  std::string name_;
  std::mutex mutex_;
  Seal::Prefix written_;
  bool failed_ = false;  // what the file holds from there on is unknown
};

IOStatus Sealer::Files::NewWritableFile(const std::string& path, const rocksdb::FileOptions& options,
                                        std::unique_ptr<rocksdb::FSWritableFile>* result,
                                        IODebugContext* debug) {
  std::string name = log_name(path);
  IOStatus status = unseal(name);  // after a crash, RocksDB may use a number again
  if (status.ok()) status = target()->NewWritableFile(path, options, result, debug);
  if (status.ok() && !name.empty())
    *result = std::make_unique<Log>(std::move(*result), *this, std::move(name));
  return status;
}

Sealer::Sealer(const std::string& folder, Seal seal, const std::shared_ptr<rocksdb::Env>& env) {
  const bool is_new = seal.stamp.empty();
  files_ = std::make_shared<Files>(folder, std::move(seal), env);
  env_ = make_env(with_table_ends_preloaded(files_, folder + "/staging"),
                  (env ? env.get() : rocksdb::Env::Default())->GetSystemClock());
  std::random_device random;
  change([&](Seal& changed) { changed.stamp = fmt::format("{:08x}{:08x}", random(), random()); });
  if (is_new) check(files_->sync_folder(), "write", folder);
}

void Sealer::change(const std::function<void(Seal&)>& edit) {
  check(files_->change(edit), "write", files_->folder());
}

}  // namespace proplet::storage
