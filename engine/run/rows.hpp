#pragma once

#include <span>

#include "engine/plan/search.hpp"

namespace proplet::engine {

/// One row of a result, in a Rows.
struct RowView {
  std::string_view cells;    // take_cell reads them
  std::string_view matches;  // Addresses, as bytes
  std::string_view key;
};

/// Among the matches, it stands before the proplets of a span, and has their number in place of a word's.
struct SpanMark {
  static constexpr Prn flag = Prn{1} << 63U;
  static constexpr unsigned offset_bits = 31;

  /// The offsets are in the sentence's text, or both 0.
  static Address of(std::size_t begin, std::size_t end, std::size_t proplets) {
    return {flag | begin << offset_bits | end, static_cast<std::uint32_t>(proplets)};
  }
  static bool is(Address address) { return (address.prn & flag) != 0; }
  static std::size_t begin(Address mark) { return (mark.prn & ~flag) >> offset_bits; }
  static std::size_t end(Address mark) { return mark.prn & ((Prn{1} << offset_bits) - 1); }
};

void append_cell(std::string& cells, std::string_view cell);
std::string_view take_cell(std::string_view& cells);

// Sort keys are bytes that compare as the rows should.
void append_key(std::string& key, std::uint64_t number);
void append_key(std::string& key, std::string_view text);
/// As `order by` compares: numbers by value, between the texts that sort before and after the digits.
void append_ordering_key(std::string& key, std::string_view printed, const Ordering& ordering);

/// Finished rows, each with a sort key. They hold no page.
class Rows {
 public:
  explicit Rows(Limits& limits) : memory_(limits, "rows to sort") {}

  void add(std::string_view key, std::string_view cells, std::string_view matches = {});
  void add_all(Context& context, const Rows& other);
  /// Sorts by key, drops rows whose cells came before if `distinct`, and keeps the first `limit`.
  void settle(Context& context, bool distinct, std::uint64_t limit);
  /// Does so once the rows have doubled, if it can drop any.
  void prune(Context& context, bool distinct, std::uint64_t limit) {
    if (size() >= 2 * settled_ + 1024 && (distinct || size() / 2 > limit)) settle(context, distinct, limit);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
  RowView operator[](std::size_t index) const;

 private:
  struct Entry {
    std::uint64_t prefix;  // the key's first bytes, which decide most comparisons
    std::size_t offset;
    std::uint32_t key_size, cells_size, matches_size;
  };

  [[nodiscard]] std::string_view key_of(const Entry& entry) const {
    return {&bytes_[entry.offset], entry.key_size};
  }

  std::string bytes_;
  std::vector<Entry> entries_;
  std::size_t settled_ = 0;
  MemoryShare memory_;
};

}  // namespace proplet::engine
