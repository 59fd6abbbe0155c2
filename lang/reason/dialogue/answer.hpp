#pragma once

// Finding what answers a question, before it is put into words.

#include "lang/reason/dialogue/question.hpp"

namespace proplet::dialogue {

struct Answer {
  enum class Kind { yes, no, maybe, unknown, phrases, count };
  struct Phrase {
    const Term* term = nullptr;
    std::string role{};  // if the question did not name it, as with "where"
  };
  Kind kind = Kind::unknown;
  std::vector<Phrase> phrases{};
  inference::Certainty certainty = inference::Certainty::certain;  // of the phrases
  std::uint64_t count = 0;
  inference::Evidence evidence{};
  inference::TermList topics{};  // what a pronoun in the next utterance may mean
};

Answer find_answer(Reasoner& reasoner, Workspace& workspace, const Frames& question);

}  // namespace proplet::dialogue
