#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace proplet::syntax {

/// The candidate that `name` is most likely a slip for, or "" if none is close.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);
/// The same as the end of a message: "; did you mean NAME?", or "".
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace proplet::syntax
