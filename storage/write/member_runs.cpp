#include "storage/write/member_runs.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <numeric>
#include <queue>

namespace proplet::storage {
namespace {

constexpr std::size_t group_head = 2;

void mark(MemberRun& run, Symbol core, std::uint64_t offset, std::uint64_t spacing) {
  if (run.landmarks.empty() || offset - run.landmarks.back().offset >= spacing) {
    run.landmarks.push_back({core, offset});
  }
}

void write_row(const SentenceRecord& sentence, std::size_t word, std::uint32_t* at) {
  const Address address = sentence.address_of(word);
  const auto links = sentence.links_of(word);
  *at++ = static_cast<std::uint32_t>(address.prn);
  *at++ = static_cast<std::uint32_t>(address.prn >> 32U);
  *at++ = address.wrn;
  *at++ = sentence.words[word].shell;
  *at++ = static_cast<std::uint32_t>(links.size());
  for (const LinkRecord& link : links) {
    *at++ = link.attribute << 1U | (link.kind == LinkKind::plain ? 1U : 0U);
    *at++ = sentence.symbol_of(link);
  }
}

std::size_t row_size(const SentenceRecord& sentence, std::size_t word) {
  return MemberRow::head_size + 2 * sentence.links_of(word).size();
}

/// The indexes of the words, by prn and then by wrn.
void order_by_prn(const SentenceRecord& sentence, Numbers& order, Numbers& starts) {
  const auto count = static_cast<std::uint32_t>(sentence.words.size());
  order.resize(count);
  const Prn span = sentence.last_prn() - sentence.first_prn;
  if (span == 0 || span > count) {
    std::iota(order.begin(), order.end(), 0);
    if (span == 0) return;
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
      return sentence.words[a].prn_offset < sentence.words[b].prn_offset;
    });
    return;
  }
  starts.assign(span + 2, 0);
  for (const WordRecord& word : sentence.words) ++starts[word.prn_offset + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::uint32_t i = 0; i < count; ++i) order[starts[sentence.words[i].prn_offset]++] = i;
}

class RunReader {
 public:
  RunReader(const MemberRun& run, Symbol first) : run_(run) {
    const auto after = std::partition_point(run.landmarks.begin(), run.landmarks.end(),
                                            [&](const MemberRun::Landmark& at) { return at.core <= first; });
    if (after != run.landmarks.begin()) offset_ = std::prev(after)->offset;
    while (advance() && core_ < first) {
    }
  }

  /// To the next group; the core value is UINT32_MAX at the end.
  bool advance() {
    core_ = UINT32_MAX;
    if (offset_ == run_.size) return false;
    const std::uint32_t length = window(group_head)[1];
    const std::uint32_t* group = window(group_head + length);
    core_ = group[0];
    rows_ = {group + group_head, length};
    offset_ += group_head + length;
    return true;
  }
  [[nodiscard]] Symbol core() const { return core_; }
  [[nodiscard]] MemberRows rows() const { return rows_; }

 private:
  const std::uint32_t* window(std::size_t length) {
    constexpr std::size_t read_ahead = std::size_t{1} << 14U;
    if (!run_.file) return run_.data.get() + offset_;
    if (offset_ + length > buffer_offset_ + buffer_.size()) {
      buffer_offset_ = offset_;
      buffer_.resize(std::min<std::uint64_t>(std::max(length, read_ahead), run_.size - offset_));
      run_.file->read(offset_ * sizeof(std::uint32_t), buffer_.data(),
                      buffer_.size() * sizeof(std::uint32_t));
    }
    return buffer_.data() + (offset_ - buffer_offset_);
  }

  const MemberRun& run_;
  std::uint64_t offset_ = 0;
  Numbers buffer_;
  std::uint64_t buffer_offset_ = 0;
  Symbol core_ = 0;
  MemberRows rows_;
};

void merge_runs(std::span<const MemberRun> runs, Symbol first, Symbol end, const MemberRuns::Visit& visit) {
  std::vector<RunReader> readers;
  readers.reserve(runs.size());
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> waiting;
  const auto enqueue = [&](std::size_t run) {
    if (readers[run].core() < end) waiting.push(std::uint64_t{readers[run].core()} << 32U | run);
  };
  for (const MemberRun& run : runs) {
    readers.emplace_back(run, first);
    enqueue(readers.size() - 1);
  }
  while (!waiting.empty()) {
    const std::size_t run = waiting.top() & UINT32_MAX;
    waiting.pop();
    visit(readers[run].core(), run, readers[run].rows());
    readers[run].advance();
    enqueue(run);
  }
}

}  // namespace

MemberRun MemberRun::of(std::span<const SentenceRecord> sentences, std::span<const Symbol> cores) {
  absl::flat_hash_map<Symbol, std::uint32_t> numbers;
  std::vector<std::uint64_t> positions;  // of each group: first its length, then where its next row goes
  const auto group_of = [&](Symbol core) {
    const auto [found, added] = numbers.try_emplace(core, static_cast<std::uint32_t>(positions.size()));
    if (added) positions.push_back(0);
    return found->second;
  };
  for (const Symbol core : cores) group_of(core);
  MemberRun run;
  Numbers groups;  // of each word
  for (const SentenceRecord& sentence : sentences) {
    for (std::size_t word = 0; word < sentence.words.size(); ++word) {
      groups.push_back(group_of(sentence.words[word].core));
      positions[groups.back()] += row_size(sentence, word);
    }
  }
  std::vector<std::pair<Symbol, std::uint32_t>> sorted(numbers.begin(), numbers.end());
  std::sort(sorted.begin(), sorted.end());
  run.data = std::make_unique_for_overwrite<std::uint32_t[]>(
      std::accumulate(positions.begin(), positions.end(), group_head * positions.size()));
  for (const auto& [core, group] : sorted) {
    mark(run, core, run.size, 1024);
    const std::uint64_t length = std::exchange(positions[group], run.size + group_head);
    run.data[run.size] = core;
    run.data[run.size + 1] = static_cast<std::uint32_t>(length);
    run.size += group_head + length;
  }
  Numbers order;
  Numbers starts;
  const std::uint32_t* group = groups.data();
  for (const SentenceRecord& sentence : sentences) {
    order_by_prn(sentence, order, starts);
    for (const std::uint32_t word : order) {
      write_row(sentence, word, &run.data[positions[group[word]]]);
      positions[group[word]] += row_size(sentence, word);
    }
    group += sentence.words.size();
  }
  return run;
}

void MemberRuns::add(MemberRun run) {
  memory_bytes_ += run.size * sizeof(std::uint32_t);
  runs_.push_back(std::move(run));
  if (memory_bytes_ > budget_) spill();
}

void MemberRuns::add_first(MemberRun run) { runs_.insert(runs_.begin(), std::move(run)); }

void MemberRuns::spill() {
  constexpr std::size_t buffer_size = std::size_t{1} << 16U;
  MemberRun merged;
  merged.file = std::make_unique<SpillFile>(database_, "members-" + std::to_string(files_));
  Numbers buffer;
  const auto drain = [&] {
    merged.file->append(buffer.data(), buffer.size() * sizeof(std::uint32_t));
    buffer.clear();
  };
  Symbol last = 0;
  merge_runs(std::span(runs_).subspan(files_), 0, UINT32_MAX, [&](Symbol core, std::size_t, MemberRows rows) {
    if (core != std::exchange(last, core)) mark(merged, core, merged.size, buffer_size);
    buffer.insert(buffer.end(), {core, static_cast<std::uint32_t>(rows.size())});
    buffer.insert(buffer.end(), rows.begin(), rows.end());
    merged.size += group_head + rows.size();
    if (buffer.size() >= buffer_size) drain();
  });
  drain();
  merged.file->flush();
  runs_.resize(files_++);
  runs_.push_back(std::move(merged));
  memory_bytes_ = 0;
}

std::uint64_t MemberRuns::size() const {
  std::uint64_t total = 0;
  for (const MemberRun& run : runs_) total += run.size;
  return total;
}

std::vector<Symbol> MemberRuns::boundaries(std::size_t parts) const {
  std::vector<std::pair<Symbol, std::uint64_t>> weights;
  for (const MemberRun& run : runs_) {
    for (std::size_t i = 0; parts > 1 && i < run.landmarks.size(); ++i) {
      const std::uint64_t end = i + 1 < run.landmarks.size() ? run.landmarks[i + 1].offset : run.size;
      weights.emplace_back(run.landmarks[i].core, end - run.landmarks[i].offset);
    }
  }
  std::sort(weights.begin(), weights.end());
  const std::uint64_t share = size() / parts + 1;
  std::vector<Symbol> cuts{0};
  std::uint64_t passed = 0;
  for (const auto& [core, weight] : weights) {
    if (passed >= share * cuts.size() && core > cuts.back()) cuts.push_back(core);
    passed += weight;
  }
  cuts.push_back(UINT32_MAX);
  return cuts;
}

void MemberRuns::merge(Symbol first, Symbol end, const Visit& visit) const {
  merge_runs(runs_, first, end, visit);
}

}  // namespace proplet::storage
