#pragma once

// The little that the shell must know of a query's text before it is whole enough to parse.

#include <string>
#include <string_view>

namespace proplet::tools::shell {

std::string_view trimmed(std::string_view text);

/// One line, trimmed, and less its `--` comment.
std::string_view without_comment(std::string_view line);

/// Several lines as one that means the same.
std::string as_one_line(std::string_view lines);

/// Where a text leaves off.
struct Place {
  enum class Kind { outside_patterns, attribute, value, literal };  // a comment is a literal too
  Kind kind = Kind::outside_patterns;
  std::string attribute{};  // of a value
};

Place place_after(std::string_view text);

}  // namespace proplet::tools::shell
