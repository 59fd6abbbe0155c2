#pragma once

// parse() and hear() for a grammar that has an annotator in place of rules.

#include <proplet/hear.hpp>

namespace proplet::hearing {

Parse parse_trees(const Grammar& grammar, std::string_view text, const HearOptions& options);
Parse hear_trees(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options);

}  // namespace proplet::hearing
