#pragma once

#include <set>

#include "lang/io/conllu/chunk.hpp"
#include "lang/io/session/unnamed_documents.hpp"

namespace proplet::corpus::conllu {

/// Takes the mapped chunks of one file in order, settles where its documents start, and appends them.
class Appender {
 public:
  Appender(LoadContext& context, std::string file_name);

  void add(MappedChunk chunk);
  void finish();

 private:
  void append(storage::SentenceBatch batch);
  /// Of the sentence at the front of `ahead_`, for which the file may have begun a document.
  std::optional<Document> guess_document(const std::optional<Document>& begun);

  LoadContext& context_;
  std::string file_name_;
  std::optional<Document> next_document_;
  std::set<std::string_view> remarks_;  // each is made once for a file
  LabelCensus census_;

  // Only where documents are replaced, batches wait until enough sentences after them are known.
  const UnnamedDocuments* unnamed_;
  std::deque<storage::SentenceBatch> waiting_;
  std::deque<Fingerprint> unseen_;  // of their sentences, beyond those in ahead_
  std::deque<Fingerprint> ahead_;
  std::vector<Fingerprint> opening_;  // of the current document, less the sentences that have come
  std::optional<Document> guessed_;   // the current one, if it is a guess
  bool is_first_ = true;
};

}  // namespace proplet::corpus::conllu
