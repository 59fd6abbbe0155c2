#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace proplet::storage {

/// Throws a corrupt error.
[[noreturn]] void throw_damaged(std::string_view what);

/// A stored value, copied to aligned memory and followed by slack, so that columns can be read in whole
/// machine words.
class Bytes {
 public:
  static constexpr std::size_t slack = 64;

  Bytes() = default;
  explicit Bytes(std::string_view value);

  [[nodiscard]] const std::uint8_t* data() const { return data_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {reinterpret_cast<const char*>(data()), size_}; }

 private:
  std::unique_ptr<std::uint8_t[]> data_;
  std::size_t size_ = 0;
};

void append_varint(std::string& out, std::uint64_t number);
/// Takes a number off the front.
std::uint64_t take_varint(std::string_view& bytes);
std::string_view take_bytes(std::string_view& bytes, std::uint64_t count);

}  // namespace proplet::storage
