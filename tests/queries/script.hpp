#pragma once

// The text files of queries and expected rows that README.md in this folder describes.

#include <proplet/query.hpp>

#include <variant>

namespace proplet::testing {

struct NewBank {};

struct LoadFile {
  std::string path;
  std::optional<std::string> content{};  // if it is given inline
};

struct QueryCase {
  std::string place;  // file and line
  std::string text;
  QueryOptions options;
  std::string rows;  // a line each
  std::optional<std::string> columns;
  std::optional<std::string> summary;
  std::vector<std::string> warnings;
  std::vector<std::string> errors;
};

using ScriptStep = std::variant<NewBank, LoadFile, QueryCase>;

/// Throws if the file is malformed.
std::vector<ScriptStep> read_script(const std::filesystem::path& path);

}  // namespace proplet::testing
