#pragma once

// Learning a hear grammar from a treebank, and measuring one against it. Each function keeps nothing that it
// is given, and may run on any thread. Failures are thrown as proplet::Error; what a callback throws passes
// through. Callbacks are called on the calling thread.

#include <proplet/grammar.hpp>
#include <proplet/query.hpp>

namespace proplet {

/// F1 scores from 0 to 100, as the CoNLL 2018 shared task defines them. A word's tags, lemma and link can be
/// right only if the word itself was found.
struct GrammarScores {
  std::uint64_t gold_sentences = 0;
  std::uint64_t gold_words = 0;
  double tokens = 0;
  double sentences = 0;
  double words = 0;
  double upos = 0;
  double xpos = 0;
  double feats = 0;  // the universal ones
  double lemmas = 0;
  double uas = 0;  // the head
  double las = 0;  // the head, and the relation without its subtype

  /// The scores above with their names, in this order.
  [[nodiscard]] std::vector<std::pair<std::string, double>> by_name() const;
};

struct TrainProgress {
  double share = 0;   // of the whole training, 0 to 1
  unsigned pass = 0;  // over the sentences, from 1; 0 while they are read
  unsigned passes = 0;
  /// After some of the passes: for the sentences that were set aside, with their words given.
  std::optional<GrammarScores> scores{};
};

struct TrainOptions {
  std::string query{};  // if not empty, only the sentences that it matches
  Parameters parameters{};
  /// A file with a line for each word form: the form, its lemma, its UPOS and any hints, with tabs between.
  std::filesystem::path lexicon{};
  std::string credit{};  // kept in the model, for the licence and the sources of its data
  std::uint64_t seed = 0;
  unsigned passes = 0;  // 0 chooses by the number of words
  /// How many sentences are not learned from, but scored. By default a twentieth, and at most 300.
  std::optional<std::size_t> set_aside{};
  unsigned threads = 0;  // 0 for all that it can use, which is two. The model does not depend on it
  CancelToken cancel{};
  std::function<void(const TrainProgress&)> progress{};
  std::function<void(const std::string&)> notice{};
};

struct TrainSummary {
  std::uint64_t sentences = 0;  // that it has learned from
  std::uint64_t words = 0;
  std::uint64_t bytes = 0;
  std::optional<GrammarScores> scores{};  // of the last pass; none if nothing was set aside
};

/// Learns from the bank's treebank sentences, and writes a file that Grammar::load takes. An older model at
/// that path is replaced only once the new one is whole, and any other file there is an error.
TrainSummary train(const Snapshot& snapshot, const std::filesystem::path& model,
                   const TrainOptions& options = {});

struct GrammarTestOptions {
  bool tokenised = false;  // give the grammar the sentences and words, and not the running text
  std::string query{};     // if not empty, only the sentences that it matches
  Parameters parameters{};
  unsigned threads = 0;  // 0 for all cores
  CancelToken cancel{};
  std::function<void(double share)> progress{};
  std::function<void(const std::string&)> notice{};
};

/// Lets a learned grammar, or `words`, hear the text of the bank's treebank sentences, and compares.
GrammarScores test_grammar(const Grammar& grammar, const Snapshot& gold,
                           const GrammarTestOptions& options = {});

}  // namespace proplet
