#pragma once

#include "storage/write/interner.hpp"

namespace proplet::storage {

/// The way back from intern_sentence, for a sentence that is not in a page yet. It leaves the document's
/// names and `Value::ambiguous` unset.
Sentence spell_out(const SentenceRecord& record, const Interner& interner);

}  // namespace proplet::storage
