#pragma once

#include <proplet/speak.hpp>

#include "lang/la/speak/program.hpp"

namespace proplet::speaking {

struct Speech {
  std::vector<std::string> words{};  // as far as it came
  std::string fault{};               // why it cannot be said, or ""
  std::vector<SpeechStep> steps{};
};

/// Lets LA-think and LA-speak take turns until the sentence is said, or neither can go on.
/// `heard_with` may be null; its word forms go before the program's own.
Speech say_sentence(const Program& program, const words::Vocabulary* heard_with, Navigation& navigation,
                    const Sentence& sentence, const SpeakOptions& options);

}  // namespace proplet::speaking
