#pragma once

// Completes and checks a sentence that a program has handed in, before any of it becomes integers.

#include <proplet/model.hpp>

namespace proplet::storage {

/// Refuses a name that cannot be stored as an attribute.
void check_attribute_name(std::string_view name);

/// Brings all text to NFC, joins repeated attributes, and fills in prn and wrn, where no prn may be
/// below `lowest_prn`.
void normalise(Sentence& sentence, Prn lowest_prn);

/// Gives each link into the sentence itself its full address, or makes it plain. With `trust_addresses`,
/// a full address counts even if the core value there has changed.
void resolve_inner_links(Sentence& sentence, bool trust_addresses);

/// Derives heads and subjects from the links, if the sentence asks for it. Refuses a head that names no
/// proplet or closes a cycle.
void settle_heads(Sentence& sentence);

/// The index of the proplet with this word number, or the number of proplets.
std::size_t index_of(const Sentence& sentence, std::uint32_t wrn);

}  // namespace proplet::storage
