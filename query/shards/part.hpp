#pragma once

// One shard's part of a result. As bytes it is a PartHead, then a key, cells and matches for each row, each
// as a cell.

#include <proplet/query.hpp>

#include "engine/plan/search.hpp"

namespace proplet::shards {

struct PartHead {
  std::vector<Column> columns{};
  /// What is left to do with the rows. Of its expressions, only their number counts.
  engine::Output output{};
  std::vector<std::string> warnings{};
  /// If patterns are joined by them: the shard's documents and files, as "the document 'a'".
  std::vector<std::string> names{};
  bool joins_by_name = false;

  void append_to(std::string& bytes) const;
  /// Takes it off the front.
  static PartHead take(std::string_view& bytes);
};

}  // namespace proplet::shards
