#pragma once

#include "engine/run/rows.hpp"
#include "engine/run/split_map.hpp"
#include "engine/run/worker.hpp"

namespace proplet::engine {

/// Makes a row of each match.
class MatchSink : public Sink {
 public:
  MatchSink(const Output& output, bool newest_first, Limits& limits);

  bool push(Context& context) override;
  [[nodiscard]] bool is_full() const override;
  /// The rows so far, sorted.
  Rows take(Context& context);

 private:
  void add_span(Context& context, const WordSpan& span);
  void add_place(const Term& proplet, std::uint32_t word);
  void add_match(const Term& proplet);

  const Output& output_;
  bool newest_first_;
  std::vector<Evaluator> columns_;
  std::vector<Evaluator> order_;
  std::string key_, cells_, printed_;
  std::vector<Address> matches_;
  std::vector<const WordSpan*> spans_;  // that those have
  Rows rows_;
};

/// Counts the matches in each group.
class CountSink : public Sink {
 public:
  /// `empty_text` is the bank's symbol for "".
  CountSink(const Output& output, Symbol empty_text, Limits& limits);

  bool push(Context& context) override;
  /// Adds matches that were counted elsewhere. `cells` are the `by` columns, then what is counted distinct.
  void add(std::string_view cells, std::uint64_t count);
  /// Takes over another thread's counts.
  void merge(Context& context, CountSink& other);
  /// The groups, sorted. It starts again from nothing.
  Rows take(Context& context);

 private:
  void count_spelt(std::string_view cells, std::uint64_t count);
  void spell(Context& context, std::uint64_t codes, std::string& cells) const;
  void spell_all(Context& context);
  void fold_counted(Context& context);
  [[nodiscard]] std::uint64_t least_count_shown(Context& context) const;
  void add_row(Rows& rows, std::string& cells, std::uint64_t count);
  void account();

  const Output& output_;
  std::vector<Evaluator> keys_;  // the `by` columns, then what is counted distinct
  Terms terms_;
  Symbol empty_text_;
  std::uint64_t total_ = 0;  // where there are no keys
  // Most keys are one or two small things, and are counted as numbers; any other is counted as text.
  SplitMap<std::uint64_t, std::uint64_t> coded_;
  SplitMap<std::string, std::uint64_t> spelt_;
  std::size_t spelt_bytes_ = 0;
  std::string cells_, key_, printed_;
  MemoryShare memory_;
};

/// Files each candidate of a join under its key.
class JoinSink : public Sink {
 public:
  JoinSink(const Join& join, Limits& limits) : join_(join), key_(join.key), memory_(limits, "joins") {}

  bool push(Context& context) override;

  std::vector<Join::Entry> entries;

 private:
  const Join& join_;
  Evaluator key_;
  MemoryShare memory_;
};

}  // namespace proplet::engine
