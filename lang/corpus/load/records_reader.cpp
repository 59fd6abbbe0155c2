// Reads JSON Lines and tables that hold a text in each record.

#include <fmt/format.h>

#include <algorithm>

#include "lang/corpus/load/text_loader.hpp"
#include "lang/io/tables/json_record.hpp"
#include "lang/io/tables/table.hpp"
#include "lang/io/text/cleaning.hpp"
#include "lang/io/text/pieces.hpp"

namespace proplet::corpus {
namespace {

/// Makes a document of each record of one file.
class Records {
 public:
  Records(const TextInput& input, LoadContext& context, TextLoader& texts)
      : input_(input), context_(context), texts_(texts), text_field_(context.options().text_field) {}

  void add(const Fields& record, std::uint64_t line) {
    Document document = context_.file_document();
    document.id += fmt::format("-{}", ++count_);
    const auto id = find_id(record);
    if (id != record.end() && !is_blank(id->second)) document.id = prose::with_single_spaces(id->second);

    Fields fields;
    std::string text;
    for (auto field = record.begin(); field != record.end(); ++field) {
      if (field->first == text_field_) {
        text.append(field->second) += "\n\n";
      } else if (field != id) {
        add_field(fields, key_of(field->first), field->second);
      }
    }
    if (is_blank(text)) {
      if (empty_count_++ == 0) first_empty_line_ = line;
      return;
    }
    texts_.begin_document(std::move(document), std::move(fields), CorpusFormat::text);
    texts_.add_text(std::move(text));
    texts_.end_document();
  }

  void reject(CorpusFormat format, BadSentence bad) {
    ++count_;  // so that the others have the ids that they will have once it is mended
    bad.unit = "record";
    context_.reject(format, bad);
  }

  void finish() const {
    if (empty_count_ == 0) return;
    context_.notice(
        fmt::format("{}:{}: left out this record{}, as \"{}\" is empty", input_.name(), first_empty_line_,
                    empty_count_ > 1 ? fmt::format(" and {} more", empty_count_ - 1) : "", text_field_));
  }

 private:
  static bool is_blank(std::string_view text) {
    return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
  }

  static Fields::const_iterator find_id(const Fields& record) {
    for (const std::string_view name : {"id", "ID", "Id"}) {
      const auto found = std::ranges::find(record, name, &Fields::value_type::first);
      if (found != record.end()) return found;
    }
    return record.end();
  }

  std::string key_of(const std::string& name) {
    if (!is_reserved_key(name) || !renamed_.insert(name).second) return key_for(name);
    return key_with_notice(name, input_.name(), context_.options());
  }

  const TextInput& input_;
  LoadContext& context_;
  TextLoader& texts_;
  const std::string& text_field_;
  std::set<std::string> renamed_;
  std::uint64_t count_ = 0;
  std::uint64_t empty_count_ = 0;
  std::uint64_t first_empty_line_ = 0;
};

std::string describe_missing_field(const Fields& record, const std::string& text_field) {
  constexpr std::size_t most_named = 12;
  std::vector<std::string> names;
  for (const auto& [name, value] : record) {
    if (names.size() < most_named && std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return fmt::format("the record has no field \"{}\"; it has: {}", text_field,
                     names.empty() ? "none" : fmt::to_string(fmt::join(names, ", ")));
}

}  // namespace

void read_json_records(TextInput& input, LoadContext& context, TextLoader& texts) {
  const std::string& text_field = context.options().text_field;
  Records records(input, context, texts);
  while (const std::optional<std::string_view> line = input.read_line()) {
    context.options().cancel.throw_if_cancelled();
    if (trimmed(*line).empty()) continue;
    const std::optional<Damage> damage = find_damage(*line);
    JsonRecord record = damage ? JsonRecord{.fault = damage->cause} : read_json_record(*line);
    if (record.fault.empty() &&
        std::ranges::count(record.fields, text_field, &Fields::value_type::first) == 0)
      record.fault = describe_missing_field(record.fields, text_field);
    if (record.fault.empty()) {
      records.add(record.fields, input.line_number());
    } else {
      records.reject(CorpusFormat::jsonl,
                     {fmt::format("{}:{}: {}", input.name(), input.line_number(), record.fault),
                      std::string(*line) + '\n'});
    }
  }
  records.finish();
}

void read_table_records(TextInput& input, LoadContext& context, TextLoader& texts) {
  const std::string& text_field = context.options().text_field;
  if (text_field.empty()) {
    throw Error(ErrorKind::input,
                input.name() + ": to load a table, name the column that holds the text with --text-field");
  }
  TableReader table(input, text_field, context.options().notice);
  const TableReader::Row& header = table.header();
  if (std::ranges::count(header.cells, text_field) > 1) {
    throw Error(ErrorKind::input, fmt::format("{}:{}: the header has more than one column \"{}\"",
                                              input.name(), header.line, text_field));
  }
  Records records(input, context, texts);
  while (std::optional<TableReader::Row> row = table.next()) {
    context.options().cancel.throw_if_cancelled();
    if (!row->fault.empty()) {
      records.reject(CorpusFormat::csv, {row->fault, row->source, ErrorKind::input, header.source, true});
      continue;
    }
    Fields record;
    for (std::size_t i = 0; i < header.cells.size(); ++i)
      record.emplace_back(header.cells[i], std::move(row->cells[i]));
    records.add(record, row->line);
  }
  records.finish();
}

}  // namespace proplet::corpus
