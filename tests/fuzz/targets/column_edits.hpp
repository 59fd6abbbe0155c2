#pragma once

// Changed bytes rarely leave a packed column readable, so the page target can also change what it holds.
//
//   edit = column:1 operation:1 index:1 number:4     (little-endian; the first three wrap round)
//
// The operations, from 0: add the number to the value at the index; set that value to it; set all values to
// it; make it the column's length, repeating the last value.

#include "tests/fuzz/targets/reused_bank.hpp"

namespace proplet::fuzz {

inline constexpr std::size_t column_edit_size = 7;

bool has_columns(const RecordKey& place);
/// The record must be sound, and have columns. An owner's are followed by those of its recent members.
void edit_columns(const RecordKey& place, std::string_view edits, std::string& record);

}  // namespace proplet::fuzz
