#pragma once

#include <functional>
#include <memory>

#include "storage/store/seal.hpp"

namespace proplet::storage {

/// Keeps the seal true while a writer works: a part of a log enters the seal after it has been synced, and
/// a log leaves the seal before it is removed. The caller holds the marker's exclusive lock.
class Sealer {
 public:
  /// Writes `seal` with a new stamp. `env` stands for the file system; null is the real one.
  Sealer(const std::string& folder, Seal seal, const std::shared_ptr<rocksdb::Env>& env);

  /// The file system that the database must write through.
  [[nodiscard]] const std::shared_ptr<rocksdb::Env>& env() const { return env_; }
  /// Changes the seal durably. If it throws, the file has the old seal or the new.
  void change(const std::function<void(Seal&)>& edit);

 private:
  class Files;
  class Log;
  std::shared_ptr<Files> files_;
  std::shared_ptr<rocksdb::Env> env_;
};

}  // namespace proplet::storage
