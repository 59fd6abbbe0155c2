#pragma once

#include <proplet/error.hpp>

#include <string_view>

#include "query/syntax.hpp"

namespace proplet::syntax {

/// Text to parse, and where it came from, so that a message can point into it.
struct SourceText {
  std::string text;
  std::string name{};          // of its file; empty for a query that was typed
  std::size_t first_line = 1;  // where the text is a piece of a file

  /// The place and the message, then the line with a caret under the span.
  [[nodiscard]] std::string describe(Span span, std::string_view message) const;
  /// Throws that as an input error.
  [[noreturn]] void fail(Span span, std::string_view message) const;
  /// Whether `$variable` stands anywhere in the text.
  [[nodiscard]] bool mentions(std::string_view variable) const;
};

/// The candidate that `name` is most likely a slip for, or "" if none is close.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);
/// The same as the end of a message: "; did you mean NAME?", or "".
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace proplet::syntax
