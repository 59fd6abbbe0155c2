#pragma once

// RE2's shorthands for letters, digits and spaces know only ASCII, and a corpus is in any script.

#include <string>
#include <string_view>

namespace proplet::engine {

struct WidenedRegex {
  std::string pattern;
  /// The first shorthand that RE2 has no wider form of, such as \b; empty if there is none.
  std::string ascii_only{};
};

/// Spells \w, \d, \s, their opposites and the likes of [:upper:] with the classes of Unicode.
WidenedRegex widen_classes(std::string_view pattern);

}  // namespace proplet::engine
