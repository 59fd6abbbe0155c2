#pragma once

// One query on a corpus that is split by document into several banks, with the result that one bank would
// give. These functions keep nothing that they are given, except as stated, and are safe from any thread.
// Failures are thrown as proplet::Error.

#include <proplet/query.hpp>

namespace proplet {

/// How many proposition numbers and sentence numbers have been given out.
struct ShardOffset {
  Prn prn = 0;
  std::uint64_t sent = 0;
  friend bool operator==(const ShardOffset&, const ShardOffset&) = default;
};

ShardOffset numbers_used(const Snapshot& shard);

/// One shard's part of the result, as bytes that only this version of the library reads. `before` is the sum
/// of numbers_used() of the earlier shards. A statement that joins across documents, writes, thinks or
/// explains is an input error that says why. `newest_first` is not used.
std::string run_on_shard(const Statement& statement, const Snapshot& shard, ShardOffset before,
                         const QueryOptions& options = {});

/// Gives each shard's part in turn, and then none.
using ShardParts = std::function<std::optional<std::string>()>;

/// The result keeps `parts`, and calls it no further than the rows that are read need. Of the options, it
/// uses timeout, cancel and memory.
Result merge_shards(ShardParts parts, const QueryOptions& options = {});

}  // namespace proplet
