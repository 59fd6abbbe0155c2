// Appending, rewriting and erasing. The commit is in change_commit.cpp.

#include "storage/write/change.hpp"

#include <fmt/core.h>

#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"
#include "storage/read/materialise.hpp"
#include "storage/write/interning.hpp"
#include "storage/write/sentence_shape.hpp"
#include "storage/write/spelling_out.hpp"

namespace proplet::storage {
namespace {

constexpr std::string_view running_document = "running";

std::size_t memory_budget(const std::optional<BulkOptions>& bulk, std::size_t percent) {
  return bulk ? bulk->memory / 100 * percent : SIZE_MAX;
}

bool same_addresses(const SentenceRecord& a, const SentenceRecord& b) {
  return a.first_prn == b.first_prn &&
         std::ranges::equal(a.words, b.words, [](const WordRecord& x, const WordRecord& y) {
           return x.wrn == y.wrn && x.prn_offset == y.prn_offset;
         });
}

}  // namespace

Change::Change(std::shared_ptr<Bank> bank, std::optional<BulkOptions> bulk)
    : turn_(std::move(bank)),
      bulk_(std::move(bulk)),
      threads_(bulk_ ? thread_count(bulk_->threads) : 1),
      reader_(*base()),
      catalog_(base()->catalog()),
      writes_(bulk_ ? file_writes(base()->records().database(), catalog_.is_untouched())
                    : batch_writes(base()->records().database())),
      interner_(turn_.take_interner()),
      documents_(reader_, catalog_),
      stored_(*base()),
      runs_(*base()->records().database(), memory_budget(bulk_, 45)),
      new_sentences_(*base(), *writes_, stored_, runs_, threads_),
      repairs_(*base()),
      appended_targets_(*base()->records().database()) {
  if (!interner_) interner_ = std::make_unique<Interner>();
  interner_->begin(*base(), *writes_, memory_budget(bulk_, 10));
}

void Change::declare_link(std::string_view attribute) {
  check_attribute_name(attribute);
  if (!spelling::can_link(attribute))
    throw Error(ErrorKind::input, std::string(attribute) + " cannot be a link attribute");
  interner_->use(interner_->attribute(text::nfc(attribute)), as_link);
}

void Change::begin_document(const Document& document) {
  const Symbol id = interner_->symbol(text::nfc(document.id));
  documents_.begin(id, document.file.empty() ? 0 : interner_->symbol(text::nfc(document.file)));
  last_root_.reset();
}

void Change::continue_document(std::string_view id) {
  documents_.resume(interner_->symbol(text::nfc(id)));
  last_root_.reset();
}

std::vector<std::uint64_t> Change::old_documents(std::string_view id) {
  if (base()->catalog().documents == 0) return {};
  const Symbol symbol = interner_->find_symbol(text::nfc(id));
  if (symbol == 0 || symbol >= base()->catalog().symbols) return {};
  return reader_.documents_named(symbol);
}

std::optional<Sentence> Change::last_sentence() {
  if (!documents_.chosen()) continue_document(running_document);
  const std::uint64_t number = documents_.current_number();
  const auto uncommitted = [&](const SentenceRecord& record) {
    Sentence sentence = spell_out(record, *interner_);
    sentence.document.id = interner_->text_of(documents_.current().id);
    if (const Symbol file = documents_.current().file) sentence.document.file = interner_->text_of(file);
    return sentence;
  };
  for (auto at = pending_.rbegin(); !bulk_ && number != 0 && at != pending_.rend(); ++at) {
    if (at->document == number) return uncommitted(*at);
  }
  if (number == 0 || number >= base()->catalog().next_document) return std::nullopt;
  const DocumentRecord document = reader_.document(number);
  for (const SentencePage* page = reader_.page_before(document.last_prn); page != nullptr;
       page = reader_.page_before(page->first_prn() - 1)) {
    for (std::uint32_t i = page->sentences(); i-- > 0;) {
      const Prn prn = page->first_prn_of(i);
      if (page->document_of(i) != number || repairs_.is_erased(prn)) continue;
      return stored_.rewritten().contains(prn) ? uncommitted(*stored_.find(prn))
                                               : read_sentence(reader_, *page, i);
    }
  }
  return std::nullopt;
}

SentenceRecord& Change::admit(SentenceRecord sentence) {
  if (!documents_.chosen()) continue_document(running_document);
  catalog_.next_prn = sentence.last_prn() + 1;
  if (catalog_.next_prn > max_prn + 1) throw Error(ErrorKind::limit, "the proposition numbers are used up");
  sentence.number = catalog_.next_sentence++;
  sentence.document = documents_.add_sentence(sentence.first_prn);
  ++catalog_.sentences;
  catalog_.propositions += sentence.count_propositions();
  catalog_.proplets += sentence.words.size();
  pending_words_ += sentence.words.size();
  return pending_.emplace_back(std::move(sentence));
}

Prn Change::append(Sentence sentence) {
  normalise(sentence, catalog_.next_prn);
  resolve_inner_links(sentence, false);
  settle_heads(sentence);
  const SentenceRecord& record = admit(intern_sentence(sentence, *interner_));
  const Prn first_prn = record.first_prn;
  unchecked_.insert(first_prn);
  if (bulk_) {
    appended_targets_.add(record);
    write_ready_buckets();
  }
  return first_prn;
}

void Change::chain_roots(SentenceRecord& sentence) {
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    if (!sentence.words[word].is_root) continue;
    const std::optional<Address> before = std::exchange(last_root_, sentence.address_of(word));
    if (!before) continue;
    auto earlier = pending_.rbegin();
    while (earlier->first_prn > before->prn) ++earlier;
    const auto link = [](SentenceRecord& from, std::size_t source, AttributeId attribute,
                         const SentenceRecord& to, std::size_t target) {
      const bool near = &from == &to;
      if (!near) from.far_links.push_back({to.address_of(target), to.words[target].core});
      from.add_link(source, {attribute, near ? LinkKind::near : LinkKind::far,
                             static_cast<std::uint32_t>(near ? target : from.far_links.size() - 1)});
    };
    const std::size_t root = earlier->find(*before);
    link(sentence, word, AttributeTable::prev, *earlier, root);
    link(*earlier, root, AttributeTable::next, sentence, word);
  }
}

void Change::append(SentenceBatch batch) {
  intern_batch(batch, *interner_);
  auto start = batch.documents.begin();
  for (std::size_t i = 0; i <= batch.sentences.size(); ++i) {
    for (; start != batch.documents.end() && start->sentence == i; ++start) begin_document(start->document);
    if (i == batch.sentences.size()) break;
    batch.sentences[i].first_prn = catalog_.next_prn;
    chain_roots(admit(std::move(batch.sentences[i])));
  }
  if (bulk_) write_ready_buckets();
}

const SentenceRecord* Change::find(Prn prn) {
  if (!is_new(prn)) return stored_.find(prn);
  const auto found = sentence_spanning(pending_, prn);
  return found == pending_.end() || bulk_ ? nullptr : &*found;
}

void Change::rewrite(SentenceRecord sentence) {
  if (is_new(sentence.first_prn)) {
    *sentence_spanning(pending_, sentence.first_prn) = std::move(sentence);
  } else {
    stored_.rewrite(std::move(sentence));
  }
}

void Change::replace(Sentence sentence) {
  normalise(sentence, 1);
  resolve_inner_links(sentence, true);
  settle_heads(sentence);
  SentenceRecord record = intern_sentence(sentence, *interner_);
  const SentenceRecord* old = find(record.first_prn);
  if (old == nullptr || !same_addresses(*old, record)) {
    throw Error(ErrorKind::input,
                fmt::format("no sentence at proposition {} has proplets with just these addresses",
                            record.first_prn));
  }
  record.number = old->number;
  record.document = old->document;
  repairs_.note_rewritten(*old, record);
  const auto same_link = [](const FarLink& a, const FarLink& b) {
    return a.target == b.target && a.core == b.core;
  };
  if (!std::ranges::is_permutation(old->far_links, record.far_links, same_link)) {
    unchecked_.insert(record.first_prn);
    catalog_.loose_links = true;
  }
  rewrite(std::move(record));
}

bool Change::erase_sentence(Prn prn) {
  const SentenceRecord* found = find(prn);
  if (found == nullptr || targets_in(*found, prn).empty()) return false;
  const bool is_as_stored = !is_new(prn) && !stored_.rewritten().contains(found->first_prn);
  SentenceRecord sentence;
  if (is_new(prn)) {
    const auto at = sentence_spanning(pending_, prn);
    sentence = std::move(*at);
    pending_.erase(at);
    pending_words_ -= sentence.words.size();
    last_root_.reset();
  } else {
    sentence = stored_.erase(found->first_prn);
  }
  const auto linked = stored_targets_.lower_bound(sentence.first_prn);
  if (linked != stored_targets_.end() && *linked <= sentence.last_prn()) {
    throw Error(ErrorKind::input,
                fmt::format("proposition {} cannot be replaced by the same load that links to it", *linked));
  }
  repairs_.note_erased(sentence, is_as_stored);
  documents_.remove_sentence(sentence.document);
  unchecked_.erase(sentence.first_prn);
  --catalog_.sentences;
  catalog_.propositions -= sentence.count_propositions();
  catalog_.proplets -= sentence.words.size();
  return true;
}

std::uint64_t Change::erase_document(std::string_view id) {
  std::uint64_t erased = 0;
  for (const std::uint64_t number : old_documents(id)) {
    const DocumentRecord document = reader_.document(number);
    for (Bucket bucket = bucket_of(document.first_prn); const SentencePage* page = reader_.page_from(bucket);
         reader_.unpin()) {
      if (bulk_) bulk_->cancel.throw_if_cancelled();
      if (page->first_prn() > document.last_prn) break;
      for (std::uint32_t i = 0; i < page->sentences(); ++i) {
        if (page->document_of(i) == number && erase_sentence(page->first_prn_of(i))) ++erased;
      }
      bucket = bucket_of(page->first_prn()) + 1;
    }
  }
  return erased;
}

}  // namespace proplet::storage
