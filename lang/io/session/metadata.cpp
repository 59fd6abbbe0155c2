#include "lang/io/session/metadata.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "lang/io/tables/table.hpp"
#include "lang/io/text/cleaning.hpp"

namespace proplet::corpus {
namespace {

constexpr std::size_t most_named = 5;

void notify(const LoadOptions& options, const std::string& message) {
  if (options.notice) options.notice(message);
}

/// So that a path matches as Windows spells it too.
std::string name_in(std::string_view cell) {
  std::string name = prose::with_single_spaces(cell);
  std::ranges::replace(name, '\\', '/');
  return name.starts_with("./") ? name.substr(2) : name;
}

}  // namespace

std::string key_with_notice(std::string_view name, const std::string& file, const LoadOptions& options) {
  std::string key = key_for(name);
  if (is_reserved_key(name))
    notify(options,
           fmt::format("{}: \"{}\" has a fixed meaning in a bank, so it is doc.{}", file, name, key));
  return key;
}

Metadata::Metadata(const LoadOptions& options) : options_(options) {
  if (options.metadata.empty()) return;
  TextInput input =
      TextInput::open(options.metadata, options.encoding, options.notice, options.cancel, options.memory);
  TableReader table(input, "", options.notice);
  std::vector<std::string> keys = {""};  // the first column is no field
  for (std::size_t i = 1; i < table.header().cells.size(); ++i)
    keys.push_back(key_with_notice(table.header().cells[i], input.name(), options));

  while (std::optional<TableReader::Row> row = table.next()) {
    options.cancel.throw_if_cancelled();
    if (row->fault.empty()) {
      Fields fields;
      for (std::size_t i = 1; i < keys.size(); ++i) add_field(fields, keys[i], row->cells[i]);
      const std::string name = name_in(row->cells.front());
      if (name.empty()) {
        notify(options, fmt::format("{}:{}: this row names no document or file", input.name(), row->line));
        continue;
      }
      const auto [entry, is_new] = rows_.try_emplace(name, Row{fields, row->line});
      if (is_new || entry->second.fields == fields) continue;
      row->fault = fmt::format("{}:{}: \"{}\" has a different row on line {}", input.name(), row->line, name,
                               entry->second.line);
    }
    if (!options.skip_bad) throw Error(ErrorKind::input, row->fault);
    notify(options, "skipped a row: " + row->fault);
  }
}

/// The longest end of the path that a row names, with or without the file's extensions.
Metadata::Row* Metadata::row_of_file(const std::string& path) {
  const std::string whole = name_in(path);
  const std::size_t base = whole.rfind('/') + 1;
  for (std::size_t end = whole.size(); end != std::string::npos && end > base;
       end = whole.rfind('.', end - 1)) {
    for (std::size_t begin = 0;; begin = whole.find('/', begin) + 1) {
      const auto found = rows_.find(whole.substr(begin, end - begin));
      if (found != rows_.end()) return &found->second;
      if (begin == base) break;
    }
  }
  return nullptr;
}

Fields Metadata::fields_of(const std::string& id, const std::string& path) {
  if (options_.metadata.empty()) return {};
  const auto named = rows_.find(name_in(id));
  // A document that is named after its file has the file's row, which may give more of the path.
  const bool has_own_row = named != rows_.end() && std::filesystem::path(path).filename() != id;
  const std::array rows = {row_of_file(path), has_own_row ? &named->second : nullptr};
  Fields fields;
  for (Row* row : rows) {
    if (row == nullptr) continue;
    row->is_used = true;
    overlay(fields, row->fields);
  }
  if (rows[0] == nullptr && rows[1] == nullptr && ++lacking_count_ <= most_named) lacking_.push_back(id);
  return fields;
}

void Metadata::warn() const {
  const std::string file = options_.metadata.string();
  std::vector<std::pair<std::uint64_t, std::string_view>> unused;
  for (const auto& [name, row] : rows_) {
    if (!row.is_used) unused.emplace_back(row.line, name);
  }
  std::ranges::sort(unused);
  for (const auto& [line, name] : std::span(unused).first(std::min(unused.size(), most_named)))
    notify(options_, fmt::format("{}:{}: \"{}\" names no document or file of this load", file, line, name));
  if (unused.size() > most_named)
    notify(options_, fmt::format("{}: in all, {} rows name no document or file", file, unused.size()));
  for (const std::string& id : lacking_)
    notify(options_, fmt::format("{}: no row names the document \"{}\"", file, id));
  if (lacking_count_ > most_named)
    notify(options_, fmt::format("{}: in all, {} documents have no row", file, lacking_count_));
}

}  // namespace proplet::corpus
