#include "tests/storage/faulty_disk.hpp"

#include <rocksdb/system_clock.h>

#include <utility>

#include "storage/access.hpp"
#include "storage/bank.hpp"
#include "storage/store/rocks.hpp"

namespace proplet::testing {
namespace fs = std::filesystem;

std::shared_ptr<rocksdb::Env> env_of(std::shared_ptr<FaultyDisk> disk) {
  struct Sleepless : rocksdb::SystemClockWrapper {
    using SystemClockWrapper::SystemClockWrapper;
    [[nodiscard]] const char* Name() const override { return "Sleepless"; }
    void SleepForMicroseconds(int micros) override { target_->SleepForMicroseconds(std::min(micros, 1000)); }
  };
  return storage::make_env(std::move(disk), std::make_shared<Sleepless>(rocksdb::SystemClock::Default()));
}

WordBank open_on(const fs::path& path, std::shared_ptr<FaultyDisk> disk) {
  return storage::Access::handle(
      std::make_shared<storage::Bank>(path, OpenOptions(), env_of(std::move(disk))));
}

FaultyDisk::FaultyDisk(fs::path root) : FileSystemWrapper(FileSystem::Default()), root_(std::move(root)) {
  for (const auto& [name, bytes] : image_of(root_)) {
    names_[root_ / name] = std::make_shared<Content>(Content{bytes, bytes});
  }
  synced_names_ = names_;
}

void FaultyDisk::plan(Fault fault, std::size_t operation, std::string only) {
  const std::lock_guard lock(mutex_);
  fault_ = fault;
  failing_ = operation;
  only_ = std::move(only);
  operations_ = 0;
}

std::string FaultyDisk::mend() {
  const std::lock_guard lock(mutex_);
  failing_ = SIZE_MAX;
  return std::exchange(first_failure_, {});
}

std::size_t FaultyDisk::operations() const {
  const std::lock_guard lock(mutex_);
  return operations_;
}

FaultyDisk::Status FaultyDisk::attempt(Need need, std::string_view what, Path path,
                                       const std::function<Status()>& work) {
  const std::lock_guard lock(mutex_);
  if (watch_ && need != Need::reading) watch_();
  const bool full = fault_ == Fault::disk_full;
  if (full && need != Need::space) return work();
  const std::string failure = std::string(what) + ' ' + path;
  if (!failure.starts_with(only_)) return work();
  const std::size_t number = operations_++;
  if (full ? number < failing_ : number != failing_) return work();
  if (first_failure_.empty()) first_failure_ = failure;
  if (!full) return Status::IOError(failure, "Input/output error");
  Status status = Status::NoSpace(failure, "No space left on device");
  status.SetRetryable(true);  // as RocksDB's own file system does
  return status;
}

// The marker is made beside this file system, so it may not be known yet.
std::shared_ptr<FaultyDisk::Content> FaultyDisk::content_of(Path path) {
  std::shared_ptr<Content>& content = names_[fs::path(path).lexically_normal()];
  if (!content) content = std::make_shared<Content>();
  content->written = read_file(path);
  return content;
}

void FaultyDisk::sync_names(const fs::path& folder) {
  std::erase_if(names_, [](const auto& entry) { return !fs::exists(entry.first); });
  const fs::path normal = (folder / "").lexically_normal().parent_path();
  std::erase_if(synced_names_, [&](const auto& entry) { return entry.first.parent_path() == normal; });
  for (const auto& [path, content] : names_) {
    if (path.parent_path() == normal) synced_names_[path] = content;
  }
}

Image FaultyDisk::after_power_cut(Loss loss, std::mt19937& random) const {
  const std::lock_guard lock(mutex_);
  const auto survives = [&] {
    return loss == Loss::nothing || (loss == Loss::some_unsynced && random() % 2 == 0);
  };
  Names left = synced_names_;
  std::erase_if(left, [&](const auto& entry) { return !names_.contains(entry.first) && survives(); });
  for (const auto& [path, content] : names_) {
    if (survives()) left[path] = content;
  }
  Image image;
  for (const auto& [path, content] : left) {
    std::string bytes = survives() ? content->written : content->synced;
    if (loss == Loss::some_unsynced && !content->in_place && bytes.size() < content->written.size()) {
      bytes = content->written.substr(0, bytes.size() + random() % (content->written.size() - bytes.size()));
    }
    image[path.lexically_relative(root_)] = std::move(bytes);
  }
  return image;
}

FaultyDisk::Status FaultyDisk::GetChildren(Path path, Options options, std::vector<std::string>* names,
                                           Debug debug) {
  return attempt(Need::reading, "list", path,
                 [&] { return target()->GetChildren(path, options, names, debug); });
}

FaultyDisk::Status FaultyDisk::GetFileSize(Path path, Options options, std::uint64_t* size, Debug debug) {
  return attempt(Need::reading, "measure", path,
                 [&] { return target()->GetFileSize(path, options, size, debug); });
}

FaultyDisk::Status FaultyDisk::FileExists(Path path, Options options, Debug debug) {
  return attempt(Need::reading, "look for", path, [&] { return target()->FileExists(path, options, debug); });
}

FaultyDisk::Status FaultyDisk::CreateDir(Path path, Options options, Debug debug) {
  return attempt(Need::space, "make", path, [&] { return target()->CreateDir(path, options, debug); });
}

FaultyDisk::Status FaultyDisk::CreateDirIfMissing(Path path, Options options, Debug debug) {
  return attempt(fs::exists(path) ? Need::reading : Need::space, "make", path,
                 [&] { return target()->CreateDirIfMissing(path, options, debug); });
}

FaultyDisk::Status FaultyDisk::DeleteFile(Path path, Options options, Debug debug) {
  return attempt(Need::changing, "remove", path, [&] {
    names_.erase(fs::path(path).lexically_normal());
    return target()->DeleteFile(path, options, debug);
  });
}

FaultyDisk::Status FaultyDisk::RenameFile(Path from, Path to, Options options, Debug debug) {
  return attempt(Need::space, "rename", from, [&] {
    Status status = target()->RenameFile(from, to, options, debug);
    if (auto entry = status.ok() ? names_.extract(fs::path(from).lexically_normal()) : Names::node_type()) {
      names_[fs::path(to).lexically_normal()] = entry.mapped();
    }
    return status;
  });
}

FaultyDisk::Status FaultyDisk::LinkFile(Path from, Path to, Options options, Debug debug) {
  return attempt(Need::space, "link", to, [&] {
    Status status = target()->LinkFile(from, to, options, debug);
    if (status.ok()) names_[fs::path(to).lexically_normal()] = content_of(from);
    return status;
  });
}

}  // namespace proplet::testing
