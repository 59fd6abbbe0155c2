#pragma once

// An external sort of members by core value. Sentences arrive in order, so within a core value the
// members need no sorting: the runs are only merged.

#include "storage/format/line_pages.hpp"
#include "storage/store/spill.hpp"

namespace proplet::storage {

/// Groups of members, ascending by core value, each as: core, length, MemberRows of that length.
struct MemberRun {
  struct Landmark {
    Symbol core = 0;
    std::uint64_t offset = 0;  // no earlier group has this core value
  };

  std::unique_ptr<std::uint32_t[]> data;  // or else
  std::unique_ptr<SpillFile> file;
  std::uint64_t size = 0;
  std::vector<Landmark> landmarks;

  /// The members of these sentences, which ascend, and an empty group for any other of `cores`.
  static MemberRun of(std::span<const SentenceRecord> sentences, std::span<const Symbol> cores = {});
};

class MemberRuns {
 public:
  using Visit = std::function<void(Symbol core, std::size_t run, MemberRows rows)>;

  /// Runs beyond `budget` bytes are merged into a file.
  MemberRuns(const Database& database, std::size_t budget) : database_(database), budget_(budget) {}

  void add(MemberRun run);
  /// Makes it run 0.
  void add_first(MemberRun run);

  /// Core values that cut the members into about `parts` equal ranges, from 0 to UINT32_MAX.
  [[nodiscard]] std::vector<Symbol> boundaries(std::size_t parts) const;
  [[nodiscard]] std::uint64_t size() const;
  /// The groups from `first` up to `end`, by core value and then by run. Safe from many threads.
  void merge(Symbol first, Symbol end, const Visit& visit) const;

 private:
  void spill();

  const Database& database_;
  std::size_t budget_;
  std::vector<MemberRun> runs_;
  std::size_t files_ = 0;  // they are the first runs
  std::size_t memory_bytes_ = 0;
};

}  // namespace proplet::storage
