#pragma once

// Proplets and sentences as plain tuples, so that they can go to another process.

#include "tools/python/core/core.hpp"
#include "tools/python/core/word.hpp"

namespace proplet::python {

py::tuple word_state(const Word& word);
Word restore_word(const py::tuple& state);
py::tuple sentence_state(const PlacedSentence& placed);
SharedSentence restore_sentence(const py::tuple& state);

}  // namespace proplet::python
