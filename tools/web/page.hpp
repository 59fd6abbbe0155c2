#pragma once

#include <span>
#include <string_view>

namespace proplet::tools::web {

struct PageFile {
  std::string_view name;
  std::string_view text;
};

/// The files under page/. The build writes the definition.
std::span<const PageFile> page_files();

}  // namespace proplet::tools::web
