#include "engine/match/regex_classes.hpp"

#include <algorithm>
#include <array>

namespace proplet::engine {
namespace {

struct Shorthand {
  std::string_view spelling;
  /// As they stand between brackets. Where there are none, RE2 cannot say it for other scripts.
  std::string_view members{};
  bool is_opposite = false;  // of those members, which RE2 can say only of a whole class
};

constexpr std::string_view word = R"(\pL\pM\pN_\x{200C}\x{200D})";
constexpr std::string_view space = R"(\s\v\pZ\x{85})";

constexpr auto shorthands = std::to_array<Shorthand>({
    {R"(\w)", word},
    {R"(\W)", word, true},
    {R"(\s)", space},
    {R"(\S)", space, true},
    {R"(\d)", R"(\p{Nd})"},
    {R"(\D)", R"(\P{Nd})"},
    {R"(\b)"},
    {R"(\B)"},
    {"[:word:]", word},
    {"[:space:]", space},
    {"[:blank:]", R"(\t\p{Zs})"},
    {"[:alpha:]", R"(\pL\pM)"},
    {"[:alnum:]", R"(\pL\pM\pN)"},
    {"[:digit:]", R"(\p{Nd})"},
    {"[:upper:]", R"(\p{Lu}\p{Lt})"},
    {"[:lower:]", R"(\p{Ll})"},
    {"[:punct:]", R"([:punct:]\pP)"},
    {"[:graph:]", R"(\pL\pM\pN\pP\pS)"},
    {"[:print:]", R"(\pL\pM\pN\pP\pS\p{Zs})"},
    {"[:^digit:]", R"(\P{Nd})"},
    {"[:^lower:]", R"(\P{Ll})"},
});

/// The length of what starts the text and has no shorthand inside it, such as an escaped bracket.
std::size_t piece_length(std::string_view rest, bool in_class) {
  const auto through = [&](std::string_view end) {
    return std::min(rest.find(end, 2), rest.size()) + end.size();
  };
  if (!in_class && rest.starts_with("\\Q")) return through("\\E");
  if (rest.starts_with('\\')) return 2;
  if (in_class)
    return rest.starts_with("[:") && rest.find(":]", 2) != std::string_view::npos ? through(":]") : 1;
  if (!rest.starts_with('[')) return 1;
  // A bracket that comes first in a class is one of its members.
  const std::size_t opening = rest.starts_with("[^") ? 2 : 1;
  return opening + (rest.substr(opening).starts_with(']') ? 1 : 0);
}

}  // namespace

WidenedRegex widen_classes(std::string_view pattern) {
  WidenedRegex result;
  for (bool in_class = false; !pattern.empty();) {
    const std::string_view piece = pattern.substr(0, piece_length(pattern, in_class));
    pattern.remove_prefix(piece.size());
    const auto* found = std::ranges::find(shorthands, piece, &Shorthand::spelling);
    const bool is_known = found != shorthands.end();
    if (is_known && !found->members.empty() && !(found->is_opposite && in_class)) {
      result.pattern.append(in_class             ? ""
                            : found->is_opposite ? "[^"
                                                 : "[")
          .append(found->members)
          .append(in_class ? "" : "]");
      continue;
    }
    if ((is_known || (in_class && piece.starts_with("[:^"))) && result.ascii_only.empty())
      result.ascii_only = piece;
    result.pattern += piece;
    in_class = in_class ? piece != "]" : piece.starts_with('[');
  }
  return result;
}

}  // namespace proplet::engine
