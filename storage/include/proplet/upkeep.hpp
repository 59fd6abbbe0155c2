#pragma once

// Checking, copying and shrinking a bank. Each function returns when its work is done, keeps nothing that
// it was given, and may run on any thread. Failures are thrown as proplet::Error.

#include <proplet/word_bank.hpp>
#include <set>

namespace proplet {

struct UpkeepProgress {
  enum class Phase { checksums, checking, locating, copying, surveying, rewriting, reclaiming };
  Phase phase = Phase::checksums;
  double share = 0;  // of this phase, 0 to 1
};

struct UpkeepOptions {
  CancelToken cancel{};
  /// Called now and then, on the calling thread.
  std::function<void(const UpkeepProgress&)> progress{};
};

struct Fault {
  std::string place;  // such as "proplet 27.3" or "the token line of 'dog'"
  std::string cause;
};

struct CheckReport {
  static constexpr std::size_t max_faults = 100;
  std::vector<Fault> faults;  // empty if the bank is sound
  bool has_more = false;      // there are faults beyond those listed
};

/// Verifies every checksum, and that all records agree with each other. It only reads. Damage is reported,
/// not thrown; a read that the system refuses is an io error.
[[nodiscard]] CheckReport check(const Snapshot& snapshot, const UpkeepOptions& options = {});

/// Checks the snapshot, and writes it to `destination` as a new bank, which is durable on return. Its handle
/// may commit meanwhile. Returns about the bytes of the copy's files.
///
/// A destination that is neither new nor an empty folder, or lies inside the bank, is an input error, and
/// any fault is a corrupt error. After an error nothing is left; after a crash, a folder that readers refuse.
std::uint64_t backup(const Snapshot& snapshot, const std::filesystem::path& destination,
                     const UpkeepOptions& options = {});

/// Removes all documents with these ids in one transaction, whose memory does not grow with their size.
/// Returns the number of their sentences. A bank that does not exist, or an id that it lacks, is a not_found
/// error. Its phase is `rewriting`.
std::uint64_t erase_documents(WordBank& bank, const std::set<std::string>& ids,
                              const UpkeepOptions& options = {});

struct CompactSummary {
  std::uint64_t bytes_before = 0;
  std::uint64_t bytes_after = 0;
};

/// Checks the bank, and rewrites it without all that deleted sentences have left, their words included.
/// No sentence, number or id changes, even after an error or a crash. It is a write: it waits as begin()
/// does, and ends with release(). Snapshots from before stay valid, and keep their space in use.
///
/// A bank that does not exist is a not_found error, and any fault is a corrupt error.
CompactSummary compact(WordBank& bank, const UpkeepOptions& options = {});

}  // namespace proplet
