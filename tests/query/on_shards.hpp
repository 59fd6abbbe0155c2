#pragma once

#include <proplet/proplet.hpp>

namespace proplet::testing {

inline Result on_shards(const std::vector<WordBank>& shards, const std::string& text,
                        const QueryOptions& options = {}) {
  return merge_shards([&shards, options, statement = prepare(text), before = ShardOffset(),
                       next = std::size_t{0}]() mutable -> std::optional<std::string> {
    if (next == shards.size()) return std::nullopt;
    const Snapshot shard = shards[next++].snapshot();
    const ShardOffset used = numbers_used(shard);
    return run_on_shard(statement, shard,
                        std::exchange(before, {before.prn + used.prn, before.sent + used.sent}), options);
  });
}

}  // namespace proplet::testing
