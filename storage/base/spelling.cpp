#include "storage/base/spelling.hpp"

#include <algorithm>

#include "storage/built_in_attributes.hpp"

namespace proplet::spelling {
namespace {

bool is_ordinary(char c) {
  return static_cast<unsigned char>(c) > ' ' && c != '\x7f' &&
         std::string_view(",[]()|\"$!;@\\").find(c) == std::string_view::npos;
}

/// What a reader would take for a space or a quotation mark, and what looks like a missing comma.
bool misleads(std::string_view text) {
  constexpr std::array<std::string_view, 7> starts = {
      "\xC2\xA0", "\xE2\x80", "\xE2\x81\x9F", "\xE3\x80\x80", "\xEF\xBB\xBF", "\xE1\x9A\x80", "\xC2\x85"};
  const auto occurs = [&](std::string_view start) { return text.find(start) != std::string_view::npos; };
  const std::size_t colon = text.find(':');
  return std::any_of(starts.begin(), starts.end(), occurs) || text.ends_with(':') ||
         (colon != std::string_view::npos && is_reserved(text.substr(0, colon)));
}

bool can_be_bare(std::string_view text) {
  const bool special = text.empty() || text == "_" || text == "#" || text == "NIL" || text == "..." ||
                       text == "." || text.starts_with('/') || text.find("--") != std::string_view::npos;
  return !special && std::all_of(text.begin(), text.end(), is_ordinary) && !misleads(text);
}

}  // namespace

bool is_reserved(std::string_view attribute) {
  const storage::AttributeName known = storage::look_up_attribute(attribute);
  if (known.source == storage::AttributeSource::stored)
    return known.canonical != attribute || attribute == "n/v" || attribute == "a/v";
  return attribute != "sur";
}

bool can_link(std::string_view attribute) {
  return !attribute.empty() && attribute != "sur" && !is_reserved(attribute) &&
         std::ranges::count(standard_kinds, attribute) == 0;
}

std::string quoted(std::string_view text) {
  constexpr std::string_view escaped = "\"\\\n\r\t";
  constexpr std::string_view letters = "\"\\nrt";
  std::string spelt = "\"";
  for (const char c : text) {
    const std::size_t escape = escaped.find(c);
    if (escape != std::string_view::npos) spelt += '\\';
    spelt += escape == std::string_view::npos ? c : letters[escape];
  }
  return spelt + '"';
}

std::string word(std::string_view text) { return can_be_bare(text) ? std::string(text) : quoted(text); }

std::string attribute(std::string_view name) {
  return name.find_first_of(":+*&=<>~") == std::string_view::npos ? word(name) : quoted(name);
}

std::string value(const Value& value, Prn from) {
  if (value.kind == Value::Kind::gap) return "#";
  std::string spelt = word(value.text);
  if (value.kind == Value::Kind::plain) return value.ambiguous ? spelt + "@0" : spelt;
  if (value.ambiguous) return spelt + '@' + to_string(value.target);
  if (value.target.prn != 0 && value.target.prn != from) spelt += '@' + std::to_string(value.target.prn);
  return spelt;
}

}  // namespace proplet::spelling
