#pragma once

#include <bit>
#include <cstring>
#include <initializer_list>
#include <span>
#include <vector>

#include "storage/format/bytes.hpp"

namespace proplet::storage {

static_assert(std::endian::native == std::endian::little, "columns are read as little-endian words");

/// A view of bit-packed integers.
///
///   column = count:varint [base:zigzag-varint width:byte bits]     (only the count, if it is 0)
///
/// Value i is base plus the `width` bits at bit i * width, least significant first, modulo 2^32.
/// Every read checks its index, so that no stored offset can lead outside a page.
class Column {
 public:
  /// Takes the column off the front of `bytes`, which must lie in a Bytes.
  void take(std::string_view& bytes);

  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// True if all its values are 0.
  [[nodiscard]] bool is_zero() const { return mask_ == 0 && base_ == 0; }

  std::uint32_t operator[](std::size_t index) const {
    if (index >= size_) [[unlikely]]
      throw_out_of_range();
    return unchecked(index);
  }
  /// Writes the values from `begin` to `end` to `out`.
  void unpack(std::size_t begin, std::size_t end, std::uint32_t* out) const;
  /// In an ascending column, the index of the first value that is at least `value`.
  [[nodiscard]] std::uint32_t lower_bound(std::uint32_t value) const;

  [[nodiscard]] std::string_view bits() const { return {bits_, (std::size_t{size_} * width_ + 7) / 8}; }
  void prefetch(std::size_t index) const { __builtin_prefetch(bits_ + (index * width_ >> 3U)); }

 private:
  [[nodiscard]] std::uint32_t unchecked(std::size_t index) const {
    const std::size_t bit = index * width_;
    std::uint64_t word = 0;
    std::memcpy(&word, bits_ + (bit >> 3U), sizeof word);
    return base_ + (static_cast<std::uint32_t>(word >> (bit & 7U)) & mask_);
  }
  [[noreturn]] static void throw_out_of_range();

  const char* bits_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t base_ = 0;
  std::uint32_t mask_ = 0;
  std::uint32_t width_ = 0;
};

using Numbers = std::vector<std::uint32_t>;

void append_column(std::string& out, std::span<const std::uint32_t> values);
void take_columns(std::string_view bytes, std::initializer_list<Column*> columns);

}  // namespace proplet::storage
