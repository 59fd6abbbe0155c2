#pragma once

#include "lang/meaning/reference/discourse.hpp"

namespace proplet::reference {

using FindReferent = std::function<std::optional<Proplet>(const Sentence&, const Proplet& noun)>;

/// Sets `idy` and `ref` of the anaphors in a numbered sentence, which `scene` shows. `find_referent`, which
/// may be empty, is asked for each definite phrase that is left.
void resolve(Sentence& sentence, const Scene& scene, Discourse& discourse, const FindReferent& find_referent);

}  // namespace proplet::reference
