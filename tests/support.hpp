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

#include "tests/files.hpp"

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

/// A path under ../shared, which holds corpora that the project may not ship. Where it is absent, prints
/// a line that the check is skipped; `./dev test` repeats those lines at its end.
inline std::optional<std::filesystem::path> shared_path(const std::filesystem::path& relative) {
  auto path = source_path("../shared" / relative).lexically_normal();
  if (std::filesystem::exists(path)) return path;
  std::cout << "skipped: a check that needs ../shared/" << relative.string() << std::endl;
  return std::nullopt;
}

}  // namespace proplet::testing
