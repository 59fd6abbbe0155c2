#pragma once

#include <string>
#include <string_view>

namespace proplet {

/// The text with escapes such as \n and \x1b for all that could move a terminal's cursor or reorder a line.
std::string printable(std::string_view text);

}  // namespace proplet
