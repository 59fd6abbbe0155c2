#include "storage/store/spill.hpp"

#include <cstring>

#include "storage/store/rocks.hpp"

namespace proplet::storage {

struct SpillFile::Files {
  std::unique_ptr<rocksdb::WritableFile> writer;
  std::unique_ptr<rocksdb::RandomAccessFile> reader;
};

SpillFile::SpillFile(const Database& database, const std::string& name)
    : files_(std::make_unique<Files>()), bank_path_(database.path()) {
  const std::string path = database.staging_folder() + '/' + name;
  rocksdb::EnvOptions options;
  options.use_mmap_writes = false;
  check(database.parts().env->NewWritableFile(path, &files_->writer, options), "write", bank_path_);
  check(database.parts().env->NewRandomAccessFile(path, &files_->reader, options), "write", bank_path_);
}

SpillFile::~SpillFile() = default;

void SpillFile::append(const void* data, std::size_t bytes) {
  check(files_->writer->Append({static_cast<const char*>(data), bytes}), "write", bank_path_);
}

void SpillFile::flush() { check(files_->writer->Flush(), "write", bank_path_); }

void SpillFile::read(std::uint64_t offset, void* data, std::size_t bytes) const {
  rocksdb::Slice result;
  check(files_->reader->Read(offset, bytes, &result, static_cast<char*>(data)), "write", bank_path_);
  if (result.size() != bytes) check(rocksdb::Status::IOError("a staged file was cut"), "write", bank_path_);
  if (result.data() != data) std::memcpy(data, result.data(), bytes);
}

SpilledRecords::SpilledRecords(const Database& database, const std::string& name)
    : scratch_(std::make_shared<Database>(database.staging_folder() + '/' + name, Database::Mode::scratch,
                                          database.parts().own_env)),
      writes_(batch_writes(scratch_, false)),
      stream_(writes_->open(Family::symbols)),
      view_(std::in_place, scratch_) {}

void SpilledRecords::put(std::string_view key, std::string_view value) {
  constexpr std::size_t batch_bytes = std::size_t{1} << 18U;
  stream_->put(key, value);
  unflushed_bytes_ += key.size() + value.size();
  if (unflushed_bytes_ > batch_bytes) flush();
}

void SpilledRecords::flush() {
  writes_->commit();
  unflushed_bytes_ = 0;
  view_.emplace(scratch_);
}

std::optional<Bytes> SpilledRecords::find(std::string_view key) const {
  return view_->find(Family::symbols, key);
}

void SpilledRecords::scan(std::string_view from, const DatabaseView::Visit& visit) const {
  view_->scan(Family::symbols, from, visit);
}

}  // namespace proplet::storage
