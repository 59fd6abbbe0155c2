#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "storage/format/bytes.hpp"
#include "storage/format/keys.hpp"

namespace rocksdb {
class Env;
class Snapshot;
}  // namespace rocksdb

namespace proplet::storage {

/// One open RocksDB instance with the bank's column families.
class Database {
 public:
  enum class Mode { read, write, create, scratch };
  struct Parts;  // RocksDB's objects: see rocks.hpp

  /// `env` stands for the file system; null is the real one.
  Database(std::string path, Mode mode, std::shared_ptr<rocksdb::Env> env);
  ~Database();

  static std::shared_ptr<rocksdb::Env> memory_env();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const Parts& parts() const { return *parts_; }
  [[nodiscard]] std::uint64_t file_bytes() const;
  /// True once a flush or a compaction has failed. Only a database that is opened anew writes again.
  [[nodiscard]] bool has_failed() const;

  /// A folder for the files of unfinished work, which is made if need be.
  [[nodiscard]] std::string staging_folder() const;
  void clear_staging() const noexcept;

 private:
  std::string path_;
  Mode mode_;
  std::unique_ptr<Parts> parts_;
};

/// The records of a database at one moment. Safe to use from many threads.
class DatabaseView {
 public:
  using Visit = std::function<bool(std::string_view key, std::string_view value)>;

  explicit DatabaseView(std::shared_ptr<Database> database);
  DatabaseView(const DatabaseView&) = delete;
  DatabaseView& operator=(const DatabaseView&) = delete;
  ~DatabaseView();

  [[nodiscard]] const std::shared_ptr<Database>& database() const { return database_; }

  /// From now on every family but the catalog looks empty. A first load's files show through snapshots (see
  /// file_writes), so the view of an empty bank needs this.
  void hide_content() { hides_content_ = true; }

  [[nodiscard]] std::optional<Bytes> find(Family family, std::string_view key) const;
  /// For a record that must exist.
  [[nodiscard]] Bytes get(Family family, std::string_view key) const;
  /// From the first key at or after `from`, until `visit` returns false.
  void scan(Family family, std::string_view from, const Visit& visit) const;
  /// From the last key at or before `from`, backwards.
  void scan_back(Family family, std::string_view from, const Visit& visit) const;

 private:
  [[nodiscard]] bool hides(Family family) const { return hides_content_ && family != Family::catalog; }

  std::shared_ptr<Database> database_;
  const rocksdb::Snapshot* snapshot_;
  bool hides_content_ = false;
};

}  // namespace proplet::storage
