#include "storage/read/line_cursor.hpp"

namespace proplet::storage {

bool LineCursor::stand_on(const MemberPage& page, std::size_t part, std::uint32_t index) {
  state_ = State::on_member;
  part_ = part;
  index_ = index;
  address_ = page.address(index);
  return true;
}

bool LineCursor::settle(Reader& reader, const Line& line, std::size_t part, std::uint32_t index) {
  for (; part < line.parts(); ++part, index = 0) {
    const MemberPage& page = reader.members(core_, line, part);
    if (index < page.size()) return stand_on(page, part, index);
  }
  state_ = State::after_last;
  return false;
}

bool LineCursor::seek(Reader& reader, Symbol core, Prn prn) {
  core_ = core;
  reader.prefetch_line(core);
  const Line& line = reader.line(core);
  const std::size_t part = line.part_of(prn);
  if (part < line.stored_pages()) reader.prefetch_members(core, part);
  const MemberPage& page = reader.members(core, line, part);
  const std::uint32_t index = page.seek(prn);
  return index < page.size() ? stand_on(page, part, index) : settle(reader, line, part + 1, 0);
}

void LineCursor::place(Reader& reader, Symbol core, Address address) {
  for (seek(reader, core, address.prn); valid() && address_ < address;) next(reader);
  if (!valid() || address_ != address) throw_damaged("a proplet is missing from its token line");
}

bool LineCursor::last(Reader& reader, Symbol core) {
  core_ = core;
  state_ = State::after_last;
  return previous(reader);
}

bool LineCursor::next(Reader& reader) {
  if (state_ == State::after_last) return false;
  const Line& line = reader.line(core_);
  return valid() ? settle(reader, line, part_, index_ + 1) : settle(reader, line, 0, 0);
}

bool LineCursor::previous(Reader& reader) {
  if (state_ == State::before_first) return false;
  const Line& line = reader.line(core_);
  if (valid() && index_ > 0) return settle(reader, line, part_, index_ - 1);
  const std::size_t after = valid() ? part_ : line.parts();
  if (after > 0) return settle(reader, line, after - 1, reader.members(core_, line, after - 1).size() - 1);
  state_ = State::before_first;
  return false;
}

}  // namespace proplet::storage
