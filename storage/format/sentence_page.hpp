#pragma once

#include <optional>

#include "storage/format/column.hpp"
#include "storage/records.hpp"

namespace proplet::storage {

/// The position of a proplet in its page.
using Slot = std::uint32_t;

/// Whole sentences, column by column, read in place. The columns are stored in the order of the members
/// below. A distance is the target's slot minus one's own, and 0 means none.
class SentencePage {
 public:
  explicit SentencePage(Bytes bytes);

  // For each prn from the page's first, up to a bucket's worth: the first slot of its sentence.
  Column start_at;
  // For each proplet.
  Column shell;
  Column core;
  Column links_start;  // and one more, the end
  // For each value of a link attribute.
  Column link_attribute;
  Column link_value;  // (distance, or index into far_ or link_symbol) << 2 | LinkKind
  // For each proplet.
  Column wrn_skip;  // word numbers left out before it in its sentence
  Column sentence;
  Column prn_offset;  // from the sentence's first prn
  Column head;        // a distance, as are the next two
  Column first_dep;
  Column next_dep;  // the next proplet with the same head
  Column sur;
  // For each sentence.
  Column sentence_start;  // and one more, the end
  Column sentence_prn;    // from the page's first, as are the next two
  Column sentence_number;
  Column sentence_document;
  Column sentence_flags;  // 1: treebank
  // For each plain value in a link attribute.
  Column link_symbol;
  // For each link that leaves its sentence.
  Column far_prn_low;  // the two halves of the zigzag-coded distance from the page's first prn
  Column far_prn_high;
  Column far_wrn;
  Column far_core;
  // For each plain value outside the shells, by slot.
  Column own_slot;
  Column own_attribute;
  Column own_symbol;

  [[nodiscard]] std::uint32_t size() const { return shell.size(); }
  [[nodiscard]] std::uint32_t sentences() const { return sentence_prn.size(); }
  [[nodiscard]] Prn first_prn() const { return first_prn_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }

  [[nodiscard]] Prn first_prn_of(std::uint32_t index) const { return first_prn_ + sentence_prn[index]; }
  [[nodiscard]] std::uint64_t number_of(std::uint32_t index) const {
    return first_sentence_ + sentence_number[index];
  }
  [[nodiscard]] std::uint64_t document_of(std::uint32_t index) const {
    return first_document_ + sentence_document[index];
  }
  [[nodiscard]] Prn prn(Slot slot) const { return first_prn_of(sentence[slot]) + prn_offset[slot]; }
  [[nodiscard]] std::uint32_t wrn(Slot slot) const {
    return slot - sentence_start[sentence[slot]] + 1 + wrn_skip[slot];
  }
  [[nodiscard]] Address address(Slot slot) const { return {prn(slot), wrn(slot)}; }

  /// The first slot of the last sentence that starts at or before `prn`, which is at least first_prn().
  [[nodiscard]] Slot start_before(Prn prn) const {
    return start_at[std::min<Prn>(prn - first_prn_, start_at.size() - 1)];
  }
  /// The slot of an address that is known to be in this page.
  [[nodiscard]] Slot slot_of(Address address) const {
    const Slot start = start_before(address.prn);
    return wrn_skip.is_zero() ? start + address.wrn - 1 : search_wrn(start, address.wrn);
  }
  [[nodiscard]] std::optional<Slot> find(Address address) const;
  /// The index of the sentence that holds this proposition.
  [[nodiscard]] std::optional<std::uint32_t> find_sentence(Prn prn) const;

  void prefetch_proplet(Slot slot) const {
    shell.prefetch(slot);
    core.prefetch(slot);
    links_start.prefetch(slot);
  }
  void prefetch_links(Slot slot) const {
    link_attribute.prefetch(links_start[slot]);
    link_value.prefetch(links_start[slot]);
  }

  static LinkKind kind_of(std::uint32_t link) { return static_cast<LinkKind>(link & 3U); }
  static std::uint32_t operand_of(std::uint32_t link) {
    return static_cast<std::uint32_t>(static_cast<std::int32_t>(link) >> 2);
  }
  [[nodiscard]] FarLink far_link(std::uint32_t index) const;

  /// Without its meta and source, which are in the notes.
  [[nodiscard]] SentenceRecord decode(std::uint32_t index) const;

 private:
  [[nodiscard]] Slot search_wrn(Slot start, std::uint32_t wanted) const;

  Prn first_prn_ = 0;
  std::uint64_t first_sentence_ = 0;
  std::uint64_t first_document_ = 0;
  Bytes bytes_;
};

/// The sentences, at least one, ascend and start in one bucket.
std::string encode_sentences(std::span<const SentenceRecord> sentences);
/// Their notes: a TextPage with the meta and the source of each.
std::string encode_notes(std::span<const SentenceRecord> sentences);

}  // namespace proplet::storage
