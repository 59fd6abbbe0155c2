#pragma once

#include <deque>

#include "storage/format/line_pages.hpp"
#include "storage/write/interner.hpp"

namespace proplet::storage {

/// Disjoint ranges of prns: from each key to its value, inclusive.
using PrnRanges = std::map<Prn, Prn>;

/// Brings token lines up to date, one after another in ascending order of core value.
class LineWriter {
 public:
  /// The stored members in `dropped` are those of erased and rewritten sentences.
  LineWriter(const Version& base, std::span<const AttributeId> shell_kinds, const PrnRanges& dropped,
             WriteStream& out)
      : base_(base), shell_kinds_(shell_kinds), dropped_(dropped), out_(out) {}

  /// Removes the line's dropped members, and merges in those of the rewritten sentences.
  void revise(Symbol core, MemberRows rewritten);
  /// Adds members newer than any stored. For one line, it comes after revise().
  void append(Symbol core, MemberRows rows);
  /// Returns by how much the number of token lines has changed.
  std::int64_t finish();

 private:
  void open(Symbol core);
  void close();
  [[nodiscard]] bool drops_any(Prn first, Prn last) const;
  void decode_stored(Prn first_prn, Numbers& rows) const;
  void merge(const Numbers& stored, MemberRows& rewritten, Prn end);
  std::uint64_t& members_like(MemberRow row);
  void count(MemberRows rows);
  void push(MemberRow row);
  void reopen_last_page();
  void write_pages(std::size_t at_least);
  void put_page(MemberRows rows, std::size_t members);
  void erase_stale_before(Prn prn);

  const Version& base_;
  std::span<const AttributeId> shell_kinds_;
  const PrnRanges& dropped_;
  WriteStream& out_;
  std::int64_t added_lines_ = 0;

  Symbol core_ = 0;
  bool existed_ = false;
  LineSummary summary_;       // lists the pages before the pending members
  bool last_is_old_ = false;  // the last of them is stored, and may still be filled up
  Numbers pending_;
  std::size_t pending_members_ = 0;
  std::deque<Prn> stale_;  // stored pages that must be overwritten or erased
};

}  // namespace proplet::storage
