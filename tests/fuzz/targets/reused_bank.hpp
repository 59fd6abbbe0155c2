#pragma once

#include <proplet/word_bank.hpp>

#include "storage/format/keys.hpp"

namespace proplet::fuzz {

using RecordKey = std::pair<storage::Family, std::string>;
/// All that a bank stores.
using Records = std::map<RecordKey, std::string>;

Records records_of(const WordBank& bank);

/// A scratch bank whose records are replaced for each input: opening one takes longer than most inputs do.
class ReusedBank {
 public:
  /// Throws as opening such a bank would.
  WordBank& holding(const Records& records);
  WordBank& empty();

 private:
  WordBank bank_ = WordBank::open(":memory:");
  unsigned uses_ = 0;
};

}  // namespace proplet::fuzz
