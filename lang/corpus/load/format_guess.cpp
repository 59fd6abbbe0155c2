#include "lang/corpus/load/format_guess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lang/io/conllu/layout_guess.hpp"
#include "lang/io/conllu/lines.hpp"
#include "lang/io/tables/json_record.hpp"
#include "lang/io/tables/table.hpp"
#include "lang/io/text/pieces.hpp"
#include "lang/io/vrt/markup.hpp"
#include "lang/lag/compiled.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

constexpr std::size_t sample_bytes = std::size_t{64} << 10U;

/// Empty if there are only comments. A declaration of columns counts as content.
std::string_view first_content_line(std::string_view sample) {
  for (const std::string_view padded : Pieces(sample, '\n')) {
    const std::string_view line = trimmed(padded);
    if (line.empty() || line.starts_with("--")) continue;
    if (!conllu::is_comment(line) || conllu::Layout::declared_by(line)) return line;
  }
  return {};
}

/// It has seven columns, of which the sixth is its head.
bool is_corenlp_word(std::string_view line) {
  const conllu::Line only{line};
  return conllu::guess_layout({&only, 1}).has_value();
}

bool is_word_line(std::string_view line) {
  const auto tabs = static_cast<std::size_t>(std::count(line.begin(), line.end(), '\t'));
  return conllu::leading_number(line) &&
         (tabs + 1 >= conllu::short_conllx_columns || (line.starts_with("1\t") && is_corenlp_word(line)));
}

/// `[noun: `, and not a Markdown link, an address, a time in a log or a book's `[Illustration: `.
bool is_proplet_line(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (!line.starts_with('[') || colon == std::string_view::npos) return false;
  const std::string_view attribute = trimmed(line.substr(1, colon - 1));
  if (line.substr(colon).starts_with("://") || attribute == "mailto" || attribute == "cid") return false;
  return !attribute.empty() && !is_digit(attribute.front()) &&
         (attribute.front() < 'A' || attribute.front() > 'Z') &&
         attribute.find_first_of(" []{(") == std::string_view::npos;
}

bool is_record_line(std::string_view line) {
  if (!line.starts_with('{')) return false;
  constexpr std::array<std::string_view, 9> keys = {"export", "links", "doc",  "sent", "prn",
                                                    "core",   "noun",  "verb", "adj"};
  const auto has_key = [&](std::string_view key) {
    return line.find(fmt::format("\"{}\"", key)) != std::string_view::npos;
  };
  return line.ends_with('}') && std::any_of(keys.begin(), keys.end(), has_key);
}

/// It starts with tags, and then names its columns, or has a sentence whose first word has several.
bool is_vertical(std::string_view sample) {
  bool is_in_sentence = false;
  for (const std::string_view line : Pieces(sample, '\n')) {
    if (trimmed(line).empty()) continue;
    const std::optional<vrt::Tag> tag = vrt::read_tag(line);
    if (!tag) return is_in_sentence && line.find('\t') != std::string_view::npos;
    if (line.find(vrt::columns_key) != std::string_view::npos) return true;
    is_in_sentence |= tag->name == "s";
  }
  return false;
}

bool has_damage_mark(std::string_view line) {
  const std::optional<Damage> damage = find_bad_bytes(line);
  return damage && line[damage->offset] == '\0';
}

/// A spreadsheet saves its "Unicode text" with tabs, and as .txt.
bool is_header_with(std::string_view line, std::string_view name) {
  if (line.find('\t') == std::string_view::npos) return false;
  for (const std::string_view cell : Pieces(line, '\t')) {
    if (cell == name) return true;
  }
  return false;
}

/// These options have always made plain text of a file with any name.
bool reads_table_as_text(const LoadOptions& options) {
  return options.by_line || (options.grammar && !grammar::Compiled::of(*options.grammar).annotator);
}

}  // namespace

std::optional<CorpusFormat> format_by_name(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  constexpr std::array<std::string_view, 6> treebanks = {".conllu", ".conll",   ".conllup",
                                                         ".conllx", ".conll09", ".conll2009"};
  if (std::ranges::count(treebanks, extension) > 0) return CorpusFormat::conllu;
  if (extension == ".txt") return CorpusFormat::text;
  if (extension == ".md" || extension == ".markdown") return CorpusFormat::markdown;
  if (extension == ".vrt" || extension == ".vert") return CorpusFormat::vrt;
  if (extension == ".proplets") return CorpusFormat::proplets;
  if (extension == ".jsonl" || extension == ".ndjson") return CorpusFormat::jsonl;
  return std::nullopt;
}

std::optional<CorpusFormat> format_by_content(TextInput& input) {
  const std::string_view line = first_content_line(input.peek(sample_bytes));
  if (is_vertical(input.peek(sample_bytes))) return CorpusFormat::vrt;
  if (conllu::is_comment(line) || is_word_line(line)) return CorpusFormat::conllu;
  if (is_proplet_line(line)) return CorpusFormat::proplets;
  if (is_record_line(line)) return CorpusFormat::jsonl;
  return std::nullopt;
}

bool may_hold_texts(TextInput& input, const LoadOptions& options) {
  const std::string_view line = first_content_line(input.peek(sample_bytes));
  const Fields fields = read_json_record(line).fields;
  const auto has = [&](std::string_view key) {
    return std::ranges::count(fields, key, &Fields::value_type::first) > 0;
  };
  if (!options.text_field.empty()) return has(options.text_field) || !has("export");
  constexpr std::array<std::string_view, 7> keys_of_proplets = {"export", "core", "noun", "verb",
                                                                "adj",    "fw",   "prn"};
  return std::ranges::none_of(keys_of_proplets, has) &&
         (has("text") || std::ranges::any_of(fields, [](const auto& field) {
            return field.second.find(' ') != std::string::npos;
          }));
}

CorpusFormat tell_format(TextInput& input, const LoadOptions& options) {
  // Its first word may well look like a line of CoNLL-U.
  if (format_by_name(input.name()) == CorpusFormat::vrt) return CorpusFormat::vrt;
  if (const auto format = format_by_content(input)) return *format;
  const std::optional<CorpusFormat> named = format_by_name(input.name());
  if (named && named != CorpusFormat::text && named != CorpusFormat::markdown) return *named;

  // A damaged first record is best explained by the reader that it was meant for.
  const std::string_view sample = input.peek(sample_bytes);
  const std::string_view line = first_content_line(sample);
  const bool numbered = conllu::leading_number(line) && line.find('\t') != std::string_view::npos;
  const bool is_treebank =
      (numbered && std::ranges::count(line, '\t') > 2) || sample.starts_with("# sent_id");
  if (!options.text_field.empty() && named != CorpusFormat::markdown) {
    if (is_table_name(input.name()) || is_header_with(line, options.text_field)) return CorpusFormat::csv;
    if (line.starts_with("{\"") || (!named && (line.starts_with('{') || line.starts_with('['))))
      return CorpusFormat::jsonl;
    if (!named && !is_treebank) return CorpusFormat::csv;
  }
  if (is_table_name(input.name()) && !is_treebank && !line.empty() && !reads_table_as_text(options))
    return CorpusFormat::csv;
  if ((named || options.by_line || options.tokenised || options.grammar) && !is_treebank)
    return named.value_or(CorpusFormat::text);
  if (line.starts_with('{') || line.starts_with("[{")) return CorpusFormat::jsonl;
  if (line.starts_with('[') || (line.empty() && trimmed(sample).starts_with("--")))
    return CorpusFormat::proplets;
  if (line.empty() || numbered || has_damage_mark(line) || sample.starts_with("# sent_id"))
    return CorpusFormat::conllu;
  throw Error(
      ErrorKind::input,
      fmt::format("{}: this is not CoNLL-U, proplet notation or JSON Lines; if it is one of the three, "
                  "or English text, name it with --format",
                  input.name()));
}

}  // namespace proplet::corpus
