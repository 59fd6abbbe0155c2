#pragma once

#include "lang/io/conllu/lines.hpp"

namespace proplet::corpus::conllu {

/// The sentence's lines without the quotes that a spreadsheet put around cells, kept in `storage`; none if
/// its quotes are its own. They are a spreadsheet's if all of them are in its style, and something else
/// shows its hand: a quoted comment or ID, or a line padded with tabs.
std::optional<std::vector<Line>> without_spreadsheet_quotes(const SentenceSplitter& sentence,
                                                            std::string& storage);

}  // namespace proplet::corpus::conllu
