#include "storage/records.hpp"

#include <algorithm>
#include <bit>

#include "storage/format/bytes.hpp"

namespace proplet::storage {

Prn SentenceRecord::last_prn() const {
  std::uint32_t highest = 0;
  for (const WordRecord& word : words) highest = std::max(highest, word.prn_offset);
  return first_prn + highest;
}

std::uint32_t SentenceRecord::count_propositions() const {
  std::uint64_t low_offsets = 0;
  std::vector<std::uint32_t> high_offsets;
  for (const WordRecord& word : words) {
    if (word.prn_offset < 64) {
      low_offsets |= std::uint64_t{1} << word.prn_offset;
    } else {
      high_offsets.push_back(word.prn_offset);
    }
  }
  std::sort(high_offsets.begin(), high_offsets.end());
  const auto distinct = std::unique(high_offsets.begin(), high_offsets.end()) - high_offsets.begin();
  return static_cast<std::uint32_t>(std::popcount(low_offsets) + distinct);
}

std::size_t SentenceRecord::find(Address address) const {
  const auto found = std::partition_point(words.begin(), words.end(),
                                          [&](const WordRecord& word) { return word.wrn < address.wrn; });
  const auto index = static_cast<std::size_t>(found - words.begin());
  return index < words.size() && address_of(index) == address ? index : words.size();
}

void SentenceRecord::add_link(std::size_t word, LinkRecord link) {
  links.insert(links.begin() + words[word].links_end, link);
  for (std::size_t i = word; i < words.size(); ++i) ++words[i].links_end;
}

void append_meta(std::string& meta, std::string_view key, std::string_view value) {
  append_varint(meta, key.size());
  meta += key;
  append_varint(meta, value.size());
  meta += value;
}

bool take_meta(std::string_view& meta, std::string_view& key, std::string_view& value) {
  if (meta.empty()) return false;
  key = take_bytes(meta, take_varint(meta));
  value = take_bytes(meta, take_varint(meta));
  return true;
}

}  // namespace proplet::storage
