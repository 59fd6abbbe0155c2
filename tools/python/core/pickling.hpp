#pragma once

// Proplets and sentences as plain tuples, so that they can go to another process.

#include "tools/python/core/core.hpp"

namespace proplet::python {

py::tuple proplet_state(const Proplet& proplet);
Proplet restore_proplet(const py::tuple& state);
py::tuple sentence_state(const Sentence& sentence);
Sentence restore_sentence(const py::tuple& state);

}  // namespace proplet::python
