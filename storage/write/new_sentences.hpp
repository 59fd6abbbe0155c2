#pragma once

#include "storage/base/ordered_jobs.hpp"
#include "storage/write/stored_sentences.hpp"

namespace proplet::storage {

/// Turns the sentences that a transaction appends into pages and runs of members, on several threads.
class NewSentences {
 public:
  NewSentences(const Version& base, Writes& writes, StoredSentences& stored, MemberRuns& runs,
               unsigned threads);

  /// The sentences ascend, and no later call brings more of their last bucket.
  void write(std::vector<SentenceRecord> sentences);
  /// Returns the bucket that is now the open one.
  Bucket finish();

 private:
  struct Encoded {
    struct Page {
      std::string key, sentences, notes;
    };
    std::vector<Page> pages;
    MemberRun members;
  };

  static Encoded encode(std::span<const SentenceRecord> sentences, std::size_t first_paged);
  void store(Encoded encoded);

  Bucket old_open_bucket_;
  Bucket open_bucket_;
  StoredSentences& stored_;
  MemberRuns& runs_;
  std::unique_ptr<WriteStream> pages_;
  std::unique_ptr<WriteStream> notes_;
  OrderedJobs<Encoded> jobs_;
};

}  // namespace proplet::storage
