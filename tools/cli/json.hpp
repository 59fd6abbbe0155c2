#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace proplet::tools {

/// A JSON string. A byte that is not UTF-8 becomes U+FFFD.
std::string json(std::string_view text);
/// An array of such strings.
std::string json(const std::vector<std::string>& texts);

}  // namespace proplet::tools
