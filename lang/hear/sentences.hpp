#pragma once

// Hearing with a grammar that declares its sentence ends. Each sentence is derived by itself, with numbers
// from 1, and then takes its place in a document.

#include <proplet/hear.hpp>

#include "lang/hear/lexicon.hpp"

namespace proplet::hearing {

/// For one thread. What it is given must outlive it.
class SentenceHearer {
 public:
  SentenceHearer(const Program& program, const HearOptions& options)
      : program_(program), options_(options), symbols_(&program.symbols), lexicon_(program, symbols_) {}

  /// Each reading is one sentence. `words_before` counts those of the input that came earlier.
  Parse hear(std::string_view text, Words words, std::size_t words_before = 0);

 private:
  const Program& program_;
  const HearOptions& options_;
  Symbols symbols_;
  Lexicon lexicon_;
};

/// One proposition of unlinked words, of which the one that stopped the derivation has the attribute `stop`.
Sentence unparsed_sentence(std::string_view text, Words words, const Refusal& refusal);

/// The numbers that the next sentence goes on from.
struct Numbering {
  /// Goes on from what the bank holds. `last` is the sentence that the next one will follow.
  Numbering(const Program& program, const Transaction& transaction, const std::optional<Sentence>& last);
  explicit Numbering(const Program& program) : counts(program.counters.size()) {}

  /// Gives the sentence its numbers, and moves past them.
  void admit(const Program& program, Sentence& sentence);

  Prn next_prn = 1;
  std::vector<std::uint64_t> counts;  // the last value of each counter
};

/// Links the roots of two numbered sentences by `next` and `prev`. False if one has none.
bool chain(Sentence& earlier, Sentence& later);

/// Declares the link attributes that the grammar's proplets keep.
void declare_links(const Program& program, Transaction& transaction);

}  // namespace proplet::hearing
