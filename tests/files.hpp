#pragma once

// Whole files, for the tests and for the fuzzers, which do without doctest.

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>

namespace proplet::testing {

inline std::string read_file(const std::filesystem::path& path) {
  const std::ifstream in(path, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << in.rdbuf();
  return content.str();
}

/// Makes the folders above the file too.
inline void write_file(const std::filesystem::path& path, std::string_view content) {
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path());
  std::ofstream out(path, std::ios::binary);
  out << content << std::flush;
  if (!out) throw std::runtime_error("cannot write " + path.string());
}

/// A path in the source tree, such as "examples/sample.conllu".
inline std::filesystem::path source_path(const std::filesystem::path& relative) {
  return std::filesystem::path(PROPLET_SOURCE_DIR) / relative;
}

}  // namespace proplet::testing
