#include "storage/format/line_pages.hpp"

#include <algorithm>
#include <array>

#include "storage/format/flat.hpp"

namespace proplet::storage {
namespace {

std::uint32_t low_half(std::uint64_t number) { return static_cast<std::uint32_t>(number); }
std::uint32_t high_half(std::uint64_t number) { return static_cast<std::uint32_t>(number >> 32U); }
std::uint64_t join(std::uint32_t low, std::uint32_t high) { return std::uint64_t{high} << 32U | low; }

using Columns = std::array<Numbers, 6>;

/// Columns that a thread fills again and again: most token lines are tiny, and allocating would dominate.
Columns& cleared_columns() {
  thread_local Columns columns;
  for (Numbers& column : columns) column.clear();
  return columns;
}

auto create_columns(flatbuffers::FlatBufferBuilder& builder, const Columns& columns) {
  thread_local std::string packed;
  packed.clear();
  for (const Numbers& column : columns) append_column(packed, column);
  return create_bytes(builder, packed);
}

flatbuffers::Offset<fb::MemberPage> create_members(flatbuffers::FlatBufferBuilder& builder, MemberRows rows) {
  auto& columns = cleared_columns();
  auto& [prn_offset, wrn, shell, links_start, link_key, link_symbol] = columns;
  const Prn first_prn = MemberRow(rows.data()).prn();
  links_start.push_back(0);
  for (std::size_t at = 0; at < rows.size();) {
    const MemberRow row(&rows[at]);
    prn_offset.push_back(low_half(row.prn() - first_prn));
    wrn.push_back(row.wrn());
    shell.push_back(row.shell());
    const auto links = row.links();
    for (std::size_t i = 0; i < links.size(); i += 2) {
      link_key.push_back(links[i]);
      link_symbol.push_back(links[i + 1]);
    }
    links_start.push_back(low_half(link_key.size()));
    at += row.size();
  }
  return fb::CreateMemberPage(builder, first_prn, create_columns(builder, columns));
}

}  // namespace

MemberPage::MemberPage(Prn first_prn, std::string_view columns) : first_prn_(first_prn) {
  take_columns(columns, {&prn_offset, &wrn, &shell, &links_start, &link_key, &link_symbol});
  if (size() == 0 || wrn.size() != size()) throw_damaged("a page of a token line is inconsistent");
}

void MemberPage::decode(Numbers& rows) const {
  for (std::uint32_t index = 0; index < size(); ++index) {
    const Address at = address(index);
    const std::uint32_t begin = links_start[index];
    const std::uint32_t end = links_start[index + 1];
    if (begin > end) throw_damaged("a member's links end before they start");
    rows.insert(rows.end(), {low_half(at.prn), high_half(at.prn), at.wrn, shell[index], end - begin});
    for (std::uint32_t link = begin; link < end; ++link) {
      rows.push_back(link_key[link]);
      rows.push_back(link_symbol[link]);
    }
  }
}

StoredMemberPage::StoredMemberPage(Bytes bytes) : bytes_(std::move(bytes)) {
  const auto& page = verified<fb::MemberPage>(bytes_);
  MemberPage::operator=(MemberPage(page.first_prn(), view_of(page.columns())));
}

Line::Line(Bytes bytes) : bytes_(std::move(bytes)) {
  const auto& owner = verified<fb::Owner>(bytes_);
  Column distance_low;
  Column distance_high;
  take_columns(view_of(owner.columns()),
               {&kinds_, &counts_low_, &counts_high_, &distance_low, &distance_high, &page_members_});
  Prn start = 0;
  for (std::uint32_t page = 0; page < page_members_.size(); ++page) {
    start += join(distance_low[page], distance_high[page]);
    part_starts_.push_back(start);
    members_ += page_members_[page];
  }
  if (const fb::MemberPage* recent = owner.recent()) {
    recent_ = MemberPage(recent->first_prn(), view_of(recent->columns()));
    part_starts_.push_back(recent_.first_prn());
    members_ += recent_.size();
  }
}

std::size_t Line::part_of(Prn prn) const {
  std::size_t first = 0;
  for (std::size_t count = part_starts_.size(); count > 1;) {
    const std::size_t half = count / 2;
    first += half * static_cast<std::size_t>(part_starts_[first + half] <= prn);  // no branch to mispredict
    count -= half;
  }
  return first;
}

std::string_view Line::searched_bytes() const {
  constexpr std::size_t most_pages = 32;  // a longer line is used so often that it stays in the processor
  if (stored_pages() == 0) return bytes_.view().substr(0, 192);
  if (parts() > most_pages) return {};
  return {reinterpret_cast<const char*>(part_starts_.data()), parts() * sizeof(Prn)};
}

LineSummary Line::summary() const {
  LineSummary summary;
  for (std::uint32_t i = 0; i < kinds_.size(); ++i) {
    summary.members_by_kind[kinds_[i]] = join(counts_low_[i], counts_high_[i]);
  }
  summary.pages.reserve(stored_pages() + 1);
  for (std::size_t page = 0; page < stored_pages(); ++page) {
    summary.pages.push_back({part_starts_[page], page_members_[page]});
  }
  return summary;
}

std::string encode_members(MemberRows rows) {
  flatbuffers::FlatBufferBuilder builder(rows.size() * 2 + 128);
  return finish(builder, create_members(builder, rows));
}

std::string encode_owner(const LineSummary& summary, MemberRows recent) {
  flatbuffers::FlatBufferBuilder builder(512);
  const auto members =
      recent.empty() ? flatbuffers::Offset<fb::MemberPage>() : create_members(builder, recent);
  auto& columns = cleared_columns();
  auto& [kinds, counts_low, counts_high, distance_low, distance_high, page_members] = columns;
  for (const auto& [kind, count] : summary.members_by_kind) {
    if (count == 0) continue;
    kinds.push_back(kind);
    counts_low.push_back(low_half(count));
    counts_high.push_back(high_half(count));
  }
  Prn start = 0;
  for (const LineSummary::Page& page : summary.pages) {
    distance_low.push_back(low_half(page.first_prn - start));
    distance_high.push_back(high_half(page.first_prn - start));
    page_members.push_back(page.members);
    start = page.first_prn;
  }
  return finish(builder, fb::CreateOwner(builder, create_columns(builder, columns), members));
}

}  // namespace proplet::storage
