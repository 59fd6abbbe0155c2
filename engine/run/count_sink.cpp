#include <algorithm>

#include "engine/run/sinks.hpp"

namespace proplet::engine {
namespace {

// A code is a symbol, 0 for nothing, or one of these with a number added.
constexpr std::uint32_t integer_codes = 0x8000'0000;
constexpr std::uint32_t name_codes = 0xC000'0000;
constexpr std::uint32_t boolean_codes = 0xE000'0000;
constexpr std::uint32_t no_code = UINT32_MAX;

inline std::uint32_t code_of(const Context& context, const Term& term, Symbol empty_text) {
  if (const Symbol symbol = context.symbol_of(term)) return symbol == empty_text ? 0 : symbol;
  if (term.is(Term::Type::empty)) return 0;
  if (term.is(Term::Type::name)) return name_codes + term.index();
  if (term.is(Term::Type::boolean)) return boolean_codes + term.index();
  if (term.is(Term::Type::integer) && term.as_integer() >= 0 &&
      term.as_integer() < name_codes - integer_codes) {
    return integer_codes + static_cast<std::uint32_t>(term.as_integer());
  }
  return no_code;
}

Term term_of(std::uint32_t code) {
  if (code >= boolean_codes) return Term::boolean(code > boolean_codes);
  if (code >= name_codes) return Term::name(code - name_codes);
  if (code >= integer_codes) return Term::integer(code - integer_codes);
  return code == 0 ? Term() : Term::symbol(code);
}

}  // namespace

CountSink::CountSink(const Output& output, Symbol empty_text, Limits& limits)
    : output_(output),
      keys_(output.columns.begin(), output.columns.end()),
      empty_text_(empty_text),
      memory_(limits, "groups") {
  if (output.counted) keys_.emplace_back(*output.counted);
  terms_.resize(keys_.size());
}

void CountSink::account() { memory_.resize(coded_.bytes() + spelt_.bytes() + spelt_bytes_); }

bool CountSink::push(Context& context) {
  ++total_;
  if (keys_.empty()) return true;
  bool is_coded = keys_.size() <= 2;
  std::uint64_t codes = 0;
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    terms_[i] = keys_[i].evaluate(context);
    const std::uint32_t code = code_of(context, terms_[i], empty_text_);
    is_coded &= code != no_code;
    codes = codes << 32U | code;
  }
  if (is_coded) {
    if (++coded_.find_or_add(codes).first == 1) account();
    return true;
  }
  context.tick(8);
  cells_.clear();
  for (const Term& term : terms_) append_cell(cells_, context.print(term, printed_));
  count_spelt(cells_, 1);
  return true;
}

void CountSink::count_spelt(std::string_view cells, std::uint64_t count) {
  const auto [total, added] = spelt_.find_or_add(absl::string_view(cells.data(), cells.size()));
  total += count;
  if (!added) return;
  spelt_bytes_ += cells.size();
  account();
}

void CountSink::add(std::string_view cells, std::uint64_t count) {
  total_ += count;
  if (!keys_.empty()) count_spelt(cells, count);
}

void CountSink::merge(Context& context, CountSink& other) {
  total_ += std::exchange(other.total_, 0);
  const auto coded = std::exchange(other.coded_, {});
  const auto spelt = std::exchange(other.spelt_, {});
  other.spelt_bytes_ = 0;
  other.account();
  coded.for_each([&](std::uint64_t codes, std::uint64_t count) {
    context.tick();
    coded_.find_or_add(codes).first += count;
  });
  spelt.for_each([&](std::string_view cells, std::uint64_t count) {
    context.tick(8);
    count_spelt(cells, count);
  });
  account();
}

void CountSink::spell(Context& context, std::uint64_t codes, std::string& cells) const {
  std::string printed;
  cells.clear();
  context.tick(8);
  context.reader->unpin();
  for (std::size_t i = keys_.size(); i-- > 0;) {
    append_cell(cells, context.print(term_of(static_cast<std::uint32_t>(codes >> (32 * i))), printed));
  }
}

// A list of words may print just as one word does, so the two ways of counting must be joined.
void CountSink::spell_all(Context& context) {
  std::exchange(coded_, {}).for_each([&](std::uint64_t codes, std::uint64_t count) {
    spell(context, codes, cells_);
    count_spelt(cells_, count);
  });
}

// Each group so far is one distinct value within a group of the `by` columns.
void CountSink::fold_counted(Context& context) {
  total_ = coded_.size() + spelt_.size();
  const auto coded = std::exchange(coded_, {});
  const auto spelt = std::exchange(spelt_, {});
  spelt_bytes_ = 0;
  if (output_.columns.empty()) return;
  const auto count_group = [&](std::string_view cells) {
    std::string_view rest = cells;
    for (std::size_t i = 0; i < output_.columns.size(); ++i) take_cell(rest);
    count_spelt(cells.substr(0, cells.size() - rest.size()), 1);
    context.tick(8);
  };
  spelt.for_each([&](std::string_view cells, std::uint64_t /*count*/) { count_group(cells); });
  coded.for_each([&](std::uint64_t codes, std::uint64_t /*count*/) {
    spell(context, codes, cells_);
    count_group(cells_);
  });
}

// Under a limit, most groups need not be spelt at all.
std::uint64_t CountSink::least_count_shown(Context& context) const {
  if (!output_.order.empty() || output_.limit >= coded_.size() + spelt_.size()) return 0;
  if (output_.limit == 0) return UINT64_MAX;
  std::vector<std::uint64_t> largest;  // a heap, with the least of them on top
  const auto consider = [&](const auto& /*key*/, std::uint64_t count) {
    context.tick();
    if (largest.size() == output_.limit) {
      if (count <= largest.front()) return;
      std::pop_heap(largest.begin(), largest.end(), std::greater<>());
      largest.pop_back();
    }
    largest.push_back(count);
    std::push_heap(largest.begin(), largest.end(), std::greater<>());
  };
  coded_.for_each(consider);
  spelt_.for_each(consider);
  return largest.front();
}

void CountSink::add_row(Rows& rows, std::string& cells, std::uint64_t count) {
  append_cell(cells, std::to_string(count));
  key_.clear();
  for (const Ordering& ordering : output_.order) {
    std::string_view rest = cells;
    for (std::size_t i = 0; i < ordering.column; ++i) take_cell(rest);
    append_ordering_key(key_, take_cell(rest), ordering);
  }
  const std::size_t count_start = key_.size();
  append_key(key_, count);
  for (std::size_t i = count_start; i < key_.size(); ++i) key_[i] = static_cast<char>(~key_[i]);
  std::string_view rest = cells;
  for (std::size_t i = 0; i < output_.columns.size(); ++i) append_key(key_, take_cell(rest));
  rows.add(key_, cells);
}

Rows CountSink::take(Context& context) {
  if (spelt_.size() > 0) spell_all(context);
  if (output_.counted) fold_counted(context);
  Rows rows(*context.limits);
  if (output_.columns.empty()) add_row(rows, cells_.erase(), total_);
  const std::uint64_t least = least_count_shown(context);
  coded_.for_each([&](std::uint64_t codes, std::uint64_t count) {
    if (count < least) return;
    spell(context, codes, cells_);
    add_row(rows, cells_, count);
  });
  spelt_.for_each([&](std::string_view cells, std::uint64_t count) {
    context.tick(8);
    if (count >= least) add_row(rows, cells_ = cells, count);
  });
  total_ = spelt_bytes_ = 0;
  coded_ = {};
  spelt_ = {};
  account();
  rows.settle(context, false, output_.limit);
  return rows;
}

}  // namespace proplet::engine
