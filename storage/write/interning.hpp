#pragma once

// From text, or from a batch's own numbers, to the numbers of the bank.

#include "storage/sentence_batch.hpp"
#include "storage/write/interner.hpp"

namespace proplet::storage {

/// The sentence has been through all of sentence_shape.hpp. Its far links are yet to be checked.
SentenceRecord intern_sentence(const Sentence& sentence, Interner& interner);

/// Renumbers the batch's sentences in place.
void intern_batch(SentenceBatch& batch, Interner& interner);

/// Records where a finished sentence keeps the values that are not in its shells.
void note_attribute_uses(const SentenceRecord& sentence, Interner& interner);

/// True if a proplet links to itself, or has one target or plain value twice among its links.
bool has_tangled_links(const SentenceRecord& sentence);

}  // namespace proplet::storage
