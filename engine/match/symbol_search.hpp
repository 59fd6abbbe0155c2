#pragma once

#include "engine/match/context.hpp"

namespace re2 {
class RE2;
}  // namespace re2

namespace proplet::engine {

/// Shows `visit` every symbol that the regular expression could match, and few others, until it returns
/// false. The result is false if it did, or if the symbols cannot be narrowed down.
bool visit_candidates(Context& context, const re2::RE2& regex,
                      const std::function<bool(std::string_view, Symbol)>& visit);

}  // namespace proplet::engine
