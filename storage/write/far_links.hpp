#pragma once

// Keeping the links between sentences true.

#include <map>
#include <set>

#include "storage/read/reader.hpp"
#include "storage/store/spill.hpp"

namespace proplet::storage {

/// The proplets of one proposition, each as the link that would lead to it.
using Targets = std::vector<FarLink>;
Targets targets_in(const SentenceRecord& sentence, Prn prn);

/// Completes the addresses of the sentence's far links, and makes plain those that name no proplet.
void check_far_links(SentenceRecord& sentence, const std::function<Targets(Prn)>& targets_of);

/// The targets that a bulk load has appended, which outlast their sentences' stay in memory.
class TargetIndex {
 public:
  explicit TargetIndex(const Database& database) : database_(database) {}
  void add(const SentenceRecord& sentence);
  [[nodiscard]] Targets targets_of(Prn prn) const;

 private:
  [[nodiscard]] FarLink at(std::uint64_t index) const;

  const Database& database_;
  std::unique_ptr<SpillFile> file_;
  std::uint64_t filed_ = 0;
  std::vector<FarLink> newest_;
};

/// Remembers which proplets have gone or changed their core value, and mends the links to them. A run of
/// erased sentences costs no more memory than one.
class LinkRepairs {
 public:
  explicit LinkRepairs(const Version& base) : base_(base) {}

  /// `is_as_stored` says that the base has this very sentence, so that it can be read again from there.
  void note_erased(const SentenceRecord& sentence, bool is_as_stored);
  void note_rewritten(const SentenceRecord& old, const SentenceRecord& now);

  [[nodiscard]] bool empty() const { return erased_.empty() && renamed_.empty(); }
  [[nodiscard]] bool is_erased(Prn prn) const;
  /// A prn of each stored sentence that may need repair().
  std::set<Prn> find_referrers();
  /// Returns whether anything changed.
  bool repair(SentenceRecord& sentence);

 private:
  [[nodiscard]] bool affects(Address target) const {
    return is_erased(target.prn) || renamed_.contains(target);
  }
  const SentenceRecord* erased_sentence(Prn prn);
  std::optional<FarLink> bridge(AttributeId attribute, FarLink link);
  void note_neighbours(const SentenceRecord& sentence);

  Reader base_;
  std::map<Prn, Prn> erased_;  // from first to last prn
  std::uint64_t erased_words_ = 0;
  std::map<Prn, SentenceRecord> erased_edits_;  // those that the base lacks, by first prn
  SentenceRecord last_read_;                    // from the base
  Prn last_read_end_ = 0;
  std::map<Address, Symbol> renamed_;
  std::set<Prn> neighbours_;
};

}  // namespace proplet::storage
