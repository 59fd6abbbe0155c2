#pragma once

#include "storage/bank.hpp"
#include "storage/bulk_load.hpp"
#include "storage/write/documents.hpp"
#include "storage/write/far_links.hpp"
#include "storage/write/new_sentences.hpp"

namespace proplet::storage {

/// What is behind a Transaction. A bulk load differs from a small one in two things only: its writes go
/// to sorted files, and its sentences leave memory before the commit.
class Change {
 public:
  Change(std::shared_ptr<Bank> bank, std::optional<BulkOptions> bulk);

  [[nodiscard]] const std::shared_ptr<const Version>& base() const { return turn_.base(); }
  [[nodiscard]] Prn next_prn() const { return catalog_.next_prn; }

  void declare_link(std::string_view attribute);
  void begin_document(const Document& document);
  void continue_document(std::string_view id);
  /// The numbers of the documents that had this id before the change.
  std::vector<std::uint64_t> old_documents(std::string_view id);
  std::optional<Sentence> last_sentence();

  Prn append(Sentence sentence);
  void append(SentenceBatch batch);
  void replace(Sentence sentence);
  bool erase_sentence(Prn prn);
  std::uint64_t erase_document(std::string_view id);
  void commit();

 private:
  [[nodiscard]] bool is_new(Prn prn) const { return prn >= base()->catalog().next_prn; }
  const SentenceRecord* find(Prn prn);
  void rewrite(SentenceRecord sentence);

  SentenceRecord& admit(SentenceRecord sentence);
  void chain_roots(SentenceRecord& sentence);
  void check_links(SentenceRecord& sentence);
  void check_pending_links(bool all);
  void write_pending(std::size_t count);
  void write_ready_buckets();

  void settle_stored_links();
  void write_lines();
  void write_catalog();

  Bank::Turn turn_;
  std::optional<BulkOptions> bulk_;
  unsigned threads_;
  Reader reader_;
  Catalog catalog_;
  std::unique_ptr<Writes> writes_;
  std::unique_ptr<Interner> interner_;
  Documents documents_;
  StoredSentences stored_;
  MemberRuns runs_;
  NewSentences new_sentences_;
  LinkRepairs repairs_;

  std::deque<SentenceRecord> pending_;  // appended, and not yet handed to new_sentences_
  std::size_t pending_words_ = 0;
  std::set<Prn> unchecked_;           // the first prns of sentences with far links to check
  std::optional<Address> last_root_;  // of the current document, which the next root joins
  TargetIndex appended_targets_;      // in a bulk load
  std::set<Prn> stored_targets_;      // old propositions that checked links point into
};

}  // namespace proplet::storage
