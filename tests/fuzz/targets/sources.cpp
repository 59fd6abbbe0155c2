#include "tests/fuzz/targets/sources.hpp"

#include <algorithm>

#include "tests/files.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {

std::vector<std::filesystem::path> source_files(const std::filesystem::path& folder,
                                                std::string_view extension) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(testing::source_path(folder))) {
    if (entry.is_regular_file() && (extension.empty() || entry.path().extension() == extension)) {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::filesystem::path> kept_inputs(const Target& target) {
  std::vector<std::filesystem::path> files = source_files("tests/fuzz/inputs", "");
  std::erase_if(files, [&](const auto& file) { return file.parent_path().filename() != target.name; });
  return files;
}

bool names_outside_file(std::string_view text) {
  constexpr auto npos = std::string_view::npos;
  for (const std::string_view keyword : {"include", "think", "speak"}) {
    for (std::size_t at = text.find(keyword); at != npos; at = text.find(keyword, at + 1)) {
      const std::size_t start = text.find_first_not_of(" \t\r\n,\"", at + keyword.size());
      if (start == npos) continue;
      const std::string_view name = text.substr(start, text.find('\n', start) - start);
      if (name.starts_with('/') || name.starts_with('\\') || name.find("../") != npos) return true;
    }
  }
  return false;
}

}  // namespace proplet::fuzz
