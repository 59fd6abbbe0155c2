#pragma once

#include "engine/match/wording.hpp"

namespace proplet::corpus {

/// Finds the words of a sentence as an export does, for the sequences of queries.
const engine::Wording& wording();

}  // namespace proplet::corpus
