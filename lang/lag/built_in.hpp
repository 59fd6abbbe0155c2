#pragma once

// The files under lang/grammars, which the build embeds.

#include <span>
#include <string_view>

namespace proplet::grammar {

struct BuiltInFile {
  std::string_view name;  // its path under lang/grammars, without .lag
  std::string_view text;
};

std::span<const BuiltInFile> built_in_files();

}  // namespace proplet::grammar
