#pragma once

#include "storage/format/sentence_page.hpp"
#include "storage/upkeep/audit.hpp"

namespace proplet::storage {

/// Follows the links between sentences. Those that leave their page wait, and are followed in the order of
/// their targets, so that a batch reads no page twice.
class FarLinkAudit {
 public:
  explicit FarLinkAudit(Audit& audit) : audit_(audit) {}

  /// The sentence is one of the page's.
  void add(const SentencePage& page, const SentenceRecord& sentence);
  void follow_waiting();

 private:
  struct Link {
    FarLink to;
    Address from;
    Prn first_prn = 0;  // the span of the sentence that it leaves
    Prn last_prn = 0;
  };

  void verify(const Link& link, const SentencePage& page, Slot target);

  Audit& audit_;
  std::vector<Link> waiting_;
};

}  // namespace proplet::storage
