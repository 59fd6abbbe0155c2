#pragma once

// What a noun phrase means among the things that are known or perceived, where no word for it has come
// before.

#include <proplet/dialogue.hpp>

#include "lang/reason/dialogue/question.hpp"

namespace proplet::dialogue {

/// A thing of the context that fits, or else one that was spoken of by another noun (5.4.3).
std::optional<Proplet> find_referent(Reasoner& reasoner, Workspace& workspace, const Frames& tree,
                                     const Proplet& noun);

struct Order {
  enum class Fault { none, not_found, ambiguous };
  Fault fault = Fault::none;
  Request request{};                                     // its action is the verb alone
  std::vector<std::pair<Address, Proplet>> referents{};  // of the nouns that had none
};

/// Where nothing is of a noun's kind, something may stand in for it (5.4.1).
Order read_order(Reasoner& reasoner, Workspace& workspace, const Frames& imperative);

}  // namespace proplet::dialogue
