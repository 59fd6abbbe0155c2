#include "storage/base/string_table.hpp"

#include <algorithm>

namespace proplet::storage {

std::string_view StringTable::add(std::string_view text, std::uint32_t number) {
  constexpr std::size_t smallest_block = 4096;
  constexpr std::size_t largest_block = std::size_t{1} << 18U;
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
    const std::size_t capacity =
        std::max(text.size(), std::clamp(block_bytes_, smallest_block, largest_block));
    blocks_.emplace_back().reserve(capacity);
    block_bytes_ += capacity;
  }
  std::vector<char>& block = blocks_.back();
  const std::string_view copy(block.data() + block.size(), text.size());
  block.insert(block.end(), text.begin(), text.end());
  numbers_.emplace(copy, number);
  return copy;
}

std::size_t StringTable::bytes() const {
  return block_bytes_ + numbers_.capacity() * (sizeof(decltype(numbers_)::value_type) + 1);
}

}  // namespace proplet::storage
