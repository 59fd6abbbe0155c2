#include "query/shards/part.hpp"

#include "engine/run/rows.hpp"

namespace proplet::shards {

using engine::append_cell;
using engine::take_cell;
using storage::append_varint;
using storage::take_varint;

void PartHead::append_to(std::string& bytes) const {
  append_cell(bytes, version());
  append_varint(bytes, columns.size());
  for (const Column& column : columns) {
    append_cell(bytes, column.name);
    append_varint(bytes, static_cast<std::uint64_t>(column.type));
  }
  for (const bool flag : {output.counts, output.counted.has_value(), output.distinct, joins_by_name})
    append_varint(bytes, flag ? 1 : 0);
  append_varint(bytes, output.limit);
  append_varint(bytes, output.order.size());
  for (const engine::Ordering& ordering : output.order)
    append_varint(bytes, ordering.column * 4 + (ordering.key.is_id ? 2 : 0) + (ordering.descending ? 1 : 0));
  for (const std::vector<std::string>* texts : {&warnings, &names}) {
    append_varint(bytes, texts->size());
    for (const std::string& text : *texts) append_cell(bytes, text);
  }
}

PartHead PartHead::take(std::string_view& bytes) {
  if (take_cell(bytes) != version())
    throw Error(ErrorKind::version, "a shard was searched by another version of PropletDB");
  PartHead head;
  for (std::uint64_t left = take_varint(bytes); left > 0; --left) {
    std::string name(take_cell(bytes));
    head.columns.push_back({std::move(name), static_cast<Column::Type>(take_varint(bytes) % 3)});
  }
  engine::Output& output = head.output;
  output.counts = take_varint(bytes) != 0;
  if (take_varint(bytes) != 0) output.counted.emplace();
  output.distinct = take_varint(bytes) != 0;
  head.joins_by_name = take_varint(bytes) != 0;
  output.limit = take_varint(bytes);
  for (std::uint64_t left = take_varint(bytes); left > 0; --left) {
    const std::uint64_t ordering = take_varint(bytes);
    output.order.push_back({{.is_id = (ordering & 2U) != 0}, ordering / 4, (ordering & 1U) != 0});
  }
  if (output.counts && !head.columns.empty()) output.columns.resize(head.columns.size() - 1);
  for (std::vector<std::string>* texts : {&head.warnings, &head.names}) {
    for (std::uint64_t left = take_varint(bytes); left > 0; --left) texts->emplace_back(take_cell(bytes));
  }
  return head;
}

}  // namespace proplet::shards
