#pragma once

// How names and values are spelt in bracket notation, and which attribute names have a fixed meaning.

#include <proplet/model.hpp>

#include <array>

namespace proplet::spelling {

/// The link attributes of every bank. Each is followed by, or follows, its inverse.
inline constexpr std::array<std::string_view, 8> standard_links = {"fnc", "arg", "mdd",  "mdr",
                                                                   "pc",  "nc",  "prev", "next"};

/// The core attributes of every bank. A user may bring others.
inline constexpr std::array<std::string_view, 4> standard_kinds = {"noun", "verb", "adj", "fw"};

/// True of a name that no feature may have, because every proplet answers to it (`prn`, `head`, `meta.x`)
/// or because it is another name for something (`lemma`, `form`, `deprel`, `n/v`, `a/v`).
bool is_reserved(std::string_view attribute);
/// False of those, and of `sur` and the standard core attributes.
bool can_link(std::string_view attribute);

/// In double quotes, with the escapes \" \\ \n \r and \t.
std::string quoted(std::string_view text);
/// Bare if it would be read back as this very word, else quoted.
std::string word(std::string_view text);
std::string attribute(std::string_view name);
/// `dog`, `dog@27`, `dog@27.3` or `#`, as seen from proposition `from`. A plain value that would be
/// taken for a link is `dog@0`.
std::string value(const Value& value, Prn from);

}  // namespace proplet::spelling
