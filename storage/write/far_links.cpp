#include "storage/write/far_links.hpp"

#include <fmt/core.h>
#include <proplet/error.hpp>

#include <algorithm>

namespace proplet::storage {
namespace {

bool is_chain(AttributeId attribute) {
  return attribute == AttributeTable::next || attribute == AttributeTable::prev ||
         attribute == AttributeTable::nc || attribute == AttributeTable::pc;
}

/// Where the last link of a proplet's attribute leads.
std::optional<FarLink> last_link(const SentenceRecord& sentence, Address from, AttributeId attribute) {
  const std::size_t word = sentence.find(from);
  if (word == sentence.words.size()) return std::nullopt;
  std::optional<FarLink> last;
  for (const LinkRecord& link : sentence.links_of(word)) {
    if (link.attribute != attribute) continue;
    if (link.kind == LinkKind::far) last = sentence.far_links[link.value];
    if (link.kind == LinkKind::near) last = {sentence.address_of(link.value), sentence.symbol_of(link)};
  }
  return last;
}

enum class Fate { link, plain, dropped };

/// Lets `decide` change each far link and say what becomes of it.
template <class Decide>
void revise_far_links(SentenceRecord& sentence, Decide decide) {
  std::vector<LinkRecord> links;
  std::vector<FarLink> far_links;
  std::uint32_t taken = 0;
  for (WordRecord& word : sentence.words) {
    for (; taken < word.links_end; ++taken) {
      LinkRecord link = sentence.links[taken];
      if (link.kind == LinkKind::far) {
        FarLink far = sentence.far_links[link.value];
        const Fate fate = decide(link.attribute, far);
        if (fate == Fate::dropped) continue;
        if (fate == Fate::plain) {
          link = {link.attribute, LinkKind::plain, far.core};
        } else {
          link.value = static_cast<std::uint32_t>(far_links.size());
          far_links.push_back(far);
        }
      }
      links.push_back(link);
    }
    word.links_end = static_cast<std::uint32_t>(links.size());
  }
  sentence.links = std::move(links);
  sentence.far_links = std::move(far_links);
}

}  // namespace

Targets targets_in(const SentenceRecord& sentence, Prn prn) {
  Targets targets;
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    const Address address = sentence.address_of(word);
    if (address.prn == prn) targets.push_back({address, sentence.words[word].core});
  }
  return targets;
}

void check_far_links(SentenceRecord& sentence, const std::function<Targets(Prn)>& targets_of) {
  if (sentence.far_links.empty()) return;
  revise_far_links(sentence, [&](AttributeId /*attribute*/, FarLink& link) {
    Targets targets = targets_of(link.target.prn);
    std::erase_if(targets, [&](const FarLink& target) {
      return target.core != link.core || (link.target.wrn != 0 && link.target.wrn != target.target.wrn);
    });
    if (targets.size() > 1) {
      throw Error(
          ErrorKind::input,
          fmt::format("a link from proposition {} into {} could mean several proplets: write @{} or @{}",
                      sentence.first_prn, link.target.prn, to_string(targets[0].target),
                      to_string(targets[1].target)));
    }
    if (targets.empty()) return Fate::plain;
    link = targets.front();
    return Fate::link;
  });
}

void TargetIndex::add(const SentenceRecord& sentence) {
  constexpr std::size_t kept = std::size_t{1} << 16U;
  if (newest_.size() > 2 * kept) {
    if (!file_) file_ = std::make_unique<SpillFile>(database_, "targets");
    const std::size_t leaving = newest_.size() - kept;
    file_->append(newest_.data(), leaving * sizeof(FarLink));
    file_->flush();
    filed_ += leaving;
    newest_.erase(newest_.begin(), newest_.end() - kept);
  }
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    newest_.push_back({sentence.address_of(word), sentence.words[word].core});
  }
  std::sort(newest_.end() - static_cast<std::ptrdiff_t>(sentence.words.size()), newest_.end(),
            [](const FarLink& a, const FarLink& b) { return a.target < b.target; });
}

FarLink TargetIndex::at(std::uint64_t index) const {
  if (index >= filed_) return newest_[index - filed_];
  FarLink link;
  file_->read(index * sizeof link, &link, sizeof link);
  return link;
}

Targets TargetIndex::targets_of(Prn prn) const {
  const std::uint64_t end = filed_ + newest_.size();
  std::uint64_t low = !newest_.empty() && newest_.front().target.prn < prn ? filed_ : 0;
  for (std::uint64_t high = end; low < high;) {
    const std::uint64_t middle = low + (high - low) / 2;
    if (at(middle).target.prn < prn) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  Targets targets;
  for (; low < end && at(low).target.prn == prn; ++low) targets.push_back(at(low));
  return targets;
}

void LinkRepairs::note_neighbours(const SentenceRecord& sentence) {
  for (const FarLink& link : sentence.far_links) {
    if (!is_erased(link.target.prn)) neighbours_.insert(link.target.prn);
  }
}

void LinkRepairs::note_erased(const SentenceRecord& sentence, bool is_as_stored) {
  const Prn last_prn = sentence.last_prn();
  const auto after = erased_.upper_bound(sentence.first_prn);
  if (after != erased_.begin() && std::prev(after)->second + 1 == sentence.first_prn) {
    std::prev(after)->second = last_prn;
  } else {
    erased_.emplace(sentence.first_prn, last_prn);
  }
  erased_words_ += sentence.words.size();
  if (!is_as_stored) erased_edits_.emplace(sentence.first_prn, sentence);
  neighbours_.erase(neighbours_.lower_bound(sentence.first_prn), neighbours_.upper_bound(last_prn));
  note_neighbours(sentence);
}

void LinkRepairs::note_rewritten(const SentenceRecord& old, const SentenceRecord& now) {
  for (std::size_t word = 0; word < old.words.size(); ++word) {
    if (old.words[word].core == now.words[word].core) continue;
    renamed_[old.address_of(word)] = now.words[word].core;
    note_neighbours(old);
  }
}

bool LinkRepairs::is_erased(Prn prn) const {
  const auto after = erased_.upper_bound(prn);
  return after != erased_.begin() && std::prev(after)->second >= prn;
}

std::set<Prn> LinkRepairs::find_referrers() {
  std::set<Prn> referrers = neighbours_;
  if (!base_.catalog().loose_links) return referrers;
  for (Bucket bucket = 0; const SentencePage* page = base_.page_from(bucket); base_.unpin()) {
    bucket = bucket_of(page->first_prn()) + 1;
    bool affected = false;
    for (std::uint32_t i = 0; i < page->far_core.size(); ++i) affected |= affects(page->far_link(i).target);
    for (std::uint32_t i = 0; affected && i < page->sentences(); ++i) {
      if (!is_erased(page->first_prn_of(i))) referrers.insert(page->first_prn_of(i));
    }
  }
  return referrers;
}

const SentenceRecord* LinkRepairs::erased_sentence(Prn prn) {
  if (last_read_.first_prn <= prn && prn < last_read_end_) return &last_read_;
  const auto after = erased_edits_.upper_bound(prn);
  if (after != erased_edits_.begin() && std::prev(after)->second.last_prn() >= prn)
    return &std::prev(after)->second;
  base_.unpin();
  const SentencePage* page = base_.page_before(prn);
  const std::optional<std::uint32_t> index = page != nullptr ? page->find_sentence(prn) : std::nullopt;
  if (!index) return nullptr;
  last_read_ = page->decode(*index);
  last_read_end_ = last_read_.last_prn() + 1;
  return &last_read_;
}

std::optional<FarLink> LinkRepairs::bridge(AttributeId attribute, FarLink link) {
  // The count ends a chain that runs in a circle.
  for (std::uint64_t steps = 0; is_erased(link.target.prn); ++steps) {
    const SentenceRecord* sentence = steps <= erased_words_ ? erased_sentence(link.target.prn) : nullptr;
    const std::optional<FarLink> onward =
        sentence != nullptr ? last_link(*sentence, link.target, attribute) : std::nullopt;
    if (!onward) return std::nullopt;
    link = *onward;
  }
  return link;
}

bool LinkRepairs::repair(SentenceRecord& sentence) {
  if (std::ranges::none_of(sentence.far_links, [&](const FarLink& link) { return affects(link.target); })) {
    return false;
  }
  const Prn last_prn = sentence.last_prn();
  revise_far_links(sentence, [&](AttributeId attribute, FarLink& link) {
    if (is_erased(link.target.prn) && is_chain(attribute)) {
      const std::optional<FarLink> beyond = bridge(attribute, link);
      if (!beyond || (beyond->target.prn >= sentence.first_prn && beyond->target.prn <= last_prn)) {
        return Fate::dropped;
      }
      link = *beyond;
    }
    if (const auto renamed = renamed_.find(link.target); renamed != renamed_.end()) {
      link.core = renamed->second;
    }
    return is_erased(link.target.prn) ? Fate::plain : Fate::link;
  });
  return true;
}

}  // namespace proplet::storage
