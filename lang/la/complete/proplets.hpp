#pragma once

#include "lang/la/complete/parser.hpp"

namespace proplet::completing {

/// The structure as the proposition `prn`. `values` has one for each node.
Sentence to_sentence(const Language& language, const Structure& structure,
                     const std::vector<Completion::Result>& values, Prn prn);

}  // namespace proplet::completing
