#include "storage/store/staged_tables.hpp"

#include <rocksdb/file_system.h>

#include <algorithm>
#include <array>

namespace proplet::storage {
namespace {

using rocksdb::IODebugContext;
using rocksdb::IOStatus;
using rocksdb::Slice;

class PreloadedTable : public rocksdb::FSRandomAccessFileOwnerWrapper {
 public:
  using FSRandomAccessFileOwnerWrapper::FSRandomAccessFileOwnerWrapper;

  IOStatus preload(std::uint64_t size) {
    constexpr std::uint64_t large_block = std::uint64_t{4} << 20U;
    const std::uint64_t tail = std::min(size, large_block + size / 32);  // the index follows the last block
    const IOStatus status = load(ends_[0], size - tail, tail);
    return status.ok() && tail < size ? load(ends_[1], 0, large_block) : status;
  }

  IOStatus Read(std::uint64_t offset, std::size_t bytes, const rocksdb::IOOptions& options, Slice* result,
                char* scratch, IODebugContext* debug) const override {
    for (const Part& part : ends_) {
      if (offset < part.offset || offset + bytes > part.offset + part.bytes.size()) continue;
      *result = {scratch, part.bytes.copy(scratch, bytes, offset - part.offset)};
      return IOStatus::OK();
    }
    return target()->Read(offset, bytes, options, result, scratch, debug);
  }

 private:
  struct Part {
    std::uint64_t offset = 0;
    std::string bytes;
  };

  IOStatus load(Part& part, std::uint64_t offset, std::size_t bytes) const {
    part = {offset, std::string(bytes, '\0')};
    Slice found;
    IOStatus status = target()->Read(offset, bytes, {}, &found, part.bytes.data(), nullptr);
    if (status.ok() && found != part.bytes) part.bytes = found.ToString();
    return status;
  }

  std::array<Part, 2> ends_;
};

class PreloadingFiles : public rocksdb::FileSystemWrapper {
 public:
  PreloadingFiles(const std::shared_ptr<FileSystem>& files, std::string folder)
      : FileSystemWrapper(files), folder_(std::move(folder)) {}

  [[nodiscard]] const char* Name() const override { return "PropletStagedTables"; }

  IOStatus NewRandomAccessFile(const std::string& path, const rocksdb::FileOptions& options,
                               std::unique_ptr<rocksdb::FSRandomAccessFile>* result,
                               IODebugContext* debug) override {
    IOStatus status = target()->NewRandomAccessFile(path, options, result, debug);
    if (!status.ok() || !path.ends_with(".sst") || path.substr(0, path.rfind('/')) != folder_) return status;
    auto table = std::make_unique<PreloadedTable>(std::move(*result));
    std::uint64_t size = 0;
    status = target()->GetFileSize(path, {}, &size, debug);
    if (status.ok()) status = table->preload(size);
    if (status.ok()) *result = std::move(table);
    return status;
  }

 private:
  std::string folder_;
};

}  // namespace

std::shared_ptr<rocksdb::FileSystem> with_table_ends_preloaded(
    const std::shared_ptr<rocksdb::FileSystem>& files, std::string folder) {
  return std::make_shared<PreloadingFiles>(files, std::move(folder));
}

}  // namespace proplet::storage
