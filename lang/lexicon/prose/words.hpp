#pragma once

// The words that the splitter looks at, which are also those that a grammar with rules hears.

#include "lang/lexicon/prose/conventions.hpp"

namespace proplet::prose {

/// The footnote marks, citation marks and list numbers of a paragraph. They ascend and do not overlap.
std::vector<Span> find_asides(const Conventions& conventions, std::string_view paragraph);

/// For any language that has spaces. It keeps numbers, URLs, e-mail addresses, and words with hyphens or
/// apostrophes whole. The full stop of an abbreviation is still a word of its own.
std::vector<Word> plain_words(const Conventions& conventions, std::string_view text);

/// The grammar's words outside the asides. An abbreviation has its mark, unless that is the text's last.
std::vector<Word> words_of(const Conventions& conventions, std::string_view text,
                           std::span<const Span> asides);

/// Such as :) or ;-(
bool is_smiley(std::string_view word);
/// Whether the word would be a number after an abbreviation such as "Fig.": 3, S1 or IV.
bool is_numbering(std::string_view word);

}  // namespace proplet::prose
