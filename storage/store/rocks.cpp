#include "storage/store/rocks.hpp"

#include <fmt/core.h>
#include <rocksdb/env.h>
#include <proplet/error.hpp>

namespace proplet::storage {
namespace {

class Environment : public rocksdb::EnvWrapper {
 public:
  Environment(std::shared_ptr<rocksdb::FileSystem> files, std::shared_ptr<rocksdb::SystemClock> clock)
      : EnvWrapper(rocksdb::NewCompositeEnv(files)) {
    file_system_ = std::move(files);
    system_clock_ = std::move(clock);
  }
};

/// While it opens a database, RocksDB reports a failed read as corruption, and quotes the cause.
bool quotes_failed_read(const std::string& message) {
  return message.find("IO error: ") != std::string::npos &&
         message.find("No such file or directory") == std::string::npos;
}

}  // namespace

std::shared_ptr<rocksdb::Env> make_env(std::shared_ptr<rocksdb::FileSystem> files,
                                       std::shared_ptr<rocksdb::SystemClock> clock) {
  return std::make_shared<Environment>(std::move(files), std::move(clock));
}

void check(const rocksdb::Status& status, std::string_view action, const std::string& path) {
  if (status.ok()) return;
  const std::string message = status.ToString();
  // It is never asked for: RocksDB says this when it could open CURRENT only at the second try.
  if (message.find("Direct I/O is not supported") != std::string::npos) {
    throw Error(ErrorKind::io, fmt::format("cannot {} the bank {}: a read of CURRENT failed", action, path));
  }
  const bool damaged = (status.IsCorruption() && !quotes_failed_read(message)) || status.IsPathNotFound() ||
                       status.IsNotFound() || status.IsInvalidArgument() || status.IsNotSupported();
  if (damaged) throw Error(ErrorKind::corrupt, fmt::format("the bank {} is damaged: {}", path, message));
  throw Error(ErrorKind::io, fmt::format("cannot {} the bank {}: {}", action, path, message));
}

}  // namespace proplet::storage
