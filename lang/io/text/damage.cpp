#include "lang/io/text/damage.hpp"

#include <fmt/core.h>

#include "storage/base/text.hpp"

namespace proplet::corpus {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t npos = std::string_view::npos;
// The zero keeps a file of skipped sentences from passing for a code page.
constexpr std::string_view mark_start = "\0\xFF<"sv;

}  // namespace

std::string damage_mark(std::string_view cause) { return std::string(mark_start).append(cause) + '>'; }

std::string describe_bad_byte(char byte, std::string_view encoding) {
  return fmt::format("byte 0x{:02X} is not {}; mend the file, or name its encoding with --encoding",
                     static_cast<unsigned char>(byte), encoding);
}

std::optional<Damage> find_bad_bytes(std::string_view text) {
  const std::size_t invalid = text::find_invalid_utf8(text);
  if (invalid == npos) return std::nullopt;
  // A cut may leave three bytes of a character before its mark.
  const std::size_t from = invalid == 0 ? 0 : invalid - 1;
  if (const std::size_t near = text.substr(from, 4 + mark_start.size()).find(mark_start);
      near != npos && text.substr(from, near).find('\n', 1) == npos) {
    constexpr std::size_t longest_cause = 200;
    const std::string_view rest = text.substr(from + near + mark_start.size(), longest_cause);
    const std::string_view cause = rest.substr(0, rest.find_first_of(">\n"));
    if (text::is_ascii(cause)) return Damage{from + near, std::string(cause)};
  }
  return Damage{invalid, describe_bad_byte(text[invalid], "UTF-8")};
}

std::optional<Damage> find_damage(std::string_view text) {
  std::optional<Damage> damage = find_bad_bytes(text);
  const std::size_t zero = text.substr(0, damage ? damage->offset : npos).find('\0');
  if (zero != npos) damage = {zero, "a zero byte: the file is damaged, or is not text"};
  return damage;
}

}  // namespace proplet::corpus
