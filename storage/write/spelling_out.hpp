#pragma once

#include "storage/sentence_batch.hpp"
#include "storage/write/interner.hpp"

namespace proplet::storage {

/// The way back from intern_sentence, for a sentence that is not in a page yet. It leaves the document's
/// names and `Value::ambiguous` unset.
Sentence spell_out(const SentenceRecord& record, const Interner& interner);
/// The sentences of a batch as a bank would give them, but without documents or links between them.
std::vector<Sentence> spell_out(SentenceBatch batch, Prn first_prn);

}  // namespace proplet::storage
