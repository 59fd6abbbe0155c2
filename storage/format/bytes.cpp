#include "storage/format/bytes.hpp"

#include <proplet/error.hpp>

#include <algorithm>

namespace proplet::storage {

void throw_damaged(std::string_view what) {
  throw Error(ErrorKind::corrupt, "the bank is damaged: " + std::string(what));
}

Bytes::Bytes(std::string_view value)
    : data_(std::make_unique_for_overwrite<std::uint8_t[]>(value.size() + slack)), size_(value.size()) {
  std::copy(value.begin(), value.end(), reinterpret_cast<char*>(data_.get()));
  std::fill_n(data_.get() + size_, slack, 0);
}

void append_varint(std::string& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

std::uint64_t take_varint(std::string_view& bytes) {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64 && !bytes.empty(); shift += 7) {
    const auto byte = static_cast<std::uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
  throw_damaged("a record ends inside a number");
}

std::string_view take_bytes(std::string_view& bytes, std::uint64_t count) {
  if (count > bytes.size()) throw_damaged("a record is shorter than it says");
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

}  // namespace proplet::storage
