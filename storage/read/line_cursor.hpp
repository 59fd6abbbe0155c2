#pragma once

#include "storage/read/reader.hpp"

namespace proplet::storage {

/// A position on a token line, by integers. It holds no page, so it outlasts Reader::unpin().
class LineCursor {
 public:
  [[nodiscard]] bool valid() const { return state_ == State::on_member; }
  [[nodiscard]] Symbol core() const { return core_; }
  [[nodiscard]] Address address() const { return address_; }

  /// To the first member of `core` whose prn is at least `prn`.
  bool seek(Reader& reader, Symbol core, Prn prn);
  /// To a proplet that is known to be a member of `core`.
  void place(Reader& reader, Symbol core, Address address);
  bool last(Reader& reader, Symbol core);
  bool next(Reader& reader);
  bool previous(Reader& reader);

 private:
  enum class State { before_first, on_member, after_last };

  bool stand_on(const MemberPage& page, std::size_t part, std::uint32_t index);
  bool settle(Reader& reader, const Line& line, std::size_t part, std::uint32_t index);

  State state_ = State::before_first;
  Symbol core_ = 0;
  std::size_t part_ = 0;
  std::uint32_t index_ = 0;
  Address address_;
};

}  // namespace proplet::storage
