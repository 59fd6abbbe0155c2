#pragma once

// The records of a token line: an owner, and pages of members.

#include <map>

#include "storage/format/column.hpp"
#include "storage/records.hpp"

namespace proplet::storage {

inline constexpr std::size_t member_page_size = 512;
/// The owner record holds up to this many of the newest members itself, so that a rare word is one
/// read and a small commit rewrites no page.
inline constexpr std::size_t max_recent_members = 32;

/// Members while they are being written, one after another, each as
///
///   prn-low prn-high wrn shell link-count (link-key symbol)*
///
/// A link-key is attribute << 1 | is-plain. The symbol is the core value of the target; 0 is a gap.
class MemberRow {
 public:
  static constexpr std::size_t head_size = 5;

  explicit MemberRow(const std::uint32_t* at) : at_(at) {}
  [[nodiscard]] Prn prn() const { return Prn{at_[1]} << 32U | at_[0]; }
  [[nodiscard]] std::uint32_t wrn() const { return at_[2]; }
  [[nodiscard]] ShellId shell() const { return at_[3]; }
  [[nodiscard]] std::span<const std::uint32_t> links() const {
    return {at_ + head_size, 2 * std::size_t{at_[4]}};
  }
  [[nodiscard]] std::size_t size() const { return head_size + links().size(); }
  void append_to(Numbers& rows) const { rows.insert(rows.end(), at_, at_ + size()); }

 private:
  const std::uint32_t* at_;
};
using MemberRows = std::span<const std::uint32_t>;

/// Members by prn and wrn, column by column, in the order below. No proposition is split between pages.
/// This is a view; a Line or a StoredMemberPage owns the bytes.
class MemberPage {
 public:
  MemberPage() = default;
  MemberPage(Prn first_prn, std::string_view columns);

  Column prn_offset;  // from the page's first prn
  Column wrn;
  Column shell;
  Column links_start;  // and one more, the end
  Column link_key;     // as in a MemberRow, and so is the next
  Column link_symbol;

  [[nodiscard]] std::uint32_t size() const { return prn_offset.size(); }
  [[nodiscard]] Prn first_prn() const { return first_prn_; }
  [[nodiscard]] Address address(std::uint32_t index) const {
    return {first_prn_ + prn_offset[index], wrn[index]};
  }
  /// The index of the first member whose prn is at least `prn`, or size().
  [[nodiscard]] std::uint32_t seek(Prn prn) const {
    if (prn <= first_prn_) return 0;
    if (prn - first_prn_ > UINT32_MAX) return size();
    return prn_offset.lower_bound(static_cast<std::uint32_t>(prn - first_prn_));
  }
  /// The bytes that seek() and address() read.
  [[nodiscard]] std::string_view address_bytes() const {
    return {prn_offset.bits().begin(), wrn.bits().end()};
  }
  void decode(Numbers& rows) const;

 private:
  Prn first_prn_ = 0;
};

class StoredMemberPage : public MemberPage {
 public:
  explicit StoredMemberPage(Bytes bytes);
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }

 private:
  Bytes bytes_;
};

struct LineSummary {
  struct Page {
    Prn first_prn = 0;
    std::uint32_t members = 0;
  };
  std::vector<Page> pages;
  std::map<AttributeId, std::uint64_t> members_by_kind;
};

/// An owner record. Its columns: the kinds; the two halves of each one's count; for each page, the two
/// halves of its distance in prns from the page before, and its number of members.
class Line {
 public:
  Line() = default;
  explicit Line(Bytes bytes);

  [[nodiscard]] std::uint64_t members() const { return members_; }
  /// The stored pages, and then the recent members if there are any.
  [[nodiscard]] std::size_t parts() const { return part_starts_.size(); }
  [[nodiscard]] std::size_t stored_pages() const { return page_members_.size(); }
  [[nodiscard]] Prn first_prn_of(std::size_t part) const { return part_starts_[part]; }
  /// The last part that starts at or before `prn`; 0 if none does.
  [[nodiscard]] std::size_t part_of(Prn prn) const;
  [[nodiscard]] const MemberPage& recent() const { return recent_; }
  /// The bytes that a seek reads first.
  [[nodiscard]] std::string_view searched_bytes() const;
  [[nodiscard]] LineSummary summary() const;
  [[nodiscard]] std::size_t bytes() const { return bytes_.size() + part_starts_.size() * sizeof(Prn); }

 private:
  std::vector<Prn> part_starts_;
  std::uint64_t members_ = 0;
  Column page_members_;
  MemberPage recent_;
  Column kinds_, counts_low_, counts_high_;
  Bytes bytes_;
};

/// The rows, at least one, span fewer than 2^31 prns.
std::string encode_members(MemberRows rows);
std::string encode_owner(const LineSummary& summary, MemberRows recent);

}  // namespace proplet::storage
