#pragma once

// From pages to the public values.

#include "storage/read/reader.hpp"

namespace proplet::storage {

Proplet read_proplet(Reader& reader, Place place);
Sentence read_sentence(Reader& reader, const SentencePage& page, std::uint32_t index);

/// The proplet that link `index` of the page leads to from `from`; none for a gap or a plain value.
inline std::optional<Place> link_target(Reader& reader, Place from, std::uint32_t index) {
  const std::uint32_t link = from.page->link_value[index];
  const std::uint32_t operand = SentencePage::operand_of(link);
  if (SentencePage::kind_of(link) == LinkKind::near) return Place{from.page, from.slot + operand};
  if (SentencePage::kind_of(link) == LinkKind::far) return reader.locate(from.page->far_link(operand).target);
  return std::nullopt;
}

}  // namespace proplet::storage
