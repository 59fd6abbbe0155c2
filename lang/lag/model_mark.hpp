#pragma once

// A learned model's file may be named wherever a grammar's may. These tell the two apart.

#include <filesystem>
#include <string_view>

namespace proplet::grammar {

inline constexpr std::string_view model_mark = "\x89PropletDB hear\n";

/// Whether a file that starts so is meant as a model, even if a transfer as text has changed its mark.
bool looks_like_model(std::string_view start);
/// By its first bytes. A file that is named like a model counts as one unless it has a grammar's heading, so
/// that its fault is told as a model's.
bool is_model_file(const std::filesystem::path& path);

}  // namespace proplet::grammar
