#pragma once

// Gives a question the sentences of a bank in the book's shape, however they came in. Those of a treebank are
// lifted and resolved as they are read, and nothing is stored.

#include "lang/meaning/reference/discourse.hpp"
#include "lang/meaning/sentence/lift.hpp"

namespace proplet::reference {

/// The comment of a sentence that has been lifted for a question. It has no others but its text.
inline constexpr std::string_view lifted_key = "lifted";

class SentenceSource {
 public:
  /// A pronoun's antecedent is sought within a stretch of so many sentences of its document, and those just
  /// before.
  static constexpr std::uint64_t stretch_length = 128;
  /// After so many sentences have been read only for their antecedents, the others are resolved by
  /// themselves.
  static constexpr std::size_t most_context_sentences = 5000;

  /// What it is given must outlive it. `rules` may be null.
  SentenceSource(const Snapshot& bank, const grammar::Compiled& grammar, const Rules* rules,
                 const CancelToken& cancel);

  /// The one that holds this proposition.
  std::optional<Sentence> sentence(Prn prn);

 private:
  struct Stretch {
    Discourse discourse;
    std::optional<Sentence> last{};
  };

  Sentence in_context(const Sentence& tree);
  Sentence lifted(const Sentence& tree, Stretch& stretch);

  const Snapshot& bank_;
  const grammar::Compiled& grammar_;
  const meaning::Lift* lift_ = nullptr;  // is compiled for the first sentence of a treebank
  const Rules* rules_;
  const CancelToken& cancel_;
  storage::Reader reader_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Stretch> stretches_;  // by document and first sentence
  std::map<std::uint64_t, Sentence> passed_;  // by number, until they are asked for
  std::size_t context_sentences_ = 0;
};

}  // namespace proplet::reference
