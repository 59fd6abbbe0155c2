#pragma once

// The files that the targets read, and those that they must not.

#include <filesystem>
#include <string_view>
#include <vector>

namespace proplet::fuzz {

/// In name order, from all of a folder of the source tree. An empty extension stands for any.
std::vector<std::filesystem::path> source_files(const std::filesystem::path& folder,
                                                std::string_view extension);

/// True if a query or grammar may name a file outside the working folder, such as a device.
bool names_outside_file(std::string_view text);

}  // namespace proplet::fuzz
