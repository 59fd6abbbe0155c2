#include "engine/run/worker.hpp"

#include <algorithm>
#include <array>

namespace proplet::engine {

using storage::SentencePage;

Worker::Worker(const storage::Version& version, Limits& limits, std::size_t variables, const Plan& plan,
               Sink& sink, Measures* measures)
    : reader_(version),
      context_(reader_, limits, variables),
      plan_(plan),
      sink_(sink),
      measures_(measures),
      steps_(plan.steps, sink, measures),
      member_steps_(plan.source.member_steps, gather_, measures) {}

bool Worker::Gather::push(Context& context) {
  if (worker.plan_.members_only) return worker.steps_.push(context);
  const Term& member = context.variables[worker.plan_.source.variable];
  worker.gathered_.push_back(member.where());
  return true;
}

void Worker::run(PrnRange range) {
  order_ = Order::any;
  run_source(range);
}

PrnRange Worker::run_in_order(PrnRange range, bool backwards) {
  order_ = backwards ? Order::backwards : Order::forwards;
  sentence_ = 0;
  run_source(range);
  if (!std::exchange(paused_, false)) return {};
  return backwards ? PrnRange{range.first, sentence_} : PrnRange{sentence_, range.end};
}

void Worker::run_source(PrnRange range) {
  const auto start =
      measures_ != nullptr ? std::chrono::steady_clock::now() : std::chrono::steady_clock::time_point();
  if (plan_.source.lines) {
    gathered_.clear();
    for (const Symbol core : *plan_.source.lines) read_line(core, range);
    visit_gathered();
  } else {
    scan_pages(range);
  }
  reader_.unpin();
  if (measures_ != nullptr) (*measures_)[&plan_.source].time += std::chrono::steady_clock::now() - start;
}

void Worker::read_line(Symbol core, PrnRange range) {
  reader_.unpin();
  context_.tick(16);
  context_.line_core = core;
  const storage::Line& line = reader_.line(core);
  for (std::size_t part = line.part_of(range.first);
       part < line.parts() && line.first_prn_of(part) < range.end; ++part) {
    const storage::MemberPage& page = reader_.members(core, line, part);
    const bool ends_later = part + 1 < line.parts() && line.first_prn_of(part + 1) <= range.end;
    plan_.source.shells->select(context_, page.shell, page.seek(range.first),
                                ends_later ? page.size() : page.seek(range.end), selected_);
    if (measures_ != nullptr) (*measures_)[&plan_.source].rows += selected_.size();
    for (const std::uint32_t index : selected_) {
      context_.variables[plan_.source.variable] = Term::member(page, index);
      member_steps_.push(context_);
    }
  }
}

// The members' sentences are scattered, so each load would wait for memory. Doing the same load for a
// whole batch lets the waits overlap.
void Worker::visit_gathered() {
  constexpr std::size_t batch_size = 32;
  if (order_ != Order::any && plan_.source.lines->size() > 1) std::sort(gathered_.begin(), gathered_.end());
  if (order_ == Order::backwards) std::reverse(gathered_.begin(), gathered_.end());
  std::array<storage::Place, batch_size> places;
  for (std::size_t first = 0; first < gathered_.size(); first += batch_size, reader_.unpin()) {
    const std::size_t count = std::min(batch_size, gathered_.size() - first);
    context_.tick(count * 16);
    for (std::size_t i = 0; i < count; ++i) places[i] = reader_.locate(gathered_[first + i]);
    for (std::size_t i = 0; i < count; ++i) places[i].page->prefetch_proplet(places[i].slot);
    for (std::size_t i = 0; i < count; ++i) places[i].page->prefetch_links(places[i].slot);
    for (std::size_t i = 0; i < count; ++i) {
      if (!(plan_.source.by_sentence && follows_another(places[i])) && !visit(places[i])) return;
    }
  }
}

// A morsel may begin within a sentence, so this cannot go by what was visited last.
bool Worker::follows_another(storage::Place place) {
  const SentencePage& page = *place.page;
  const Source& source = plan_.source;
  const storage::Slot start = page.sentence_start[page.sentence[place.slot]];
  for (storage::Slot slot = place.slot; source.lines && slot-- > start; context_.tick()) {
    if (std::ranges::binary_search(*source.lines, page.core[slot]) &&
        source.shells->accepts(context_, page.shell[slot]))
      return true;
  }
  return false;
}

void Worker::scan_pages(PrnRange range) {
  const bool backwards = order_ == Order::backwards;
  for (const SentencePage* page = backwards ? reader_.page_before(range.end - 1)
                                            : reader_.page_from(storage::bucket_of(range.first));
       page != nullptr && page->first_prn() < range.end && scan_page(*page, range);) {
    const Prn first = page->first_prn();
    const storage::Bucket next = storage::bucket_of(first) + 1;
    if (backwards ? first <= range.first : storage::start_of(next) >= range.end) return;
    reader_.unpin();
    page = backwards ? reader_.page_before(first - 1) : reader_.page_from(next);
  }
}

bool Worker::scan_page(const SentencePage& page, PrnRange range) {
  const auto first_slot_from = [&](Prn prn) {
    const Prn offset = std::min(prn - std::min(prn, page.first_prn()), storage::bucket_size);
    return page.sentence_start[page.sentence_prn.lower_bound(static_cast<std::uint32_t>(offset))];
  };
  context_.tick(64);
  plan_.source.shells->select(context_, page.shell, first_slot_from(range.first), first_slot_from(range.end),
                              selected_);
  if (plan_.source.by_sentence) {
    storage::Slot next_sentence = 0;
    std::erase_if(selected_, [&](storage::Slot slot) {
      if (slot < next_sentence) return true;
      next_sentence = page.sentence_start[page.sentence[slot] + 1];
      return false;
    });
  }
  if (measures_ != nullptr) (*measures_)[&plan_.source].rows += selected_.size();
  if (order_ == Order::backwards) std::reverse(selected_.begin(), selected_.end());
  return std::ranges::all_of(selected_, [&](storage::Slot slot) { return visit({&page, slot}); });
}

bool Worker::visit(storage::Place place) {
  if (order_ != Order::any) {
    const Prn sentence = place.page->first_prn_of(place.page->sentence[place.slot]);
    paused_ = sentence != sentence_ && sink_.is_full();
    // What is left starts with this sentence, or, going backwards, ends before the last one.
    if (!paused_ || order_ == Order::forwards) sentence_ = sentence;
    if (paused_) return false;
  }
  context_.variables[plan_.source.variable] = Term::proplet(place);
  steps_.push(context_);
  return true;
}

}  // namespace proplet::engine
