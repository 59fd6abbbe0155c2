#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

#include "lang/io/results/row_writer.hpp"
#include "storage/base/decimal.hpp"

namespace proplet::output {
namespace {

void append_string(const std::string& value, std::string& text) {
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  if (std::ranges::all_of(value, is_plain)) {
    // Most cells are such, and a serialiser for each would cost more than the query.
    text.append(1, '"').append(value) += '"';
  } else {
    text += nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

void append_value(const std::string& cell, Column::Type type, std::string& text) {
  const auto number = type == Column::Type::number ? text::Decimal::parse(cell) : std::nullopt;
  if (number) {
    text += number->spelt();
  } else if (type == Column::Type::boolean && !cell.empty()) {
    text += cell;
  } else {
    append_string(cell, text);
  }
}

class JsonLinesWriter final : public RowWriter {
 public:
  explicit JsonLinesWriter(const std::vector<Column>& columns) {
    // A reader would keep only one of two equal keys, as in `count by $count`.
    std::set<std::string> taken;
    for (const Column& column : columns) {
      std::string name = column.name;
      for (int copy = 2; !taken.insert(name).second; ++copy) name = column.name + '_' + std::to_string(copy);
      std::string prefix = members_.empty() ? "" : ",";
      append_string(name, prefix);
      members_.push_back({prefix + ':', column.type});
    }
  }

  void write(const Row& row, std::string& text) override {
    text += '{';
    for (std::size_t column = 0; column < members_.size(); ++column) {
      text += members_[column].prefix;
      append_value(row[column], members_[column].type, text);
    }
    text += "}\n";
  }

 private:
  struct Member {
    std::string prefix;  // all that stands before its value
    Column::Type type;
  };
  std::vector<Member> members_;
};

}  // namespace

std::unique_ptr<RowWriter> jsonl_writer(const std::vector<Column>& columns) {
  return std::make_unique<JsonLinesWriter>(columns);
}

}  // namespace proplet::output
