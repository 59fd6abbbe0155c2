#pragma once

// What comes into a bank without language: perceptions and concept types (4.2).

#include <proplet/dialogue.hpp>

namespace proplet::dialogue {

/// Throws an input error unless its names are there and its time is one.
void check_star(const Star& star);
/// With the local time, if it has none.
Star at_present(Star star);
void attach_star(const Star& star, Sentence& sentence);

Address store_perception(WordBank& bank, std::vector<Proplet> proplets, const std::string& document,
                         const Star& star);
void store_concept_type(WordBank& bank, std::string_view notation);

}  // namespace proplet::dialogue
