#include "engine/match/sentence_words.hpp"
#include "engine/run/sinks.hpp"

namespace proplet::engine {

MatchSink::MatchSink(const Output& output, bool newest_first, Limits& limits)
    : output_(output),
      newest_first_(newest_first),
      columns_(output.columns.begin(), output.columns.end()),
      rows_(limits) {
  for (const Ordering& ordering : output.order) order_.emplace_back(ordering.key);
}

bool MatchSink::push(Context& context) {
  context.tick(16);
  key_.clear();
  cells_.clear();
  matches_.clear();
  spans_.clear();
  for (std::size_t i = 0; i < order_.size(); ++i) {
    append_ordering_key(key_, order_[i].print(context), output_.order[i]);
  }
  const std::size_t match_order = key_.size();
  for (const Variable variable : output_.matched) {
    const Term& term = context.variables[variable];
    if (term.is(Term::Type::span)) {
      add_span(context, term.as_span());
    } else if (term.is_proplet()) {
      add_place(term, term.where().wrn);
      add_match(term);
    } else {
      key_ += '\0';  // before any prn
      append_key(key_, context.print(term, printed_));
    }
  }
  for (std::size_t i = match_order; newest_first_ && i < key_.size(); ++i)
    key_[i] = static_cast<char>(~key_[i]);
  for (Evaluator& column : columns_) append_cell(cells_, column.print(context));
  rows_.add(key_, cells_,
            {reinterpret_cast<const char*>(matches_.data()), matches_.size() * sizeof(Address)});
  rows_.prune(context, output_.distinct, output_.limit);
  return true;
}

void MatchSink::add_place(const Term& proplet, std::uint32_t word) {
  const storage::SentencePage& page = proplet.page();
  append_key(key_, page.first_prn_of(page.sentence[proplet.index()]) + output_.prn_offset);
  append_key(key_, word);
  // Where a span may stand in the same place, a proplet is one of a single word.
  if (output_.may_repeat) append_key(key_, word);
}

void MatchSink::add_match(const Term& proplet) {
  Address address = proplet.where();
  address.prn += output_.prn_offset;
  if (!output_.may_repeat || std::ranges::find(matches_, address) == matches_.end())
    matches_.push_back(address);
}

void MatchSink::add_span(Context& context, const WordSpan& span) {
  const storage::SentencePage& page = *span.words->start().page;
  append_key(key_, page.first_prn_of(page.sentence[span.words->start().slot]) + output_.prn_offset);
  append_key(key_, span.first + 1);
  append_key(key_, span.end);
  if (std::ranges::count(spans_, &span) > 0) return;
  spans_.push_back(&span);
  const std::vector<storage::Slot> slots = span.slots();
  const auto [begin, end] =
      span.words->is_treebank() ? std::pair<std::size_t, std::size_t>() : span.bytes(*context.reader);
  matches_.push_back(SpanMark::of(begin, end, slots.size()));
  for (const storage::Slot slot : slots)
    matches_.push_back({page.prn(slot) + output_.prn_offset, page.wrn(slot)});
  context.tick(slots.size());
}

bool MatchSink::is_full() const {
  constexpr std::size_t enough_bytes = std::size_t{1} << 17U;
  return rows_.size() >= output_.limit || rows_.bytes() >= enough_bytes;
}

Rows MatchSink::take(Context& context) {
  rows_.settle(context, output_.distinct, output_.limit);
  return std::exchange(rows_, Rows(*context.limits));
}

bool JoinSink::push(Context& context) {
  const Term candidate = in_sentence(context.variables[join_.plan.source.variable]);
  if (const std::optional<std::uint64_t> hash =
          hash_key(context, key_.evaluate(context), join_.by_identity)) {
    make_room(entries, 1, *context.limits);
    entries.push_back({*hash, candidate.where()});
    memory_.resize(entries.capacity() * sizeof(Join::Entry));
  }
  context.tick();
  return true;
}

}  // namespace proplet::engine
