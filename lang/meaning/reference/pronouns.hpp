#pragma once

#include "lang/meaning/reference/discourse.hpp"

namespace proplet::reference {

/// What a pronoun of the sentence refers to; nothing if it has no antecedent.
Referents referents_of_pronoun(const Scene& scene, Index pronoun, const Anaphor& anaphor,
                               Discourse& discourse);

}  // namespace proplet::reference
