#include "storage/format/column.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace proplet::storage {
namespace {

// Far above any real page, yet low enough that a damaged count cannot exhaust the memory.
constexpr std::uint64_t max_count = std::uint64_t{1} << 27U;

// Eight values fill whole bytes, so with the width known every shift is a constant.
template <unsigned Width>
void unpack_groups(const char* bits, std::size_t groups, std::uint32_t base, std::uint32_t* out) {
  constexpr std::uint64_t mask = (std::uint64_t{1} << Width) - 1;
  for (; groups > 0; --groups, bits += Width, out += 8) {
#pragma GCC unroll 8
    for (unsigned i = 0; i < 8; ++i) {
      std::uint64_t word = 0;
      std::memcpy(&word, bits + i * Width / 8, sizeof word);
      out[i] = base + static_cast<std::uint32_t>(word >> (i * Width % 8) & mask);
    }
  }
}

constexpr auto unpackers = []<unsigned... Widths>(std::integer_sequence<unsigned, Widths...>) {
  return std::array{&unpack_groups<Widths>...};
}
(std::make_integer_sequence<unsigned, 33>());

}  // namespace

void Column::take(std::string_view& bytes) {
  const std::uint64_t count = take_varint(bytes);
  if (count == 0) return;
  const auto zigzag = static_cast<std::uint32_t>(take_varint(bytes));
  width_ = static_cast<std::uint8_t>(take_bytes(bytes, 1).front());
  if (count > max_count || width_ > 32) throw_damaged("a column has an impossible size");
  size_ = static_cast<std::uint32_t>(count);
  base_ = (zigzag >> 1U) ^ (0U - (zigzag & 1U));
  mask_ = static_cast<std::uint32_t>((std::uint64_t{1} << width_) - 1);
  bits_ = take_bytes(bytes, (count * width_ + 7) / 8).data();
}

void Column::unpack(std::size_t begin, std::size_t end, std::uint32_t* out) const {
  if (begin > end || end > size_) throw_out_of_range();
  for (; begin < end && begin % 8 != 0; ++begin) *out++ = unchecked(begin);
  const std::size_t groups = (end - begin) / 8;
  unpackers[width_](bits_ + begin / 8 * width_, groups, base_, out);
  out += groups * 8;
  for (begin += groups * 8; begin < end; ++begin) *out++ = unchecked(begin);
}

std::uint32_t Column::lower_bound(std::uint32_t value) const {
  if (size_ == 0) return 0;
  std::uint32_t first = 0;
  for (std::uint32_t count = size_; count > 1;) {
    const std::uint32_t half = count / 2;
    first +=
        half * static_cast<std::uint32_t>(unchecked(first + half - 1) < value);  // no branch to mispredict
    count -= half;
  }
  return first + (unchecked(first) < value ? 1 : 0);
}

void Column::throw_out_of_range() { throw_damaged("a page points outside itself"); }

void append_column(std::string& out, std::span<const std::uint32_t> values) {
  append_varint(out, values.size());
  if (values.empty()) return;
  // Compared as signed, so that small negative distances pack as tightly as positive ones.
  std::int32_t low = INT32_MAX;
  std::int32_t high = INT32_MIN;
  for (const std::uint32_t value : values) {
    low = std::min(low, static_cast<std::int32_t>(value));
    high = std::max(high, static_cast<std::int32_t>(value));
  }
  const auto base = static_cast<std::uint32_t>(low);
  const auto width = static_cast<unsigned>(std::bit_width(static_cast<std::uint32_t>(high) - base));
  append_varint(out, (base << 1U) ^ (low < 0 ? ~0U : 0U));
  out += static_cast<char>(width);
  if (width == 0) return;

  const std::size_t start = out.size();
  const std::size_t length = (values.size() * width + 7) / 8;
  out.resize(start + length + sizeof(std::uint64_t));
  char* at = out.data() + start;
  std::uint64_t word = 0;
  unsigned filled = 0;
  for (const std::uint32_t value : values) {
    word |= std::uint64_t{value - base} << filled;
    filled += width;
    std::memcpy(at, &word, sizeof word);
    at += filled >> 3U;
    word >>= filled & ~7U;
    filled &= 7U;
  }
  out.resize(start + length);
}

void take_columns(std::string_view bytes, std::initializer_list<Column*> columns) {
  for (Column* column : columns) column->take(bytes);
}

}  // namespace proplet::storage
