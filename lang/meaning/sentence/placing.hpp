#pragma once

// Giving a sentence its place after others.

#include <proplet/word_bank.hpp>

namespace proplet::meaning {

/// Adds this much to each proposition number, those in its links too.
void shift_propositions(Sentence& sentence, Prn shift);

/// Links the roots of two numbered sentences by `next` and `prev`. False if one has none.
bool chain(Sentence& earlier, Sentence& later);

/// Appends a sentence that is numbered from 1 and links only into itself. Returns its first prn.
Prn append_alone(Transaction& transaction, Sentence sentence);

}  // namespace proplet::meaning
