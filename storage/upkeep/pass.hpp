#pragma once

#include <proplet/upkeep.hpp>

#include <thread>

#include "storage/read/version.hpp"
#include "storage/store/table_files.hpp"

namespace proplet::storage {

/// Reports a phase's progress, and throws once the work is cancelled.
ShareDone reporter(const UpkeepOptions& options, UpkeepProgress::Phase phase);

/// One reading of a version's records, on any number of threads, with progress and cancellation.
class Pass {
 public:
  using Visit = std::function<void(std::string_view key, std::string_view value)>;

  Pass(const Version& version, const UpkeepOptions& options, UpkeepProgress::Phase phase);

  [[nodiscard]] const Version& version() const { return version_; }
  [[nodiscard]] const Catalog& catalog() const { return version_.catalog(); }

  /// Visits the records whose keys start with `prefix`.
  void scan(Family family, std::string_view prefix, const Visit& visit);
  /// Runs each job on a thread of its own. The first failure stops the others, and is thrown.
  void run(const std::vector<std::function<void()>>& jobs);
  /// For long work between scans.
  void throw_if_stopped() const;

 private:
  void report() const;

  const Version& version_;
  CancelToken cancel_;
  ShareDone done_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::uint64_t total_bytes_;
  std::atomic<std::uint64_t> read_bytes_{0};
  std::atomic<bool> failed_{false};
};

}  // namespace proplet::storage
