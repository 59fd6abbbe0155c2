#pragma once

// The little XML that a vertical file has.

#include "lang/io/tables/fields.hpp"

namespace proplet::corpus::vrt {

/// How a file names its columns, in a comment. The Language Bank of Finland began this.
inline constexpr std::string_view columns_key = "#vrt positional-attributes:";

struct Tag {
  enum class Kind { opening, closing, empty, other };  // a comment or a declaration is another
  Kind kind = Kind::opening;
  std::string name{};
  Fields attributes{};
  std::string value{};  // as in <text_genre news>, which is how CWB prints an attribute
  std::string fault{};  // why its attributes cannot be read
};

/// None if the line is a word, as a lone `<` is.
std::optional<Tag> read_tag(std::string_view line);

/// An entity that it does not know stays as it is.
std::string unescaped(std::string_view text);
/// Tabs and line ends become spaces. Quotes are escaped only in a tag.
void append_escaped(std::string& out, std::string_view text, bool in_tag);

}  // namespace proplet::corpus::vrt
