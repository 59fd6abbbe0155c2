#pragma once

// What tests of every layer need: scratch folders, whole files, and the optional corpora.

#include <doctest/doctest.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>

namespace proplet::testing {

/// A new, empty folder, removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "proplet-test-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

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

/// A path under ../shared, which holds corpora that the project may not ship. Where it is absent, prints
/// a line that the check is skipped; `./dev test` repeats those lines at its end.
inline std::optional<std::filesystem::path> shared_path(const std::filesystem::path& relative) {
  auto path = source_path("../shared" / relative).lexically_normal();
  if (std::filesystem::exists(path)) return path;
  std::cout << "skipped: a check that needs ../shared/" << relative.string() << std::endl;
  return std::nullopt;
}

}  // namespace proplet::testing
