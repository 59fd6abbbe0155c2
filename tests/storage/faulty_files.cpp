// The open files of a FaultyDisk.

#include "tests/storage/faulty_disk.hpp"

namespace proplet::testing {

using rocksdb::Slice;

class FaultyDisk::Sequential : public rocksdb::FSSequentialFileOwnerWrapper {
 public:
  Sequential(std::unique_ptr<FSSequentialFile> file, FaultyDisk& disk, std::string path)
      : FSSequentialFileOwnerWrapper(std::move(file)), disk_(disk), path_(std::move(path)) {}
  Status Read(std::size_t bytes, Options options, Slice* result, char* scratch, Debug debug) override {
    *result = {};
    return disk_.attempt(Need::reading, "read", path_,
                         [&] { return target()->Read(bytes, options, result, scratch, debug); });
  }

 private:
  FaultyDisk& disk_;
  std::string path_;
};

class FaultyDisk::RandomAccess : public rocksdb::FSRandomAccessFileOwnerWrapper {
 public:
  RandomAccess(std::unique_ptr<FSRandomAccessFile> file, FaultyDisk& disk, std::string path)
      : FSRandomAccessFileOwnerWrapper(std::move(file)), disk_(disk), path_(std::move(path)) {}
  Status Read(std::uint64_t offset, std::size_t bytes, Options options, Slice* result, char* scratch,
              Debug debug) const override {
    *result = {};
    return disk_.attempt(Need::reading, "read", path_,
                         [&] { return target()->Read(offset, bytes, options, result, scratch, debug); });
  }

 private:
  FaultyDisk& disk_;
  std::string path_;
};

class FaultyDisk::Appended : public rocksdb::FSWritableFileOwnerWrapper {
 public:
  Appended(std::unique_ptr<FSWritableFile> file, FaultyDisk& disk, Path path)
      : FSWritableFileOwnerWrapper(std::move(file)),
        disk_(disk),
        path_(path),
        content_(disk.content_of(path)) {}

  /// A failed write leaves half of its bytes.
  Status Append(const Slice& data, Options options, Debug debug) override {
    const auto append = [&](std::size_t bytes) {
      content_->written.append(data.data(), bytes);
      return target()->Append({data.data(), bytes}, options, debug);
    };
    const std::lock_guard lock(disk_.mutex_);
    Status status = disk_.attempt(Need::space, "write", path_, [&] { return append(data.size()); });
    if (!status.ok()) append(data.size() / 2).PermitUncheckedError();
    return status;
  }
  Status Append(const Slice& data, Options options, const rocksdb::DataVerificationInfo& /*info*/,
                Debug debug) override {
    return Append(data, options, debug);
  }
  Status Sync(Options /*options*/, Debug /*debug*/) override {
    return disk_.attempt(Need::space, "sync", path_, [&] {
      content_->synced = content_->written;
      return Status::OK();
    });
  }
  Status Fsync(Options options, Debug debug) override { return Sync(options, debug); }
  Status Close(Options options, Debug debug) override {
    return disk_.attempt(Need::changing, "close", path_, [&] { return target()->Close(options, debug); });
  }

 private:
  FaultyDisk& disk_;
  std::string path_;
  std::shared_ptr<Content> content_;
};

/// A write in place is one sector, which reaches the disk whole or not at all.
class FaultyDisk::Rewritten : public rocksdb::FSRandomRWFileOwnerWrapper {
 public:
  Rewritten(std::unique_ptr<FSRandomRWFile> file, FaultyDisk& disk, Path path)
      : FSRandomRWFileOwnerWrapper(std::move(file)),
        disk_(disk),
        path_(path),
        content_(disk.content_of(path)) {
    content_->in_place = true;
  }

  // Both need space, as on a file system that copies on write.
  Status Write(std::uint64_t offset, const Slice& data, Options options, Debug debug) override {
    return disk_.attempt(Need::space, "write", path_, [&] {
      content_->written.replace(offset, data.size(), data.ToStringView());
      return target()->Write(offset, data, options, debug);
    });
  }
  Status Sync(Options /*options*/, Debug /*debug*/) override {
    return disk_.attempt(Need::space, "sync", path_, [&] {
      content_->synced = content_->written;
      return Status::OK();
    });
  }
  Status Fsync(Options options, Debug debug) override { return Sync(options, debug); }

 private:
  FaultyDisk& disk_;
  std::string path_;
  std::shared_ptr<Content> content_;
};

class FaultyDisk::Folder : public rocksdb::FSDirectoryWrapper {
 public:
  Folder(std::unique_ptr<FSDirectory> folder, FaultyDisk& disk, std::string path)
      : FSDirectoryWrapper(std::move(folder)), disk_(disk), path_(std::move(path)) {}
  Status Fsync(Options /*options*/, Debug /*debug*/) override {
    return disk_.attempt(Need::changing, "sync", path_, [&] {
      disk_.sync_names(path_);
      return Status::OK();
    });
  }
  Status FsyncWithDirOptions(Options options, Debug debug, const rocksdb::DirFsyncOptions& /*why*/) override {
    return Fsync(options, debug);
  }

 private:
  FaultyDisk& disk_;
  std::string path_;
};

namespace {

template <class Wrapper, class File>
rocksdb::IOStatus wrapped(rocksdb::IOStatus opened, std::unique_ptr<File>* file, FaultyDisk& disk,
                          const std::string& path) {
  if (opened.ok()) *file = std::make_unique<Wrapper>(std::move(*file), disk, path);
  return opened;
}

}  // namespace

FaultyDisk::Status FaultyDisk::NewSequentialFile(Path path, FileOptions options,
                                                 Opened<rocksdb::FSSequentialFile> file, Debug debug) {
  return attempt(Need::reading, "open", path, [&] {
    return wrapped<Sequential>(target()->NewSequentialFile(path, options, file, debug), file, *this, path);
  });
}

FaultyDisk::Status FaultyDisk::NewRandomAccessFile(Path path, FileOptions options,
                                                   Opened<rocksdb::FSRandomAccessFile> file, Debug debug) {
  return attempt(Need::reading, "open", path, [&] {
    return wrapped<RandomAccess>(target()->NewRandomAccessFile(path, options, file, debug), file, *this,
                                 path);
  });
}

FaultyDisk::Status FaultyDisk::NewWritableFile(Path path, FileOptions options,
                                               Opened<rocksdb::FSWritableFile> file, Debug debug) {
  return attempt(Need::space, "create", path, [&] {
    names_.erase(std::filesystem::path(path).lexically_normal());
    return wrapped<Appended>(target()->NewWritableFile(path, options, file, debug), file, *this, path);
  });
}

FaultyDisk::Status FaultyDisk::ReopenWritableFile(Path path, FileOptions options,
                                                  Opened<rocksdb::FSWritableFile> file, Debug debug) {
  return attempt(Need::changing, "reopen", path, [&] {
    return wrapped<Appended>(target()->ReopenWritableFile(path, options, file, debug), file, *this, path);
  });
}

FaultyDisk::Status FaultyDisk::NewRandomRWFile(Path path, FileOptions options,
                                               Opened<rocksdb::FSRandomRWFile> file, Debug debug) {
  return attempt(Need::changing, "reopen", path, [&] {
    return wrapped<Rewritten>(target()->NewRandomRWFile(path, options, file, debug), file, *this, path);
  });
}

FaultyDisk::Status FaultyDisk::NewDirectory(Path path, Options options, Opened<rocksdb::FSDirectory> folder,
                                            Debug debug) {
  return attempt(Need::reading, "open", path, [&] {
    return wrapped<Folder>(target()->NewDirectory(path, options, folder, debug), folder, *this, path);
  });
}

}  // namespace proplet::testing
