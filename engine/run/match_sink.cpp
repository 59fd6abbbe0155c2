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
  for (std::size_t i = 0; i < order_.size(); ++i) {
    append_ordering_key(key_, order_[i].print(context), output_.order[i]);
  }
  const std::size_t match_order = key_.size();
  for (const Variable variable : output_.matched) {
    const Term& term = context.variables[variable];
    if (!term.is_proplet()) {
      key_ += '\0';  // before any prn
      append_key(key_, context.print(term, printed_));
      continue;
    }
    const storage::SentencePage& page = term.page();
    Address address = page.address(term.index());
    address.prn += output_.prn_offset;
    append_key(key_, page.first_prn_of(page.sentence[term.index()]) + output_.prn_offset);
    append_key(key_, address.wrn);
    matches_.append(reinterpret_cast<const char*>(&address), sizeof address);
  }
  for (std::size_t i = match_order; newest_first_ && i < key_.size(); ++i)
    key_[i] = static_cast<char>(~key_[i]);
  for (Evaluator& column : columns_) append_cell(cells_, column.print(context));
  rows_.add(key_, cells_, matches_);
  rows_.prune(context, output_.distinct, output_.limit);
  return true;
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
  const Term& candidate = context.variables[join_.plan.source.variable];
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
