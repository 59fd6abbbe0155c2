#pragma once

#include <proplet/error.hpp>

#include <string_view>

#include "query/syntax.hpp"
#include "storage/base/nearest_name.hpp"

namespace proplet::syntax {

/// Text to parse, and where it came from, so that a message can point into it.
struct SourceText {
  std::string text;
  std::string name{};                              // of its file; empty for a query that was typed
  std::size_t first_line = 1;                      // where the text is a piece of a file
  std::set<std::string, std::less<>> variables{};  // of all its statements, once they are prepared

  /// The place and the message, then the line with a caret under the span.
  [[nodiscard]] std::string describe(Span span, std::string_view message) const;
  /// Throws that as an input error.
  [[noreturn]] void fail(Span span, std::string_view message) const;
};

}  // namespace proplet::syntax
