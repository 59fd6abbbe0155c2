// A result's rows as tuples or as whole columns, and the merging of shards.

#include <unordered_map>

#include "tools/python/core/core.hpp"

namespace proplet::python {
namespace {

/// Calls `take` for up to `most` rows, without the GIL.
void read(Rows& rows, std::size_t most, const std::function<void(const Row&)>& take) {
  run_interruptibly({rows.cancel}, [&] {
    const std::lock_guard lock(rows.mutex);
    for (std::size_t count = 0; count < most && rows.result; ++count) {
      if (const Row* row = rows.result->next()) {
        take(*row);
      } else {
        rows.result.reset();
      }
    }
  });
}

py::object to_cell(const std::string& cell, Column::Type type) {
  if (type == Column::Type::text) return to_str(cell);
  if (cell.empty()) return py::none();
  if (type == Column::Type::boolean) return py::bool_(cell == "true");
  return py::int_(std::stoll(cell));
}

py::list fetch(Rows& rows, std::size_t most) {
  std::vector<std::string> cells;
  read(rows, most, [&](const Row& row) { cells.insert(cells.end(), row.cells.begin(), row.cells.end()); });
  py::list tuples;
  for (auto cell = cells.begin(); cell != cells.end();) {
    py::tuple tuple(rows.columns.size());
    for (std::size_t i = 0; i < rows.columns.size(); ++i) tuple[i] = to_cell(*cell++, rows.columns[i].type);
    tuples.append(std::move(tuple));
  }
  return tuples;
}

/// Each distinct text is kept once, so that Python makes one string of it.
struct ColumnData {
  std::vector<std::int64_t> numbers;  // or truths, or indexes of texts
  std::string is_empty;               // a byte for each number
  std::unordered_map<std::string, std::int64_t> texts;

  void add(const std::string& cell, Column::Type type) {
    if (type == Column::Type::text)
      return numbers.push_back(texts.try_emplace(cell, texts.size()).first->second);
    is_empty += static_cast<char>(cell.empty());
    numbers.push_back(cell.empty() ? 0 : type == Column::Type::number ? std::stoll(cell) : cell == "true");
  }
};

py::list fetch_columns(Rows& rows) {
  std::vector<ColumnData> data(rows.columns.size());
  read(rows, SIZE_MAX, [&](const Row& row) {
    for (std::size_t i = 0; i < data.size(); ++i) data[i].add(row[i], rows.columns[i].type);
  });
  py::list columns;
  for (ColumnData& column : data) {
    py::list texts(column.texts.size());
    for (const auto& [text, index] : column.texts) texts[index] = to_str(text);
    const std::size_t bytes = column.numbers.size() * sizeof(std::int64_t);
    columns.append(py::make_tuple(py::bytearray(reinterpret_cast<const char*>(column.numbers.data()), bytes),
                                  py::bytearray(column.is_empty), texts));
    column = {};
  }
  return columns;
}

py::list describe_columns(const Rows& rows) {
  constexpr std::array type_names = {"text", "number", "boolean"};
  py::list columns;
  for (const Column& column : rows.columns)
    columns.append(py::make_tuple(column.name, type_names.at(static_cast<std::size_t>(column.type))));
  return columns;
}

/// `next_part` gives a shard's bytes, empty bytes if they are not there yet, or None at the end.
std::unique_ptr<Rows> merge(const ShardParts& next_part, const QuerySettings& settings) {
  auto rows = std::make_unique<Rows>();
  const auto wait_for_part = [next_part, cancel = rows->cancel] {
    std::optional<std::string> part;
    do {
      cancel.throw_if_cancelled();
      part = next_part();
    } while (part && part->empty());
    return part;
  };
  run_interruptibly({rows->cancel},
                    [&] { rows->start(merge_shards(wait_for_part, settings.options(rows->cancel))); });
  return rows;
}

}  // namespace

void Rows::start(Result started) {
  columns = started.columns();
  warnings = started.warnings();
  summary = started.summary();
  result.emplace(std::move(started));
}

QueryOptions QuerySettings::options(const CancelToken& cancel) const {
  const auto time = std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(timeout));
  return {.parameters = parameters, .timeout = time, .cancel = cancel, .threads = threads, .memory = memory};
}

void define_rows(py::module_& module) {
  py::class_<QuerySettings>(module, "QuerySettings")
      .def(py::init<Parameters, double, unsigned, std::size_t>());
  py::class_<Rows>(module, "Rows")
      .def_property_readonly("columns", describe_columns)
      .def_readonly("warnings", &Rows::warnings)
      .def_readonly("summary", &Rows::summary)
      .def("fetch", fetch)
      .def("fetch_columns", fetch_columns);
  module.def("merge", merge);
  module.def("check_query", [](const std::string& text) { prepare(text); });
}

}  // namespace proplet::python
