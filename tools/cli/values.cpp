#include "tools/cli/values.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "storage/base/text.hpp"
#include "tools/cli/bank_work.hpp"

namespace proplet::tools {
namespace {

/// Takes a positive decimal number off the front of the text.
std::optional<double> take_positive_number(std::string_view& text) {
  double number = 0;
  const auto parsed = std::from_chars(text.begin(), text.end(), number, std::chars_format::fixed);
  if (parsed.ec != std::errc() || !std::isfinite(number) || number <= 0) return std::nullopt;
  text = {parsed.ptr, text.end()};
  return number;
}

std::optional<double> bytes_in_unit(std::string_view unit) {
  if (unit.empty() || unit == "b") return 1;
  const std::size_t power = std::string_view("kmgt").find(unit.front());
  const std::string_view rest = unit.substr(1);
  if (power == std::string_view::npos || !(rest.empty() || rest == "b" || rest == "ib")) return std::nullopt;
  return std::pow(1024.0, static_cast<double>(power + 1));
}

}  // namespace

std::size_t parse_size(std::string_view text) {
  std::string_view unit = text;
  const auto number = take_positive_number(unit);
  if (unit.starts_with(' ')) unit.remove_prefix(1);
  const auto factor = bytes_in_unit(text::lower(unit));
  const double bytes = number && factor ? *number * *factor : 0;
  if (bytes < 1 || bytes > 0x1p60) {
    throw UsageError(fmt::format("expected a size such as 512M or 2GiB, not '{}'", text));
  }
  return static_cast<std::size_t>(bytes);
}

std::chrono::milliseconds parse_seconds(std::string_view text) {
  std::string_view rest = text;
  const auto seconds = take_positive_number(rest);
  if (!seconds || !rest.empty() || *seconds > 1e9) {
    throw UsageError(fmt::format("expected a positive number of seconds, such as 0.5, not '{}'", text));
  }
  return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(*seconds));
}

std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most) {
  const auto number = text::parse_integer(text);
  if (!number || *number < 0 || std::cmp_less(*number, least) || std::cmp_greater(*number, most)) {
    throw UsageError(fmt::format("expected a number from {} to {}, not '{}'", least, most, text));
  }
  return static_cast<std::uint64_t>(*number);
}

void parse_parameter(std::string_view text, Parameters& parameters) {
  const std::size_t begin = text.starts_with('$') ? 1 : 0;
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || equals == begin) {
    throw UsageError(fmt::format("expected name=value, not '{}'", text));
  }
  parameters[std::string(text.substr(begin, equals - begin))] = text.substr(equals + 1);
}

void declare_text_or_jsonl(Arguments& arguments, bool& is_jsonl) {
  static constexpr std::array<std::pair<std::string_view, bool>, 2> formats = {
      {{"text", false}, {"jsonl", true}}};
  declare_format(arguments, "text by default", formats, is_jsonl);
}

void declare_bank(Arguments& arguments, std::filesystem::path& bank) {
  arguments.positional(
      "BANK", "The bank's folder, or :memory: for a scratch bank", [&](const std::string& text) {
        std::error_code unreadable;
        const bool is_sentence = text.find(' ') != std::string::npos && text.find('/') == std::string::npos &&
                                 std::string_view(".?!").find(text.back()) != std::string_view::npos;
        if (is_sentence && !std::filesystem::exists(text, unreadable))
          throw UsageError(
              fmt::format("'{0}' looks like a sentence: name the bank first, or write './{0}'", text));
        text_into(bank)(text);
      });
  declare_wait(arguments);
}

void declare_wait(Arguments& arguments) {
  arguments.option("--wait", "SECONDS", "How long to wait for a process that holds the bank; 10 by default",
                   [](const std::string& text) {
                     set_lock_wait(text == "0" ? std::chrono::milliseconds(0) : parse_seconds(text));
                   });
}

void declare_parameters(Arguments& arguments, Parameters& parameters) {
  arguments.option(
      "-p,--param", "NAME=VALUE", "Make $NAME the constant VALUE; may be repeated",
      [&](const std::string& text) { parse_parameter(text, parameters); }, Arguments::Times::any);
}

void declare_threads(Arguments& arguments, unsigned& threads) {
  arguments.option(
      "--threads", "N", "How many threads to use; all cores by default",
      [&](const std::string& text) { threads = static_cast<unsigned>(parse_count(text, 0, 1024)); });
}

void declare_memory(Arguments& arguments, std::size_t& memory) {
  arguments.option("--memory", "SIZE", "The memory budget, such as 512M; 1GiB by default",
                   [&](const std::string& text) { memory = parse_size(text); });
}

void declare_query_options(Arguments& arguments, QueryOptions& query, OutputOptions& output) {
  declare_format(arguments, "table on a terminal, else tsv", output_formats, output.format);
  declare_parameters(arguments, query.parameters);
  arguments.flag("--cql", "The query is in the language of CQP and Sketch Engine",
                 [&] { query.language = QueryLanguage::cql; });
  arguments.flag("--newest-first", "Give the matches from the end of the bank backwards", query.newest_first);
  arguments.option("--doc", "ID", "The document that insert continues", text_into(query.document));
  arguments.option("--timeout", "SECONDS", "Stop a statement that takes longer",
                   [&](const std::string& text) { query.timeout = parse_seconds(text); });
  declare_threads(arguments, query.threads);
  declare_memory(arguments, query.memory);
}

}  // namespace proplet::tools
