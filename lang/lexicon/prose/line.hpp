#pragma once

#include <string>

namespace proplet::prose {

/// A line of a text that is not blank.
struct Line {
  /// What stands between it and the line before.
  enum class Gap { none, page_break, paragraph_break };

  std::string text;        // cleaned
  std::size_t indent = 0;  // in columns
  Gap gap = Gap::none;
};

}  // namespace proplet::prose
