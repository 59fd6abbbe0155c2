#pragma once

#include "lang/la/complete/language.hpp"

namespace proplet::completing {

/// Derives a combination in the preferred order. Throws an input error if the grammar has none.
std::string generate(const Language& language, std::uint64_t seed);

}  // namespace proplet::completing
