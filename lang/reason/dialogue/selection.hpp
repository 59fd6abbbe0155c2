#pragma once

// Of all that fits a question, what the asker wants to hear.

#include "lang/reason/dialogue/answer.hpp"

namespace proplet::dialogue {

/// Where both were spoken of, "the box" is not the box of chocolates.
void keep_as_described(Workspace& workspace, const Frames& tree, const Question& question,
                       std::vector<inference::Solution>& solutions);

/// The surest of the solutions, which come newest first, as phrases that answer a wh-question.
Answer select(Reasoner& reasoner, Workspace& workspace, const Question& question,
              const inference::Reading::Asked& asked, std::size_t variable,
              std::vector<inference::Solution> solutions);

}  // namespace proplet::dialogue
