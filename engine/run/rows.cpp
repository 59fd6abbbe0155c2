#include "engine/run/rows.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "storage/base/decimal.hpp"

namespace proplet::engine {

void append_cell(std::string& cells, std::string_view cell) {
  storage::append_varint(cells, cell.size());
  cells += cell;
}

std::string_view take_cell(std::string_view& cells) {
  return storage::take_bytes(cells, storage::take_varint(cells));
}

// The length comes first, so small numbers leave room in an entry's prefix.
void append_key(std::string& key, std::uint64_t number) {
  const auto length = static_cast<unsigned>(std::bit_width(number) + 7) / 8;
  key += static_cast<char>(length);
  for (unsigned byte = length; byte-- > 0;) key += static_cast<char>(number >> (8 * byte));
}

// Each byte goes up by one, which UTF-8 has room for, so that 0 can end the text.
void append_key(std::string& key, std::string_view text) {
  for (const char byte : text) key += static_cast<char>(byte + 1);
  key += '\0';
}

void append_ordering_key(std::string& key, std::string_view printed, const Ordering& ordering) {
  const auto invert_from = [&](std::size_t start) {
    for (std::size_t i = start; i < key.size(); ++i) key[i] = static_cast<char>(~key[i]);
  };
  const std::size_t start = key.size();
  if (const auto number = ordering.key.is_id ? std::nullopt : text::Decimal::parse(printed)) {
    key += number->is_negative ? '\1' : '\2';
    append_key(key, number->whole.size());
    key += number->whole;
    append_key(key, number->fraction);
    if (number->is_negative) invert_from(start + 1);
  } else {
    key += printed < "0" ? '\0' : '\3';
    append_key(key, printed);
  }
  if (ordering.descending) invert_from(start);
}

void Rows::add(std::string_view key, std::string_view cells, std::string_view matches) {
  std::uint64_t prefix = 0;
  key.copy(reinterpret_cast<char*>(&prefix), sizeof prefix);
  const auto size = [](std::string_view part) { return static_cast<std::uint32_t>(part.size()); };
  make_room(entries_, 1, memory_.limits());
  make_room(bytes_, key.size() + cells.size() + matches.size(), memory_.limits());
  entries_.push_back({__builtin_bswap64(prefix), bytes_.size(), size(key), size(cells), size(matches)});
  bytes_.append(key).append(cells).append(matches);
  memory_.resize(bytes_.capacity() + entries_.capacity() * sizeof(Entry));
}

void Rows::add_all(Context& context, const Rows& other) {
  for (std::size_t i = 0; i < other.size(); ++i, context.tick())
    add(other.key_of(other.entries_[i]), other[i].cells, other[i].matches);
}

RowView Rows::operator[](std::size_t index) const {
  const Entry& entry = entries_[index];
  const char* cells = bytes_.data() + entry.offset + entry.key_size;
  return {{cells, entry.cells_size}, {cells + entry.cells_size, entry.matches_size}, key_of(entry)};
}

void Rows::settle(Context& context, bool distinct, std::uint64_t limit) {
  const auto before = [&](const Entry& a, const Entry& b) {
    context.tick();
    return a.prefix != b.prefix ? a.prefix < b.prefix : key_of(a) < key_of(b);
  };
  const std::size_t all = size();
  if (!distinct && limit < all) {
    std::nth_element(entries_.data(), entries_.data() + limit, entries_.data() + all, before);
    entries_.resize(limit);
  }
  if (!std::is_sorted(entries_.begin(), entries_.end(), before))
    std::sort(entries_.begin(), entries_.end(), before);
  if (distinct) {
    absl::flat_hash_set<std::string_view> seen;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < all && kept < limit; ++i, context.tick()) {
      if (seen.insert((*this)[i].cells).second) entries_[kept++] = entries_[i];
    }
    entries_.resize(kept);
  }
  settled_ = size();
  if (size() == all || bytes_.size() < (1U << 16U)) return;
  std::string packed;
  for (Entry& entry : entries_) {
    const std::size_t length = std::size_t{entry.key_size} + entry.cells_size + entry.matches_size;
    context.tick();
    make_room(packed, length, *context.limits);
    const std::size_t offset = std::exchange(entry.offset, packed.size());
    packed.append(bytes_, offset, length);
  }
  bytes_ = std::move(packed);
}

}  // namespace proplet::engine
