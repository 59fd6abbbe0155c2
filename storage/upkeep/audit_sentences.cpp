// Propositions and their notes.

#include <fmt/core.h>

#include <algorithm>

#include "storage/format/text_page.hpp"
#include "storage/upkeep/far_link_audit.hpp"
#include "storage/write/interning.hpp"

namespace proplet::storage {
namespace {

Audit::Locate locator(std::string_view records) {
  return [records](std::string_view key) {
    if (key.size() != sizeof(Prn)) return place_of_key(records, key);
    return fmt::format("the page of {} at {}", records, keys::last_number(key));
  };
}

/// The columns that only speed reading up, and which decoding leaves aside.
void verify_indexes(const SentencePage& page) {
  bool agree = page.sentence_start[0] == 0 && page.sentence_prn[0] == 0 &&
               page.start_at.size() == page.sentence_prn[page.sentences() - 1] + 1;
  for (std::uint32_t i = 0; agree && i < page.sentences(); ++i) {
    const Slot start = page.sentence_start[i];
    for (Slot slot = start; slot < page.sentence_start[i + 1]; ++slot) agree &= page.sentence[slot] == i;
    const std::uint32_t end = i + 1 < page.sentences() ? page.sentence_prn[i + 1] : page.start_at.size();
    for (std::uint32_t offset = page.sentence_prn[i]; offset < end; ++offset)
      agree &= page.start_at[offset] == start;
  }
  for (std::uint32_t i = 1; i < page.own_slot.size(); ++i) agree &= page.own_slot[i - 1] <= page.own_slot[i];
  if (!agree) throw_damaged("its tables do not lead to its sentences");
}

class SentenceAudit {
 public:
  explicit SentenceAudit(Audit& audit) : audit_(audit), catalog_(audit.catalog()), far_links_(audit) {}

  void run() {
    const bool is_whole =
        audit_.scan(Family::propositions, "", locator("propositions"),
                    [&](std::string_view key, std::string_view record) { read(key, record); });
    far_links_.follow_waiting();
    if (!is_whole) {
      Ledgers& ledgers = audit_.ledgers();
      for (Ledger* ledger : {&ledgers.members, &ledgers.notes, &ledgers.documents})
        ledger->give_up(Ledger::original);
      return;
    }
    audit_.expect_count("sentences", catalog_.sentences, sentences_);
    audit_.expect_count("propositions", catalog_.propositions, propositions_);
    audit_.expect_count("proplets", catalog_.proplets, proplets_);
  }

 private:
  void read(std::string_view key, std::string_view record) {
    if (key.size() != sizeof(Prn)) throw_damaged("no record has such a key");
    const Prn start = keys::last_number(key);
    const Bucket bucket = bucket_of(start);
    const SentencePage page{Bytes(record)};
    if (bucket > catalog_.open_bucket) throw_damaged("it lies beyond the newest page that the catalog knows");
    if (page.first_prn() < start || bucket_of(page.first_prn_of(page.sentences() - 1)) != bucket ||
        (bucket != catalog_.open_bucket && start != start_of(bucket))) {
      throw_damaged("its sentences belong under another key");
    }
    verify_indexes(page);
    audit_.ledgers().notes.enter(Ledger::original, {start, 0}, {page.sentences()});
    for (std::uint32_t i = 0; i < page.sentences(); ++i) {
      const SentenceRecord sentence = page.decode(i);
      verify_numbers(sentence);
      verify_document(sentence);
      for (std::size_t word = 0; word < sentence.words.size(); ++word) verify_word(sentence, word);
      verify_tree(page, page.sentence_start[i], sentence);
      if (!catalog_.tangled_links && has_tangled_links(sentence)) {
        fault(sentence,
              "a proplet links to itself or twice to one target, though the catalog says that none does");
      }
      far_links_.add(page, sentence);
      ++sentences_;
      propositions_ += sentence.count_propositions();
      proplets_ += sentence.words.size();
    }
  }

  void fault(const SentenceRecord& sentence, std::string cause) {
    audit_.fault(fmt::format("the sentence at proposition {}", sentence.first_prn), std::move(cause));
  }
  void fault(const SentenceRecord& sentence, std::size_t word, std::string cause) {
    audit_.fault(place_of(sentence.address_of(word)), std::move(cause));
  }

  void verify_numbers(const SentenceRecord& sentence) {
    if (sentence.first_prn <= last_prn_) fault(sentence, "its propositions do not follow those before");
    if (sentence.number <= last_number_) fault(sentence, "its number does not follow the one before");
    last_prn_ = sentence.last_prn();
    last_number_ = sentence.number;
    if (last_prn_ >= catalog_.next_prn || last_number_ >= catalog_.next_sentence) {
      fault(sentence, "the catalog would give its numbers out again");
    }
    if (std::ranges::none_of(sentence.words, [](const WordRecord& word) { return word.prn_offset == 0; })) {
      fault(sentence, "its first proposition has no proplet");
    }
  }

  void verify_document(const SentenceRecord& sentence) {
    audit_.ledgers().documents.enter(Ledger::original, {sentence.document, 0}, {1});
    if (sentence.document != std::exchange(document_number_, sentence.document)) {
      document_.reset();
      // A record that is missing or damaged is reported with the catalog.
      damage_in([&] {
        document_ = DocumentRecord::decode(
            audit_.version().records().get(Family::catalog, keys::document(document_number_)));
      });
    }
    if (document_ &&
        (sentence.first_prn < document_->first_prn || sentence.first_prn > document_->last_prn)) {
      fault(sentence, fmt::format("it lies outside the span of its document, {}", document_number_));
    }
  }

  void verify_word(const SentenceRecord& sentence, std::size_t index) {
    const WordRecord& word = sentence.words[index];
    const auto expect_symbol = [&](Symbol symbol) {
      if (symbol == 0 || symbol >= catalog_.symbols)
        fault(sentence, index, fmt::format("there is no symbol {}", symbol));
    };
    const auto expect_use = [&](AttributeId attribute, unsigned use) {
      if (!audit_.lists(attribute, use)) fault(sentence, index, audit_.unlisted(attribute));
    };
    expect_symbol(word.core);
    if (word.sur != 0) expect_symbol(word.sur);
    if (word.shell >= catalog_.shells)
      fault(sentence, index, fmt::format("there is no shell {}", word.shell));
    if (word.wrn <= (index == 0 ? 0 : sentence.words[index - 1].wrn)) {
      fault(sentence, index, "its word number does not follow the one before");
    }
    for (const PlainValue& value : sentence.own_of(index)) {
      expect_use(value.attribute, in_own);
      if (value.symbol != 0) expect_symbol(value.symbol);
    }
    std::uint64_t content = fold(fold(0, word.core), word.shell);
    for (const LinkRecord& link : sentence.links_of(index)) {
      const bool is_plain = link.kind == LinkKind::plain;
      expect_use(link.attribute,
                 as_link | (is_plain ? as_plain_link : 0) | (link.kind == LinkKind::far ? as_far_link : 0));
      if (is_plain) expect_symbol(link.value);
      const std::uint64_t key = link.attribute << 1U | (is_plain ? 1U : 0U);
      content = fold(content, key << 32U | sentence.symbol_of(link));
    }
    const Address address = sentence.address_of(index);
    audit_.ledgers().members.enter(Ledger::original, {address.prn, address.wrn}, {1, content, word.core});
  }

  void verify_tree(const SentencePage& page, Slot start, const SentenceRecord& sentence) {
    const auto count = static_cast<std::uint32_t>(sentence.words.size());
    // Going backwards, each word is the first dependent of its head so far.
    marks_.assign(count + 1, 0);
    const auto distance_to = [](std::uint32_t mark, std::uint32_t word) {
      return mark == 0 ? 0 : mark - 1 - word;
    };
    bool agree = true;
    for (std::uint32_t word = count; word-- > 0;) {
      const std::uint32_t head = sentence.words[word].head;
      agree &= page.next_dep[start + word] ==
               (head == 0 ? 0 : distance_to(std::exchange(marks_[head], word + 1), word));
    }
    for (std::uint32_t word = 0; word < count; ++word) {
      agree &= page.first_dep[start + word] == distance_to(marks_[word + 1], word);
    }
    if (!agree) fault(sentence, "its heads and its lists of dependents disagree");

    // A climb marks its way, and ends at a root or at an earlier climb's way.
    marks_.assign(count + 1, 0);
    for (std::uint32_t climb = 1; climb <= count; ++climb) {
      std::uint32_t at = climb;
      for (; at != 0 && marks_[at] == 0; at = sentence.words[at - 1].head) marks_[at] = climb;
      if (marks_[at] == climb) return fault(sentence, at - 1, "its heads lead back to itself");
    }
  }

  Audit& audit_;
  const Catalog& catalog_;
  FarLinkAudit far_links_;
  Prn last_prn_ = 0;
  std::uint64_t last_number_ = 0;
  std::uint64_t document_number_ = 0;
  std::optional<DocumentRecord> document_;
  Numbers marks_;  // by 1 + a word's index
  std::uint64_t sentences_ = 0;
  std::uint64_t propositions_ = 0;
  std::uint64_t proplets_ = 0;
};

}  // namespace

void audit_sentences(Audit& audit) { SentenceAudit(audit).run(); }

void audit_notes(Audit& audit) {
  Ledger& ledger = audit.ledgers().notes;
  const bool is_whole =
      audit.scan(Family::notes, "", locator("notes"), [&](std::string_view key, std::string_view record) {
        if (key.size() != sizeof(Prn)) throw_damaged("no record has such a key");
        const TextPage notes{Bytes(record)};
        if (notes.size() == 0 || notes.size() % 2 != 0) throw_damaged("it has an impossible size");
        for (std::uint32_t i = 0; i < notes.size(); ++i) {
          std::string_view text = notes[i];
          for (std::string_view name, value; i % 2 == 0 && take_meta(text, name, value);) {
          }
        }
        ledger.enter(Ledger::copy, {keys::last_number(key), 0}, {notes.size() / 2});
      });
  if (!is_whole) ledger.give_up(Ledger::copy);
}

}  // namespace proplet::storage
