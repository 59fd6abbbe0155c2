#pragma once

// Hearing with a grammar that declares its sentence ends. Each sentence is derived by itself, with numbers
// from 1, and then takes its place in a document.

#include <proplet/hear.hpp>

#include "lang/la/hear/lexicon_shelf.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/annotator.hpp"

namespace proplet::hearing {

/// Those of a sentence that the splitter has found, without its asides.
std::vector<Word> words_to_hear(const grammar::Compiled& grammar, const prose::TreeSentence& sentence,
                                bool is_tokenised);

/// For one thread. What it is given must outlive it.
class SentenceHearer {
 public:
  SentenceHearer(const grammar::Compiled& grammar, const HearOptions& options, NameTest is_met = {});

  /// Each reading is one sentence. `words_before` counts those of the input that came earlier.
  Parse hear(const prose::TreeSentence& input, Words words, std::size_t words_before = 0);

 private:
  Parse derive(std::string_view text, Words words, std::size_t words_before, std::size_t most_readings);

  const grammar::Compiled& grammar_;
  const Program& program_;
  const HearOptions& options_;
  LexiconShelf::Loan loan_;
};

/// One proposition of unlinked words, of which the one that stopped the derivation has the attribute `stop`.
Sentence unparsed_sentence(std::string_view text, Words words, const Refusal& refusal);

/// Declares the link attributes that the grammar's proplets keep.
void declare_links(const Program& program, Transaction& transaction);

}  // namespace proplet::hearing
