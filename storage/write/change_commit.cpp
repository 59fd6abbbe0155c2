// How the sentences of a change become pages, and its commit.

#include "storage/write/change.hpp"
#include "storage/write/interning.hpp"

namespace proplet::storage {

void Change::check_links(SentenceRecord& sentence) {
  check_far_links(sentence, [&](Prn prn) {
    if (bulk_ && is_new(prn)) return appended_targets_.targets_of(prn);
    const SentenceRecord* target = find(prn);
    if (bulk_ && target != nullptr) stored_targets_.insert(prn);
    return target == nullptr ? Targets() : targets_in(*target, prn);
  });
  catalog_.loose_links |= !sentence.far_links.empty();
}

// In order, and unless `all`, only up to the first sentence with a link that points ahead.
void Change::check_pending_links(bool all) {
  for (auto prn = unchecked_.lower_bound(base()->catalog().next_prn); prn != unchecked_.end();) {
    SentenceRecord& sentence = *sentence_spanning(pending_, *prn);
    const auto points_ahead = [&](const FarLink& link) { return link.target.prn >= catalog_.next_prn; };
    if (!all && std::ranges::any_of(sentence.far_links, points_ahead)) return;
    repairs_.repair(sentence);
    check_links(sentence);
    catalog_.tangled_links |= has_tangled_links(sentence);
    prn = unchecked_.erase(prn);
  }
}

void Change::write_pending(std::size_t count) {
  std::vector<SentenceRecord> sentences;
  sentences.reserve(count);
  for (; count > 0; --count) {
    note_attribute_uses(pending_.front(), *interner_);
    pending_words_ -= pending_.front().words.size();
    sentences.push_back(std::move(pending_.front()));
    pending_.pop_front();
  }
  new_sentences_.write(std::move(sentences));
}

void Change::write_ready_buckets() {
  // A word takes some 200 bytes while it is encoded, and the jobs together get a tenth of the budget.
  const std::size_t job_words =
      std::clamp<std::size_t>(bulk_->memory / 2000 / (threads_ + 2), 1024, 1U << 16U);
  bulk_->cancel.throw_if_cancelled();
  if (pending_words_ < job_words) return;
  check_pending_links(false);
  Prn still_open = pending_.back().first_prn;
  if (last_root_) still_open = std::min(still_open, sentence_spanning(pending_, last_root_->prn)->first_prn);
  const auto unchecked = unchecked_.lower_bound(base()->catalog().next_prn);
  if (unchecked != unchecked_.end()) still_open = std::min(still_open, *unchecked);
  const auto end =
      std::ranges::lower_bound(pending_, start_of(bucket_of(still_open)), {}, &SentenceRecord::first_prn);
  write_pending(static_cast<std::size_t>(end - pending_.begin()));
}

void Change::settle_stored_links() {
  std::set<Prn> suspects = repairs_.empty() ? std::set<Prn>() : repairs_.find_referrers();
  suspects.insert(stored_.rewritten().begin(), stored_.rewritten().end());
  for (const Prn prn : suspects) {
    const SentenceRecord* found = is_new(prn) ? nullptr : stored_.find(prn);
    if (found == nullptr) continue;
    SentenceRecord sentence = *found;
    const bool repaired = repairs_.repair(sentence);
    const bool unchecked = unchecked_.erase(sentence.first_prn) > 0;
    if (unchecked) check_links(sentence);
    catalog_.tangled_links |= has_tangled_links(sentence);
    note_attribute_uses(sentence, *interner_);
    if (repaired || unchecked) stored_.rewrite(std::move(sentence));
  }
}

void Change::write_lines() {
  std::atomic<std::uint64_t> done{0};
  std::atomic<bool> failed{false};
  const auto write_range = [&](Symbol first, Symbol end) {
    const std::unique_ptr<WriteStream> out = writes_->open(Family::lines);
    LineWriter lines(*base(), interner_->shell_kinds(), stored_.dropped(), *out);
    std::uint64_t unreported = 0;
    runs_.merge(first, end, [&](Symbol core, std::size_t run, MemberRows rows) {
      if (run > 0) lines.append(core, rows);
      if (run == 0 && stored_.revised_lines().contains(core)) lines.revise(core, rows);
      unreported += rows.size() + 2;
      if (!bulk_ || unreported < (1U << 16U)) return;
      done += std::exchange(unreported, 0);
      if (failed) throw Error(ErrorKind::cancelled, "cancelled");
      bulk_->cancel.throw_if_cancelled();
    });
    return static_cast<std::uint64_t>(lines.finish());
  };
  if (!bulk_) {
    catalog_.token_lines += write_range(0, UINT32_MAX);
    return;
  }
  constexpr std::uint64_t worth_a_thread = 1U << 20U;
  const std::uint64_t total = runs_.size();
  const std::vector<Symbol> cuts =
      runs_.boundaries(std::min<std::uint64_t>(threads_, total / worth_a_thread + 1));
  std::vector<std::future<std::uint64_t>> ranges;
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
    ranges.push_back(std::async(std::launch::async, write_range, cuts[i], cuts[i + 1]));
  }
  try {
    for (std::future<std::uint64_t>& range : ranges) {
      while (range.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
        if (bulk_->progress) bulk_->progress(static_cast<double>(done) / static_cast<double>(total + 1));
      }
      catalog_.token_lines += range.get();
    }
  } catch (...) {
    failed = true;
    throw;
  }
}

void Change::write_catalog() {
  interner_->finish(catalog_);
  const std::unique_ptr<WriteStream> out = writes_->open(Family::catalog);
  if (interner_->attributes() != base()->shared_attributes()) {
    out->put(keys::attributes, interner_->attributes()->encode());
  }
  out->put(keys::catalog, catalog_.encode());
  documents_.write(*out);
  out->finish();
}

void Change::commit() {
  settle_stored_links();
  check_pending_links(true);
  MemberRun revision = stored_.revision();
  write_pending(pending_.size());
  catalog_.open_bucket = new_sentences_.finish();
  stored_.write(*writes_, catalog_.open_bucket != base()->catalog().open_bucket);
  runs_.add_first(std::move(revision));
  write_lines();
  write_catalog();
  if (bulk_) bulk_->cancel.throw_if_cancelled();

  turn_.begin_commit();
  writes_->commit();
  std::shared_ptr<const AttributeTable> attributes = interner_->attributes();
  turn_.publish(catalog_, std::move(attributes), std::move(interner_));
}

}  // namespace proplet::storage
