#pragma once

#include <proplet/speak.hpp>

#include "lang/speak/program.hpp"

namespace proplet::speaking {

/// Lets LA-think and LA-speak take turns until the sentence is said, or neither can go on.
Utterance say_sentence(const Program& program, Navigation& navigation, const Sentence& sentence,
                       const SpeakOptions& options);

}  // namespace proplet::speaking
