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

/// Remembers which proplets have gone or changed their core value, and mends the links to them.
class LinkRepairs {
 public:
  void note_erased(const SentenceRecord& sentence);
  void note_rewritten(const SentenceRecord& old, const SentenceRecord& now);

  [[nodiscard]] bool empty() const { return erased_.empty() && renamed_.empty(); }
  [[nodiscard]] bool is_erased(Prn prn) const;
  /// A prn of each stored sentence that may need repair().
  [[nodiscard]] std::set<Prn> find_referrers(Reader& base) const;
  /// Returns whether anything changed.
  bool repair(SentenceRecord& sentence) const;

 private:
  [[nodiscard]] bool affects(Address target) const {
    return is_erased(target.prn) || renamed_.contains(target);
  }
  [[nodiscard]] std::optional<FarLink> bridge(AttributeId attribute, FarLink link) const;
  void note_neighbours(const SentenceRecord& sentence);

  std::map<Prn, Prn> erased_;  // from first to last prn
  std::map<Address, Symbol> renamed_;
  std::map<std::pair<Address, AttributeId>, FarLink> chains_;  // where each erased proplet led on to
  std::set<Prn> neighbours_;
};

}  // namespace proplet::storage
