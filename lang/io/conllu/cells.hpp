#pragma once

// Between the cells of a word and its attributes. Reading and spelling are each other's inverse for a cell
// that is spelt as usual.

#include <proplet/model.hpp>

#include <span>

#include "lang/io/conllu/layout.hpp"

namespace proplet::corpus::conllu {

inline constexpr std::string_view misc_prefix = "misc.";

/// The column that holds an attribute. FEATS takes all that have no other place.
Column column_of(std::string_view attribute);
/// The attribute of a FEATS item with this key: the key, or `feat.KEY` where that name means something else.
std::string feature_attribute(std::string_view key);

/// The one value of a cell that holds no list; "" for none.
std::string read_tag(std::string_view cell);
/// For UPOS, XPOS, FEATS, DEPREL and MISC.
std::vector<Feature> read_cell(Column column, std::string_view cell);
/// From those of the features that belong in the column. With `sort`, FEATS come in alphabetical order.
std::string spell_cell(Column column, std::span<const Feature> features, bool sort = false);
/// Whether FEATS items are in that order, which Universal Dependencies asks for.
bool are_sorted(std::span<const Feature> features);

/// CoNLL-X has PHEAD, a number, where CoNLL-U has DEPS. The cell after it is then PDEPREL, and not MISC.
bool is_projective_head(std::string_view deps_cell);

}  // namespace proplet::corpus::conllu
