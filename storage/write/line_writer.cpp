#include "storage/write/line_writer.hpp"

#include <algorithm>

namespace proplet::storage {
namespace {

std::size_t count_rows(MemberRows rows) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < rows.size(); at += MemberRow(&rows[at]).size()) ++count;
  return count;
}

// A page stores prns as 31-bit distances from its first.
bool too_far_apart(Prn first, Prn last) { return last - first > INT32_MAX; }

bool fits_one_page(MemberRows rows) {
  for (std::size_t at = 0; at < rows.size(); at += MemberRow(&rows[at]).size()) {
    if (too_far_apart(MemberRow(rows.data()).prn(), MemberRow(&rows[at]).prn())) return false;
  }
  return true;
}

}  // namespace

void LineWriter::open(Symbol core) {
  if (core == core_) return;
  close();
  core_ = core;
  std::optional<Bytes> owner;
  if (core < base_.catalog().symbols) owner = base_.records().find(Family::lines, keys::owner(core));
  existed_ = owner.has_value();
  const Line line = owner ? Line(std::move(*owner)) : Line();
  summary_ = line.summary();
  last_is_old_ = !summary_.pages.empty();
  line.recent().decode(pending_);
  pending_members_ = line.recent().size();
}

bool LineWriter::drops_any(Prn first, Prn last) const {
  const auto after = dropped_.upper_bound(last);
  return after != dropped_.begin() && std::prev(after)->second >= first;
}

void LineWriter::decode_stored(Prn first_prn, Numbers& rows) const {
  StoredMemberPage(base_.records().get(Family::lines, keys::member_page(core_, first_prn))).decode(rows);
}

std::uint64_t& LineWriter::members_like(MemberRow row) {
  if (row.shell() >= shell_kinds_.size()) throw_damaged("a member has an unknown shell");
  return summary_.members_by_kind[shell_kinds_[row.shell()]];
}

void LineWriter::count(MemberRows rows) {
  for (std::size_t at = 0; at < rows.size(); at += MemberRow(&rows[at]).size()) {
    ++members_like(MemberRow(&rows[at]));
  }
}

void LineWriter::push(MemberRow row) {
  row.append_to(pending_);
  ++pending_members_;
}

// Rewritten sentences are all in the dropped ranges, so no proposition has members on both sides.
void LineWriter::merge(const Numbers& stored, MemberRows& rewritten, Prn end) {
  const auto take_rewritten_before = [&](Prn prn) {
    while (!rewritten.empty() && MemberRow(rewritten.data()).prn() < prn) {
      push(MemberRow(rewritten.data()));
      rewritten = rewritten.subspan(MemberRow(rewritten.data()).size());
    }
  };
  for (std::size_t at = 0; at < stored.size(); at += MemberRow(&stored[at]).size()) {
    const MemberRow row(&stored[at]);
    take_rewritten_before(row.prn());
    if (drops_any(row.prn(), row.prn())) {
      --members_like(row);
    } else {
      push(row);
    }
  }
  take_rewritten_before(end);
}

void LineWriter::revise(Symbol core, MemberRows rewritten) {
  open(core);
  count(rewritten);
  const std::vector<LineSummary::Page> pages = std::exchange(summary_.pages, {});
  const Numbers recent = std::exchange(pending_, {});
  pending_members_ = 0;
  last_is_old_ = false;
  const Prn recent_start = recent.empty() ? max_prn + 1 : MemberRow(recent.data()).prn();
  for (std::size_t i = 0; i < pages.size(); ++i) {
    const Prn end = i + 1 < pages.size() ? pages[i + 1].first_prn : recent_start;
    const bool gains = !rewritten.empty() && MemberRow(rewritten.data()).prn() < end;
    if (gains || drops_any(pages[i].first_prn, end - 1)) {
      Numbers stored;
      decode_stored(pages[i].first_prn, stored);
      stale_.push_back(pages[i].first_prn);
      merge(stored, rewritten, end);
      write_pages(2 * member_page_size);
      last_is_old_ = false;
    } else {
      write_pages(1);
      summary_.pages.push_back(pages[i]);
      last_is_old_ = true;
    }
  }
  merge(recent, rewritten, max_prn + 1);
}

void LineWriter::append(Symbol core, MemberRows rows) {
  open(core);
  count(rows);
  pending_.insert(pending_.end(), rows.begin(), rows.end());
  pending_members_ += count_rows(rows);
  if (pending_members_ < 8 * member_page_size) return;
  reopen_last_page();
  write_pages(2 * member_page_size);
}

void LineWriter::reopen_last_page() {
  if (!std::exchange(last_is_old_, false) || summary_.pages.back().members >= member_page_size) return;
  const LineSummary::Page last = summary_.pages.back();
  summary_.pages.pop_back();
  Numbers rows;
  decode_stored(last.first_prn, rows);
  pending_.insert(pending_.begin(), rows.begin(), rows.end());
  pending_members_ += last.members;
  stale_.insert(std::lower_bound(stale_.begin(), stale_.end(), last.first_prn), last.first_prn);
}

// Cuts pages off the front of the pending members for as long as `at_least` of them are left.
void LineWriter::write_pages(std::size_t at_least) {
  std::size_t begin = 0;
  while (pending_members_ >= at_least) {
    const Prn first = MemberRow(&pending_[begin]).prn();
    std::size_t end = begin;
    std::size_t members = 0;
    for (Prn last = first; end < pending_.size(); ++members) {
      const MemberRow row(&pending_[end]);
      if ((members >= member_page_size && row.prn() != last) || too_far_apart(first, row.prn())) break;
      last = row.prn();
      end += row.size();
    }
    put_page(MemberRows(pending_).subspan(begin, end - begin), members);
    pending_members_ -= members;
    begin = end;
  }
  pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(begin));
}

void LineWriter::erase_stale_before(Prn prn) {
  for (; !stale_.empty() && stale_.front() <= prn; stale_.pop_front()) {
    if (stale_.front() < prn) out_.erase(keys::member_page(core_, stale_.front()));
  }
}

void LineWriter::put_page(MemberRows rows, std::size_t members) {
  const Prn first = MemberRow(rows.data()).prn();
  erase_stale_before(first);
  out_.put(keys::member_page(core_, first), encode_members(rows));
  summary_.pages.push_back({first, static_cast<std::uint32_t>(members)});
}

void LineWriter::close() {
  if (core_ == 0) return;
  if (pending_members_ > max_recent_members || !fits_one_page(pending_)) {
    reopen_last_page();
    write_pages(1);
  }
  erase_stale_before(UINT64_MAX);
  const bool exists = !summary_.pages.empty() || !pending_.empty();
  if (exists) out_.put(keys::owner(core_), encode_owner(summary_, pending_));
  if (!exists && existed_) out_.erase(keys::owner(core_));
  added_lines_ += static_cast<int>(exists) - static_cast<int>(existed_);
  pending_.clear();
  core_ = 0;
}

std::int64_t LineWriter::finish() {
  close();
  out_.finish();
  return added_lines_;
}

}  // namespace proplet::storage
