#pragma once

// Where models come from and go to: files, and the one that the build compiles in.

#include <filesystem>
#include <optional>

#include "lang/la/learn/model/model_file.hpp"

namespace proplet::learning {

inline constexpr std::string_view built_in_model_name = "english-ud";

/// None in a build that has left it out.
std::optional<ModelFile> built_in_model();

/// The file may be compressed.
ModelFile read_model(const std::filesystem::path& path);

/// Throws now, before the long work, what write_model would throw for this path.
void check_model_target(const std::filesystem::path& path);
/// An older model stays until the new one is whole.
void write_model(std::string_view bytes, const std::filesystem::path& path);

}  // namespace proplet::learning
