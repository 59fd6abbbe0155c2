#pragma once

// Places in a text that cannot be read. Where input is lost or left out, a mark with the cause stands in its
// place. No good text holds a mark, so each reader refuses or skips it as it does a damaged byte.

#include <optional>
#include <string>
#include <string_view>

namespace proplet::corpus {

struct Damage {
  std::size_t offset = 0;
  std::string cause;
};

std::string damage_mark(std::string_view cause);
/// The first mark, or byte that is not UTF-8.
std::optional<Damage> find_bad_bytes(std::string_view text);
/// The same, or the first zero byte.
std::optional<Damage> find_damage(std::string_view text);
/// Why `byte` cannot be read, and what to do.
std::string describe_bad_byte(char byte, std::string_view encoding);

}  // namespace proplet::corpus
