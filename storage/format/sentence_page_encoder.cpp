#include <algorithm>

#include "storage/format/flat.hpp"
#include "storage/format/keys.hpp"
#include "storage/format/sentence_page.hpp"
#include "storage/format/text_page.hpp"

namespace proplet::storage {
namespace {

std::uint32_t narrow(std::uint64_t number) { return static_cast<std::uint32_t>(number); }

class PageEncoder {
 public:
  explicit PageEncoder(std::span<const SentenceRecord> sentences)
      : first_prn_(sentences.front().first_prn), first_sentence_(sentences.front().number) {
    std::size_t words = 0;
    std::size_t links = 0;
    for (const SentenceRecord& record : sentences) {
      words += record.words.size();
      links += record.links.size();
      first_document_ = std::min(first_document_, record.document);
    }
    for (Numbers* column :
         {&shell_, &core_, &wrn_skip_, &sentence_, &prn_offset_, &head_, &first_dep_, &next_dep_, &sur_}) {
      column->resize(words);
    }
    links_start_.resize(words + 1);
    link_attribute_.resize(links);
    link_value_.resize(links);
    for (const SentenceRecord& record : sentences) add(record);
  }

  [[nodiscard]] std::string encode() const {
    std::string columns;
    columns.reserve(shell_.size() * 20);
    for (const Numbers* column : {&start_at_,
                                  &shell_,
                                  &core_,
                                  &links_start_,
                                  &link_attribute_,
                                  &link_value_,
                                  &wrn_skip_,
                                  &sentence_,
                                  &prn_offset_,
                                  &head_,
                                  &first_dep_,
                                  &next_dep_,
                                  &sur_,
                                  &sentence_start_,
                                  &sentence_prn_,
                                  &sentence_number_,
                                  &sentence_document_,
                                  &sentence_flags_,
                                  &link_symbol_,
                                  &far_prn_low_,
                                  &far_prn_high_,
                                  &far_wrn_,
                                  &far_core_,
                                  &own_slot_,
                                  &own_attribute_,
                                  &own_symbol_}) {
      append_column(columns, *column);
    }
    flatbuffers::FlatBufferBuilder builder(columns.size() + 96);
    const auto packed = create_bytes(builder, columns);
    return finish(builder,
                  fb::CreateSentencePage(builder, first_prn_, first_sentence_, first_document_, packed));
  }

 private:
  void add(const SentenceRecord& record) {
    // Stored sentences are encoded again, when records are joined or changed.
    if (record.first_prn < first_prn_ + start_at_.size() ||
        bucket_of(record.first_prn) != bucket_of(first_prn_)) {
      throw_damaged("the sentences of a page are out of order");
    }
    const Slot start = sentence_start_.back();
    const std::uint32_t index = narrow(sentence_prn_.size());
    const std::uint32_t offset = narrow(record.first_prn - first_prn_);
    start_at_.resize(offset, start_at_.empty() ? 0 : start_at_.back());
    start_at_.push_back(start);
    sentence_start_.push_back(start + narrow(record.words.size()));
    sentence_prn_.push_back(offset);
    sentence_number_.push_back(narrow(record.number - first_sentence_));
    sentence_document_.push_back(narrow(record.document - first_document_));
    sentence_flags_.push_back(record.treebank ? 1U : 0U);

    const std::uint32_t first_link = links_start_[start];
    std::uint32_t link = 0;
    std::uint32_t own = 0;
    for (std::uint32_t i = 0; i < record.words.size(); ++i) {
      const WordRecord& word = record.words[i];
      const Slot slot = start + i;
      shell_[slot] = word.shell;
      core_[slot] = word.core;
      sur_[slot] = word.sur;
      wrn_skip_[slot] = word.wrn - i - 1;
      sentence_[slot] = index;
      prn_offset_[slot] = word.prn_offset;
      head_[slot] = word.head == 0 ? 0 : word.head - 1 - i;
      links_start_[slot + 1] = first_link + word.links_end;
      for (; link < word.links_end; ++link) {
        const LinkRecord& value = record.links[link];
        link_attribute_[first_link + link] = value.attribute;
        link_value_[first_link + link] = operand(record, value, i) << 2U | static_cast<unsigned>(value.kind);
      }
      for (; own < word.own_end; ++own) {
        own_slot_.push_back(slot);
        own_attribute_.push_back(record.own[own].attribute);
        own_symbol_.push_back(record.own[own].symbol);
      }
    }
    thread_dependents(start, sentence_start_.back());
  }

  // Going backwards leaves each list of dependents in word order.
  void thread_dependents(Slot start, Slot end) {
    for (Slot slot = end; slot-- > start;) {
      if (head_[slot] == 0) continue;
      const Slot head = slot + head_[slot];
      next_dep_[slot] = first_dep_[head] == 0 ? 0 : head + first_dep_[head] - slot;
      first_dep_[head] = slot - head;
    }
  }

  std::uint32_t operand(const SentenceRecord& record, const LinkRecord& link, std::uint32_t word) {
    if (link.kind == LinkKind::near) return link.value - word;
    if (link.kind == LinkKind::gap) return 0;
    if (link.kind == LinkKind::plain) {
      link_symbol_.push_back(link.value);
      return narrow(link_symbol_.size() - 1);
    }
    const FarLink& far = record.far_links[link.value];
    const std::uint64_t distance = far.target.prn - first_prn_;
    const std::uint64_t zigzag = (distance << 1U) ^ (0 - (distance >> 63U));
    far_prn_low_.push_back(narrow(zigzag));
    far_prn_high_.push_back(narrow(zigzag >> 32U));
    far_wrn_.push_back(far.target.wrn);
    far_core_.push_back(far.core);
    return narrow(far_core_.size() - 1);
  }

  Prn first_prn_;
  std::uint64_t first_sentence_;
  std::uint64_t first_document_ = UINT64_MAX;
  Numbers start_at_, shell_, core_, links_start_, link_attribute_, link_value_;
  Numbers wrn_skip_, sentence_, prn_offset_, head_, first_dep_, next_dep_, sur_;
  Numbers sentence_start_{0};
  Numbers sentence_prn_, sentence_number_, sentence_document_, sentence_flags_;
  Numbers link_symbol_, far_prn_low_, far_prn_high_, far_wrn_, far_core_;
  Numbers own_slot_, own_attribute_, own_symbol_;
};

}  // namespace

std::string encode_sentences(std::span<const SentenceRecord> sentences) {
  return PageEncoder(sentences).encode();
}

std::string encode_notes(std::span<const SentenceRecord> sentences) {
  TextPageBuilder notes;
  for (const SentenceRecord& record : sentences) {
    notes.add(record.meta);
    notes.add(record.source);
  }
  return notes.encode();
}

}  // namespace proplet::storage
