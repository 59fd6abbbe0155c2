#pragma once

#include "lang/meaning/reference/discourse.hpp"

namespace proplet::reference {

/// What a name or a definite phrase of the sentence refers to; nothing if it is the first mention.
Referents referents_of_full_noun(const Scene& scene, Index noun, Discourse& discourse);

}  // namespace proplet::reference
