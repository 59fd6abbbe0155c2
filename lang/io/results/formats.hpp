#pragma once

#include <array>
#include <proplet/output.hpp>

namespace proplet {

inline constexpr std::array<std::pair<std::string_view, OutputFormat>, 5> output_formats = {{
    {"table", OutputFormat::table},
    {"tsv", OutputFormat::tsv},
    {"csv", OutputFormat::csv},
    {"jsonl", OutputFormat::jsonl},
    {"kwic", OutputFormat::kwic},
}};

/// As write_result, for rows that have no sentences to show.
void write_rows(const std::vector<Column>& columns, const std::vector<Row>& rows, std::ostream& out,
                const OutputOptions& options = {});

}  // namespace proplet
