#pragma once

#include <proplet/word_bank.hpp>

#include "storage/sentence_batch.hpp"

namespace proplet::storage {

struct BulkOptions {
  /// For everything that the load holds. It leaves a quarter of this to the caller's readers.
  std::size_t memory = std::size_t{1} << 30U;
  unsigned threads = 1;
  CancelToken cancel{};
  /// Called during commit, on the calling thread, with the share of the token lines written, 0 to 1.
  std::function<void(double)> progress{};
};

/// A transaction that streams to sorted files within a memory budget, and ingests them at commit().
/// Its replace() and last_sentence() reach only the sentences from before it.
Transaction begin_bulk(WordBank& bank, const BulkOptions& options);

/// Appends the batch, and chains the roots of each of its documents by `next` and `prev`.
void append_batch(Transaction& transaction, SentenceBatch batch);

/// How many documents had this id before the transaction.
std::size_t count_old_documents(Transaction& transaction, std::string_view id);

}  // namespace proplet::storage
