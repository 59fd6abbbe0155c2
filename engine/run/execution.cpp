#include "engine/run/execution.hpp"

#include <algorithm>

namespace proplet::engine {

Execution::Execution(const storage::Version& version, Limits& limits, const Search& search, const Plan& plan,
                     const RunOptions& options)
    : version_(version),
      limits_(limits),
      search_(search),
      plan_(plan),
      options_(options),
      rows_(limits),
      morsels_(plan.source, true, options.newest_first),
      seen_memory_(limits, "distinct rows") {}

template <class SinkType, class... Arguments>
Crew<SinkType> Execution::make_crew(const Plan& plan, Arguments&... arguments) {
  return Crew<SinkType>(limits_, [this, &plan, &arguments...] {
    auto sink = std::make_unique<SinkType>(arguments..., limits_);
    auto worker =
        std::make_unique<Worker>(version_, limits_, search_.names.size(), plan, *sink, options_.measures);
    return typename Crew<SinkType>::Hand{std::move(sink), std::move(worker)};
  });
}

void Execution::build_joins(const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    build_joins(step.steps);
    if (!step.join) continue;
    Join& join = *step.join;
    {
      Crew<JoinSink> crew = make_crew<JoinSink>(join.plan, join);
      crew.run_all(options_.threads, join.plan.source);
      join.entries = std::move(crew.hands().front().sink->entries);
      for (std::size_t i = 1; i < crew.hands().size(); ++i) {
        std::ranges::copy(std::exchange(crew.hands()[i].sink->entries, {}), std::back_inserter(join.entries));
      }
      Context& context = crew.hands().front().worker->context();
      std::sort(join.entries.begin(), join.entries.end(), [&](const Join::Entry& a, const Join::Entry& b) {
        context.tick();
        return a < b;
      });
    }
    join.entries.erase(std::unique(join.entries.begin(), join.entries.end()), join.entries.end());
    join_memory_.emplace_back(limits_, "joins").resize(join.entries.size() * sizeof(Join::Entry));
  }
}

void Execution::start() {
  const Output& output = search_.output;
  limits_.check();
  if (output.limit == 0) return;
  build_joins(plan_.steps);
  if (output.counts) {
    const Symbol empty_text = storage::Reader(version_).symbol("");
    Crew<CountSink> crew = make_crew<CountSink>(plan_, output, empty_text);
    crew.run_all(options_.threads, plan_.source);
    auto& [sink, worker] = crew.hands().front();
    for (std::size_t i = 1; i < crew.hands().size(); ++i)
      sink->merge(worker->context(), *crew.hands()[i].sink);
    rows_ = sink->take(worker->context());
    return;
  }
  crew_.emplace(make_crew<MatchSink>(plan_, output, options_.newest_first));
  if (output.order.empty()) return;
  crew_->run_all(options_.threads, plan_.source);
  Context& context = crew_->hands().front().worker->context();
  rows_ = crew_->hands().front().sink->take(context);
  for (std::size_t i = 1; i < crew_->hands().size(); ++i)
    rows_.add_all(context, crew_->hands()[i].sink->take(context));
  rows_.settle(context, output.distinct, output.limit);
  crew_.reset();
}

// It works further ahead each time: the first rows come at once, and a long result uses all threads.
void Execution::run_pieces() {
  storage::Reader& reader = *crew_->hands().front().worker->context().reader;
  while (pieces_.size() < pieces_ahead_ && !morsels_.done()) pieces_.push_back({morsels_.take(reader)});
  pieces_ahead_ = std::min<std::size_t>(pieces_ahead_ * 2, options_.threads == 1 ? 1 : 8 * options_.threads);
  std::vector<Piece*> waiting;
  for (Piece& piece : pieces_) {
    if (!piece.rows) waiting.push_back(&piece);
  }
  std::atomic<std::size_t> taken{0};
  crew_->run(options_.threads, [&](Crew<MatchSink>::Hand& hand) {
    const std::size_t index = taken++;
    if (index >= waiting.size()) return false;
    Piece& piece = *waiting[index];
    piece.range = hand.worker->run_in_order(piece.range, options_.newest_first);
    piece.rows = hand.sink->take(hand.worker->context());
    return index + 1 < waiting.size();
  });
}

bool Execution::advance() {
  if (!crew_ || (pieces_.empty() && morsels_.done())) return false;
  if (pieces_.empty() || !pieces_.front().rows) run_pieces();
  Piece& piece = pieces_.front();
  rows_ = *std::exchange(piece.rows, std::nullopt);
  position_ = 0;
  if (piece.range.empty()) pieces_.pop_front();
  return true;
}

bool Execution::is_new(std::string_view cells) {
  if (!seen_.find_or_add(absl::string_view(cells.data(), cells.size())).second) return false;
  seen_bytes_ += cells.size();
  seen_memory_.resize(seen_bytes_ + seen_.bytes());
  return true;
}

std::optional<RowView> Execution::next() {
  if (!std::exchange(started_, true)) start();
  while (given_ < search_.output.limit) {
    if (position_ == rows_.size()) {
      if (!advance()) break;
      continue;
    }
    const RowView row = rows_[position_++];
    if (crew_ && search_.output.distinct && !is_new(row.cells)) continue;
    limits_.check();  // the reader may be slow
    ++given_;
    return row;
  }
  return std::nullopt;
}

}  // namespace proplet::engine
