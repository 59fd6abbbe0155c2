#pragma once

// Readers of argument values, and the arguments that several commands share.

#include <array>
#include <proplet/output.hpp>

#include "tools/cli/command_line.hpp"

namespace proplet::tools {

inline constexpr std::array<std::pair<std::string_view, OutputFormat>, 5> output_formats = {{
    {"table", OutputFormat::table},
    {"tsv", OutputFormat::tsv},
    {"csv", OutputFormat::csv},
    {"jsonl", OutputFormat::jsonl},
    {"kwic", OutputFormat::kwic},
}};

/// Bytes, or a number with K, M, G or T, each 1024 times the one before: 512M, 1.5GB, 1GiB.
std::size_t parse_size(std::string_view text);
/// A positive number, rounded up to whole milliseconds.
std::chrono::milliseconds parse_seconds(std::string_view text);
std::uint64_t parse_count(std::string_view text, std::uint64_t least, std::uint64_t most);
/// `name=value`, with or without a `$` in front.
void parse_parameter(std::string_view text, Parameters& parameters);

/// `choices` holds pairs of a name and a value.
std::string choice_names(const auto& choices) {
  std::string names;
  for (const auto& choice : choices) names.append(names.empty() ? "" : "|").append(choice.first);
  return names;
}

auto parse_choice(std::string_view text, const auto& choices) {
  for (const auto& [name, value] : choices) {
    if (name == text) return value;
  }
  throw UsageError("expected " + choice_names(choices) + ", not '" + std::string(text) + "'");
}

/// Stores text that is not empty.
Arguments::Reader text_into(auto& target) {
  return [&target](const std::string& text) {
    if (text.empty()) throw UsageError("must not be empty");
    target = text;
  };
}

void declare_format(Arguments& arguments, const std::string& help, const auto& choices, auto& format) {
  arguments.option("--format", "FORMAT", choice_names(choices) + "; " + help,
                   [&](const std::string& text) { format = parse_choice(text, choices); });
}

void declare_text_or_jsonl(Arguments& arguments, bool& is_jsonl);
void declare_bank(Arguments& arguments, std::filesystem::path& bank);
void declare_wait(Arguments& arguments);
void declare_parameters(Arguments& arguments, Parameters& parameters);
void declare_threads(Arguments& arguments, unsigned& threads);
void declare_memory(Arguments& arguments, std::size_t& memory);
/// All that says how to run statements and how to print their rows.
void declare_query_options(Arguments& arguments, QueryOptions& query, OutputOptions& output);

}  // namespace proplet::tools
