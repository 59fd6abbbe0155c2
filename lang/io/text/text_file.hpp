#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace proplet {

/// A file such as a query or a grammar, or standard input for "-", as UTF-8 with \n line ends, whatever its
/// compression and line ends. An empty `encoding` is detected, and `notice` hears of a guess.
std::string read_text_file(const std::filesystem::path& path, const std::string& encoding = {},
                           const std::function<void(const std::string&)>& notice = {});

}  // namespace proplet
