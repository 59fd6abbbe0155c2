#include "lang/io/vrt/markup.hpp"

#include <re2/re2.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet::corpus::vrt {
namespace {

constexpr std::array<std::pair<std::string_view, char>, 5> entities = {
    {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};

/// Empty if it is none, or stands for a control character.
std::string character_of(std::string_view entity) {
  for (const auto& [name, character] : entities) {
    if (entity == name) return {character};
  }
  if (!entity.starts_with('#')) return {};
  const bool is_hex = entity.starts_with("#x") || entity.starts_with("#X");
  entity.remove_prefix(is_hex ? 2 : 1);
  utf8proc_int32_t code = 0;
  const auto [end, fault] = std::from_chars(entity.begin(), entity.end(), code, is_hex ? 16 : 10);
  if (fault != std::errc() || end != entity.end() || code < ' ' || !utf8proc_codepoint_valid(code)) return {};
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data())};
}

}  // namespace

std::optional<Tag> read_tag(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with('<') || !line.ends_with('>')) return std::nullopt;
  if (line.starts_with("<!") || line.starts_with("<?")) return Tag{Tag::Kind::other};
  static const RE2 whole(R"(<(/?)([\pL_][\pL\pN_.:-]*)((?: .*?)?)(/?)>)");
  static const RE2 attribute(R"re(\s+([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))re");
  Tag tag;
  re2::StringPiece closes;
  re2::StringPiece rest;
  re2::StringPiece is_empty;
  if (!RE2::FullMatch({line.data(), line.size()}, whole, &closes, &tag.name, &rest, &is_empty))
    return std::nullopt;
  tag.name = text::lower(tag.name);
  tag.kind = !closes.empty() ? Tag::Kind::closing : is_empty.empty() ? Tag::Kind::opening : Tag::Kind::empty;
  if (const std::string_view bare = trimmed({rest.data(), rest.size()});
      !bare.empty() && bare.find_first_of("=<>\t") == std::string_view::npos) {
    tag.value = unescaped(bare);
    return tag;
  }
  std::array<std::string, 3> ways;
  for (std::string name; RE2::Consume(&rest, attribute, &name, ways.data(), &ways[1], &ways[2]);) {
    std::string value = unescaped(ways[0] + ways[1] + ways[2]);
    std::ranges::replace(value, '\t', ' ');
    tag.attributes.emplace_back(name, std::move(value));
  }
  if (!trimmed({rest.data(), rest.size()}).empty())
    tag.fault =
        "expected attributes such as id=\"a1\" in this tag; a line has one tag, and a quote within a value "
        "is written &quot;";
  return tag;
}

std::string unescaped(std::string_view text) {
  constexpr std::size_t longest_entity = 10;
  std::string plain;
  for (std::size_t at = 0; (at = text.find('&')) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 1);
    const std::size_t end = text.substr(0, longest_entity).find(';');
    const std::string character = end == std::string_view::npos ? "" : character_of(text.substr(0, end));
    plain += character.empty() ? "&" : character;
    if (!character.empty()) text.remove_prefix(end + 1);
  }
  return plain += text;
}

void append_escaped(std::string& out, std::string_view text, bool in_tag) {
  for (const char byte : text) {
    const auto* entity = std::ranges::find(entities, byte, [](const auto& pair) { return pair.second; });
    if (entity != entities.end() && byte != '\'' && (in_tag || byte != '"')) {
      out.append("&").append(entity->first) += ';';
    } else {
      out += byte == '\t' || byte == '\n' || byte == '\r' ? ' ' : byte;
    }
  }
}

}  // namespace proplet::corpus::vrt
