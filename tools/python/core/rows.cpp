// A result's rows as tuples or as whole columns, and the merging of shards.

#include <charconv>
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

template <class Number>
std::optional<Number> read_number(const std::string& cell) {
  Number number = 0;
  const char* end = cell.data() + cell.size();
  const auto [after, status] = std::from_chars(cell.data(), end, number);
  return status == std::errc() && after == end ? std::optional(number) : std::nullopt;
}

py::object to_cell(const std::string& cell, Column::Type type) {
  if (type == Column::Type::text) return to_str(cell);
  if (cell.empty()) return py::none();
  if (type == Column::Type::boolean) return py::bool_(cell == "true");
  if (const std::optional<std::int64_t> integer = read_number<std::int64_t>(cell)) return py::int_(*integer);
  return py::float_(read_number<double>(cell).value_or(0));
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
  std::vector<double> decimals;       // all the numbers again, once one of them is no integer
  std::string is_empty;               // a byte for each number
  std::unordered_map<std::string, std::int64_t> texts;

  void add(const std::string& cell, Column::Type type) {
    if (type == Column::Type::text)
      return numbers.push_back(texts.try_emplace(cell, texts.size()).first->second);
    is_empty += static_cast<char>(cell.empty());
    if (type == Column::Type::boolean) return numbers.push_back(cell == "true" ? 1 : 0);
    const std::optional<std::int64_t> integer = cell.empty() ? 0 : read_number<std::int64_t>(cell);
    if (!integer && decimals.empty()) decimals.assign(numbers.begin(), numbers.end());
    if (!integer || !decimals.empty()) decimals.push_back(read_number<double>(cell).value_or(0));
    numbers.push_back(integer.value_or(0));
  }
};

template <class Number>
py::bytearray bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

py::list fetch_columns(Rows& rows) {
  std::vector<ColumnData> data(rows.columns.size());
  read(rows, SIZE_MAX, [&](const Row& row) {
    for (std::size_t i = 0; i < data.size(); ++i) data[i].add(row[i], rows.columns[i].type);
  });
  py::list columns;
  for (ColumnData& column : data) {
    py::list texts(column.texts.size());
    for (const auto& [text, index] : column.texts) texts[index] = to_str(text);
    const bool has_decimals = !column.decimals.empty();
    columns.append(py::make_tuple(has_decimals ? bytes_of(column.decimals) : bytes_of(column.numbers),
                                  has_decimals ? "float64" : "int64", py::bytearray(column.is_empty), texts));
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
  return {.parameters = parameters,
          .timeout = time,
          .cancel = cancel,
          .threads = threads,
          .memory = memory,
          .language = language()};
}

void define_rows(py::module_& module) {
  py::class_<QuerySettings>(module, "QuerySettings")
      .def(py::init<Parameters, double, unsigned, std::size_t, bool>());
  py::class_<Rows>(module, "Rows")
      .def_property_readonly("columns", describe_columns)
      .def_readonly("warnings", &Rows::warnings)
      .def_readonly("summary", &Rows::summary)
      .def("fetch", fetch)
      .def("fetch_columns", fetch_columns);
  module.def("merge", merge);
  module.def("check_query", [](const std::string& text, const QuerySettings& settings) {
    prepare(text, settings.language());
  });
}

}  // namespace proplet::python
