#pragma once

// Places in the staging folder for what outgrows the memory of a bulk load.

#include "storage/store/writes.hpp"

namespace proplet::storage {

/// A file that is appended to and read back.
class SpillFile {
 public:
  SpillFile(const Database& database, const std::string& name);
  ~SpillFile();

  void append(const void* data, std::size_t bytes);
  /// Makes all that was appended readable.
  void flush();
  /// Safe from many threads.
  void read(std::uint64_t offset, void* data, std::size_t bytes) const;

 private:
  struct Files;
  std::unique_ptr<Files> files_;
  std::string bank_path_;
};

/// Records that arrive in any order and leave sorted. They live in a scratch database.
class SpilledRecords {
 public:
  SpilledRecords(const Database& database, const std::string& name);

  /// A later value for a key replaces an earlier one.
  void put(std::string_view key, std::string_view value);
  /// Must come between put() and any reading.
  void flush();

  [[nodiscard]] std::optional<Bytes> find(std::string_view key) const;
  void scan(std::string_view from, const DatabaseView::Visit& visit) const;

 private:
  std::shared_ptr<Database> scratch_;
  std::unique_ptr<Writes> writes_;
  std::unique_ptr<WriteStream> stream_;
  std::size_t unflushed_bytes_ = 0;
  std::optional<DatabaseView> view_;
};

}  // namespace proplet::storage
