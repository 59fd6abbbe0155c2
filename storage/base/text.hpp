#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace proplet::text {

bool is_ascii(std::string_view text);
/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);
/// Throws an input error if the text is not UTF-8.
std::string nfc(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
/// With its first character in title case.
std::string capitalised(std::string_view word);
/// Columns on a terminal: 2 for a CJK character, 0 for a combining mark.
std::size_t display_width(std::string_view text);
/// An optional minus and digits, if they fit in 64 bits.
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace proplet::text
