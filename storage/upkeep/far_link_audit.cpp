#include "storage/upkeep/far_link_audit.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace proplet::storage {
namespace {

/// Whether one of the slots from `begin` to `end` has a far link into this span of prns.
bool links_into(const SentencePage& page, Slot begin, Slot end, Prn first, Prn last) {
  for (std::uint32_t i = page.links_start[begin]; i < page.links_start[end]; ++i) {
    const std::uint32_t link = page.link_value[i];
    if (SentencePage::kind_of(link) != LinkKind::far) continue;
    const Prn prn = page.far_link(SentencePage::operand_of(link)).target.prn;
    if (first <= prn && prn <= last) return true;
  }
  return false;
}

/// The last record that starts at or before `prn`.
std::optional<SentencePage> page_before(const Version& version, Prn prn) {
  std::optional<SentencePage> page;
  version.records().scan_back(Family::propositions, keys::sentences(prn),
                              [&](std::string_view /*key*/, std::string_view record) {
                                return page.emplace(Bytes(record)).first_prn() > prn;
                              });
  return page;
}

}  // namespace

void FarLinkAudit::add(const SentencePage& page, const SentenceRecord& sentence) {
  if (sentence.far_links.empty()) return;
  const Prn last_prn = sentence.last_prn();
  std::size_t word = 0;
  for (std::size_t i = 0; i < sentence.links.size(); ++i) {
    if (sentence.links[i].kind != LinkKind::far) continue;
    while (sentence.words[word].links_end <= i) ++word;
    const Link link{sentence.far_links[sentence.links[i].value], sentence.address_of(word),
                    sentence.first_prn, last_prn};
    if (const std::optional<Slot> target = page.find(link.to.target)) {
      verify(link, page, *target);
    } else {
      waiting_.push_back(link);
    }
  }
  constexpr std::size_t most_waiting = 200'000;
  if (waiting_.size() > most_waiting) follow_waiting();
}

void FarLinkAudit::follow_waiting() {
  std::ranges::stable_sort(waiting_, {}, [](const Link& link) { return link.to.target; });
  std::optional<SentencePage> page;
  for (const Link& link : waiting_) {
    audit_.pass().throw_if_stopped();
    // Damage in the target's page is reported where the scan meets it.
    damage_in([&] {
      std::optional<Slot> target = page ? page->find(link.to.target) : std::nullopt;
      if (!target) page = page_before(audit_.version(), link.to.target.prn);
      if (!target && page) target = page->find(link.to.target);
      if (target) return verify(link, *page, *target);
      audit_.fault(place_of(link.from),
                   fmt::format("it links to {}, where there is no proplet", to_string(link.to.target)));
    });
  }
  waiting_.clear();
}

void FarLinkAudit::verify(const Link& link, const SentencePage& page, Slot target) {
  if (page.core[target] != link.to.core) {
    audit_.fault(place_of(link.from),
                 fmt::format("it links to {} as {}, but that is {}", to_string(link.to.target),
                             audit_.spell(link.to.core), audit_.spell(page.core[target])));
  }
  const std::uint32_t sentence = page.sentence[target];
  if (audit_.catalog().loose_links || links_into(page, target, target + 1, link.first_prn, link.last_prn) ||
      links_into(page, page.sentence_start[sentence], page.sentence_start[sentence + 1], link.first_prn,
                 link.last_prn)) {
    return;
  }
  audit_.fault(place_of(link.from),
               fmt::format("its link to {} has none back, though the catalog says that all have",
                           to_string(link.to.target)));
}

}  // namespace proplet::storage
