#include <fmt/core.h>
#include <proplet/upkeep.hpp>

#include "storage/access.hpp"
#include "storage/bank.hpp"
#include "storage/store/rocks.hpp"
#include "storage/store/writes.hpp"
#include "storage/upkeep/check.hpp"
#include "storage/upkeep/pass.hpp"
#include "storage/write/interner.hpp"

namespace proplet {
namespace storage {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& destination, std::string_view cause) {
  throw Error(ErrorKind::input, fmt::format("cannot back up to {}: {}", destination.string(), cause));
}

/// Absolute, and with its symbolic links followed.
fs::path vacant_folder(const fs::path& destination, const Database& source) {
  if (destination.empty()) throw Error(ErrorKind::input, "the path of the backup is empty");
  if (destination == ":memory:") refuse(destination, "a backup needs a folder");
  std::error_code error;
  fs::path folder = fs::weakly_canonical(fs::absolute(destination), error);
  // A `..` after a folder that does not exist hides the links beyond it from the first call.
  if (!error) folder = fs::weakly_canonical(folder, error);
  if (error)
    throw Error(ErrorKind::io, fmt::format("cannot reach {}: {}", destination.string(), error.message()));
  if (!folder.has_filename()) folder = folder.parent_path();
  for (fs::path above = folder; above.has_relative_path(); above = above.parent_path()) {
    if (!fs::equivalent(above, source.path(), error)) continue;
    refuse(destination, above == folder ? "it is the bank itself" : "it lies inside the bank");
  }
  if (!fs::exists(folder, error)) return folder;
  if (!fs::is_directory(folder, error)) refuse(destination, "it is a file; name a new or an empty folder");
  if (!fs::is_empty(folder, error) && !error) {
    refuse(destination, "it is not empty; name a new or an empty folder");
  }
  return folder;
}

/// The file system of the source, unless that one is in memory.
std::shared_ptr<rocksdb::Env> env_for_copy(const Database& source) {
  return source.path() == "/:memory:" ? nullptr : source.parts().own_env;
}

void copy_records(const Version& version, Writes& writes, const UpkeepOptions& options) {
  Pass pass(version, options, UpkeepProgress::Phase::copying);
  std::vector<std::function<void()>> jobs;
  for (const Family family :
       {Family::catalog, Family::symbols, Family::lines, Family::propositions, Family::notes}) {
    jobs.emplace_back([&, family] {
      const std::unique_ptr<WriteStream> out = writes.open(family);
      pass.scan(family, "", [&](std::string_view key, std::string_view value) { out->put(key, value); });
      out->finish();
    });
  }
  pass.run(jobs);
  options.cancel.throw_if_cancelled();
}

}  // namespace
}  // namespace storage

std::uint64_t backup(const Snapshot& snapshot, const std::filesystem::path& destination,
                     const UpkeepOptions& options) {
  using namespace storage;
  const Version& version = Access::version(snapshot);
  const Database& source = *version.records().database();
  const fs::path folder = vacant_folder(destination, source);

  // The copy is a bank's first write: until it is published there is no bank, and a failure removes the
  // folder.
  Bank::Turn turn(
      std::make_shared<Bank>(folder, OpenOptions{.cancel = options.cancel}, env_for_copy(source)));
  if (!turn.base()->catalog().is_untouched()) refuse(destination, "another bank has just been made there");
  require_sound(version, options);
  const std::shared_ptr<Database>& copy = turn.base()->records().database();
  const std::unique_ptr<Writes> writes = file_writes(copy, true);
  copy_records(version, *writes, options);
  turn.begin_commit();
  writes->commit();
  copy->clear_staging();
  const std::uint64_t bytes = copy->file_bytes();
  turn.publish(version.catalog(), version.shared_attributes(), nullptr);
  return bytes;
}

}  // namespace proplet
