#pragma once

#include <set>

#include "storage/write/line_writer.hpp"
#include "storage/write/member_runs.hpp"

namespace proplet::storage {

/// The sentences from before a transaction, as it sees and changes them.
class StoredSentences {
 public:
  explicit StoredSentences(const Version& base) : base_(base) {}

  /// The sentence whose prns span this one; null if there is none. Valid until the next change.
  const SentenceRecord* find(Prn prn);
  /// Takes the place of the sentence with the same first prn.
  void rewrite(SentenceRecord sentence);
  SentenceRecord erase(Prn first_prn);
  /// Adds new sentences that start in the open bucket. Their members are the caller's concern.
  void extend(std::span<const SentenceRecord> sentences);

  [[nodiscard]] const std::set<Prn>& rewritten() const { return rewritten_; }
  [[nodiscard]] const PrnRanges& dropped() const { return dropped_; }
  /// The lines with a member that has gone, come or changed.
  [[nodiscard]] const absl::flat_hash_set<Symbol>& revised_lines() const { return revised_lines_; }
  /// A group for each of those lines, with its members in the rewritten sentences.
  MemberRun revision();

  /// `close_bucket` joins the open bucket's short records into one.
  void write(Writes& writes, bool close_bucket);

 private:
  struct Record {
    std::vector<SentenceRecord> sentences;
    Prn first_prn = 0;  // the span of its sentences when it was read
    Prn last_prn = 0;
    bool changed = false;
  };

  Record& load(Prn key, std::string_view page);
  Record* record_spanning(Prn prn);
  std::vector<SentenceRecord>::iterator edit(Prn first_prn, Record*& record);
  void drop(const SentenceRecord& sentence);
  void join_open_bucket();

  const Version& base_;
  std::map<Prn, Record> records_;  // by key
  std::set<Prn> rewritten_;
  PrnRanges dropped_;
  absl::flat_hash_set<Symbol> revised_lines_;
};

/// Of sentences that ascend, the one whose prns span `prn`, or the end.
auto sentence_spanning(auto& sentences, Prn prn) {
  auto after = std::ranges::upper_bound(sentences, prn, {}, &SentenceRecord::first_prn);
  return after != sentences.begin() && std::prev(after)->last_prn() >= prn ? std::prev(after)
                                                                           : sentences.end();
}

}  // namespace proplet::storage
