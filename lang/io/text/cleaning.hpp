#pragma once

// Takes out of a text what is only there for the eye.

#include <string>
#include <string_view>

namespace proplet::prose {

inline constexpr std::string_view soft_hyphen = "\u00AD";

/// NFC, with single ASCII spaces inside and none at its ends. Nothing else is changed.
std::string with_single_spaces(std::string_view line);

/// The same, without control and zero-width characters, and with ligatures spelt out. A soft hyphen stays
/// only at the end, where it says that the word goes on in the next line.
std::string cleaned(std::string_view line);

/// Makes `_very_` very, and leaves snake_case alone.
void remove_italics(std::string& paragraph);

}  // namespace proplet::prose
