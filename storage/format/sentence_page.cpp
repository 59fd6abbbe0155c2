#include "storage/format/sentence_page.hpp"

#include "storage/format/flat.hpp"
#include "storage/format/keys.hpp"

namespace proplet::storage {

SentencePage::SentencePage(Bytes bytes) : bytes_(std::move(bytes)) {
  const auto& page = verified<fb::SentencePage>(bytes_);
  first_prn_ = page.first_prn();
  first_sentence_ = page.first_sentence();
  first_document_ = page.first_document();
  take_columns(view_of(page.columns()), {&start_at,
                                         &shell,
                                         &core,
                                         &links_start,
                                         &link_attribute,
                                         &link_value,
                                         &wrn_skip,
                                         &sentence,
                                         &prn_offset,
                                         &head,
                                         &first_dep,
                                         &next_dep,
                                         &sur,
                                         &sentence_start,
                                         &sentence_prn,
                                         &sentence_number,
                                         &sentence_document,
                                         &sentence_flags,
                                         &link_symbol,
                                         &far_prn_low,
                                         &far_prn_high,
                                         &far_wrn,
                                         &far_core,
                                         &own_slot,
                                         &own_attribute,
                                         &own_symbol});
  if (start_at.size() == 0 || size() == 0 || sentences() == 0 || sentence_start[sentences()] != size()) {
    throw_damaged("a page of propositions is inconsistent");
  }
  if (first_prn_ > max_prn || sentences() > bucket_size || size() > sentences() * max_sentence_words) {
    throw_damaged("a page of propositions has an impossible size");
  }
}

Slot SentencePage::search_wrn(Slot start, std::uint32_t wanted) const {
  Slot low = start;
  for (Slot high = sentence_start[sentence[start] + 1]; low < high;) {
    const Slot middle = low + (high - low) / 2;
    if (middle - start + 1 + wrn_skip[middle] < wanted) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::optional<Slot> SentencePage::find(Address address) const {
  if (address.prn < first_prn_) return std::nullopt;
  const Slot slot = slot_of(address);
  if (slot < size() && this->address(slot) == address) return slot;
  return std::nullopt;
}

std::optional<std::uint32_t> SentencePage::find_sentence(Prn prn) const {
  if (prn < first_prn_) return std::nullopt;
  const Slot start = start_before(prn);
  const std::uint32_t index = sentence[start];
  const Prn offset = prn - first_prn_of(index);
  for (Slot slot = start, end = sentence_start[index + 1]; slot < end; ++slot) {
    if (prn_offset[slot] == offset) return index;
  }
  return std::nullopt;
}

FarLink SentencePage::far_link(std::uint32_t index) const {
  const std::uint64_t zigzag = std::uint64_t{far_prn_high[index]} << 32U | far_prn_low[index];
  const Prn prn = first_prn_ + ((zigzag >> 1U) ^ (0 - (zigzag & 1U)));
  return {{prn, far_wrn[index]}, far_core[index]};
}

SentenceRecord SentencePage::decode(std::uint32_t index) const {
  SentenceRecord record;
  record.first_prn = first_prn_of(index);
  record.number = number_of(index);
  record.document = document_of(index);
  record.treebank = (sentence_flags[index] & 1U) != 0;

  const Slot start = sentence_start[index];
  const Slot end = sentence_start[index + 1];
  if (start >= end || end - start > max_sentence_words) throw_damaged("a sentence has an impossible length");
  const auto word_at = [&](Slot slot) {
    if (slot < start || slot >= end) throw_damaged("a link leaves its sentence");
    return slot - start;
  };
  record.words.reserve(end - start);
  std::uint32_t own = own_slot.lower_bound(start);
  for (Slot slot = start; slot < end; ++slot) {
    for (std::uint32_t i = links_start[slot], last = links_start[slot + 1]; i < last; ++i) {
      LinkRecord link{link_attribute[i], kind_of(link_value[i]), operand_of(link_value[i])};
      if (link.kind == LinkKind::near) link.value = word_at(slot + link.value);
      if (link.kind == LinkKind::plain) link.value = link_symbol[link.value];
      if (link.kind == LinkKind::far) {
        record.far_links.push_back(far_link(link.value));
        link.value = static_cast<std::uint32_t>(record.far_links.size() - 1);
      }
      record.links.push_back(link);
    }
    for (; own < own_slot.size() && own_slot[own] == slot; ++own) {
      record.own.push_back({own_attribute[own], own_symbol[own]});
    }
    record.words.push_back({core[slot], sur[slot], shell[slot], slot - start + 1 + wrn_skip[slot],
                            head[slot] == 0 ? 0 : word_at(slot + head[slot]) + 1, prn_offset[slot],
                            static_cast<std::uint32_t>(record.links.size()),
                            static_cast<std::uint32_t>(record.own.size())});
  }
  return record;
}

}  // namespace proplet::storage
