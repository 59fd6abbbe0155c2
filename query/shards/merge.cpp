// Joins the shards' parts into one result.

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <proplet/shards.hpp>

#include "engine/run/sinks.hpp"
#include "query/run/prepared.hpp"
#include "query/run/search_run.hpp"
#include "query/shards/part.hpp"
#include "storage/base/text.hpp"

namespace proplet {
namespace {

using engine::take_cell;

/// A warning less its suggestion, which depends on what else the shard holds.
std::string_view gist(std::string_view warning) { return warning.substr(0, warning.find_first_of(";\n")); }

class MergedRows final : public statements::RowSource {
 public:
  MergedRows(ShardParts parts, const QueryOptions& options) : parts_(std::move(parts)) {
    limits_.start(options.cancel, options.timeout, options.memory);
    if (!take_part()) throw Error(ErrorKind::input, "there are no shards");
    const engine::Output& output = head_.output;
    kind = output.counts ? Result::Kind::counts : Result::Kind::matches;
    if (output.counts) {
      add_counts();
    } else if (!output.order.empty() || head_.joins_by_name) {
      sort_rows();
    }
    // A later shard may have the attribute that this one lacks.
    while (!warnings.empty() && rest_.empty() && take_part()) {
    }
  }

  const Row* next() override {
    if (given_ == head_.output.limit) return nullptr;
    const std::optional<engine::RowView> row = is_settled_ ? next_settled() : next_streamed();
    if (!row) return nullptr;
    limits_.check();
    ++given_;
    statements::copy_row(*row, row_);
    return &row_;
  }

 private:
  bool take_part() {
    limits_.check();
    std::optional<std::string> part = parts_ ? parts_() : std::nullopt;
    if (!part) {
      parts_ = nullptr;
      return false;
    }
    rest_ = part_ = std::move(*part);
    shards::PartHead head = shards::PartHead::take(rest_);
    for (std::string& name : head.names) {
      const auto [known, is_new] = names_.insert(std::move(name));
      if (!is_new)
        throw Error(ErrorKind::input, "the query joins across shards: more than one has " + *known);
    }
    if (columns.empty()) {
      columns = head.columns;
      warnings = head.warnings;
      head_ = std::move(head);
      return true;
    }
    if (!std::ranges::equal(columns, head.columns, {}, &Column::name, &Column::name))
      throw Error(ErrorKind::input, "the shards give different columns: name them with `select`");
    std::erase_if(warnings, [&](const std::string& warning) {
      return std::ranges::find(head.warnings, gist(warning), gist) == head.warnings.end();
    });
    return true;
  }

  std::optional<engine::RowView> take_row() {
    while (rest_.empty()) {
      if (!take_part()) return std::nullopt;
    }
    context_.tick(8);
    engine::RowView row;
    row.key = take_cell(rest_);
    row.cells = take_cell(rest_);
    row.matches = take_cell(rest_);
    return row;
  }

  void add_counts() {
    const engine::Output& output = head_.output;
    engine::CountSink sink(output, 0, limits_);
    while (const std::optional<engine::RowView> row = take_row()) {
      std::string_view count = row->cells;
      for (std::size_t i = 0; i < output.columns.size() + (output.counted ? 1 : 0); ++i) take_cell(count);
      const std::string_view group = row->cells.substr(0, row->cells.size() - count.size());
      sink.add(group, static_cast<std::uint64_t>(text::parse_integer(take_cell(count)).value_or(0)));
    }
    settled_ = sink.take(context_);
    is_settled_ = true;
  }

  void sort_rows() {
    const engine::Output& output = head_.output;
    while (const std::optional<engine::RowView> row = take_row()) {
      settled_.add(row->key, row->cells, row->matches);
      settled_.prune(context_, output.distinct, output.limit);
    }
    settled_.settle(context_, output.distinct, output.limit);
    is_settled_ = true;
  }

  [[nodiscard]] std::optional<engine::RowView> next_settled() const {
    return given_ < settled_.size() ? std::optional(settled_[given_]) : std::nullopt;
  }

  std::optional<engine::RowView> next_streamed() {
    std::optional<engine::RowView> row = take_row();
    if (!head_.output.distinct) return row;
    while (row && !seen_.emplace(row->cells).second) row = take_row();
    if (row) seen_memory_.resize(seen_bytes_ += row->cells.size() + sizeof(std::string));
    return row;
  }

  ShardParts parts_;
  engine::Limits limits_;
  engine::Context context_{limits_};
  shards::PartHead head_;  // of the first part
  std::string part_;
  std::string_view rest_;  // its rows that are yet to be read
  absl::flat_hash_set<std::string> names_;
  engine::Rows settled_{limits_};
  bool is_settled_ = false;
  absl::flat_hash_set<std::string> seen_;
  std::size_t seen_bytes_ = 0;
  engine::MemoryShare seen_memory_{limits_, "distinct rows"};
  std::uint64_t given_ = 0;
  Row row_;
};

}  // namespace

Result merge_shards(ShardParts parts, const QueryOptions& options) {
  return Result(std::make_unique<MergedRows>(std::move(parts), options));
}

}  // namespace proplet
