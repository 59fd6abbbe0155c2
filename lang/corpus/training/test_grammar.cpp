// test_grammar(): lets a grammar hear a treebank's text as it would any file, and scores the result.

#include <fmt/core.h>

#include "lang/corpus/selection/matching.hpp"
#include "lang/la/learn/scorer.hpp"
#include "lang/lexicon/prose/whole_text.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet {
namespace learning {
namespace {

constexpr std::size_t words_for_a_job = 10'000;

struct Trial {
  std::vector<GoldSentence> gold;
  std::vector<prose::TreeSentence> heard{};
};

/// Makes each word a token between spaces.
void spell_as_words(GoldSentence& sentence) {
  sentence.text.clear();
  sentence.tokens.clear();
  for (const prose::TreeWord& word : sentence.words) {
    if (!sentence.text.empty()) sentence.text += ' ';
    const std::size_t begin = sentence.text.size();
    std::ranges::replace_copy(word.form, std::back_inserter(sentence.text), ' ', '_');
    sentence.tokens.push_back({{begin, sentence.text.size()}});
  }
}

Trial hear_all(const Grammar& grammar, std::vector<GoldSentence> gold, const GrammarTestOptions& options) {
  std::string text;
  for (GoldSentence& sentence : gold) {
    if (options.tokenised) spell_as_words(sentence);
    if (!text.empty()) text += options.tokenised ? "\n" : sentence.starts_paragraph ? "\n\n" : " ";
    text += sentence.text;
  }
  return {std::move(gold), prose::annotate_text(grammar, text, {options.tokenised, options.cancel})};
}

}  // namespace
}  // namespace learning

std::vector<std::pair<std::string, double>> GrammarScores::by_name() const {
  return {{"tokens", tokens}, {"sentences", sentences}, {"words", words}, {"upos", upos}, {"xpos", xpos},
          {"feats", feats},   {"lemmas", lemmas},       {"uas", uas},     {"las", las}};
}

GrammarScores test_grammar(const Grammar& grammar, const Snapshot& gold, const GrammarTestOptions& options) {
  using namespace learning;
  prose::annotate_text(grammar, "");  // a grammar of another kind is refused before any reading
  GoldReader reader;
  Scorer scorer;
  std::vector<GoldSentence> batch;
  std::size_t words = 0;
  std::uint64_t without_tree = 0;
  storage::OrderedJobs<Trial> jobs(storage::thread_count(options.threads),
                                   [&](const Trial& trial) { scorer.add(trial.gold, trial.heard); });
  const auto submit = [&] {
    words = 0;
    jobs.submit([&, sentences = std::exchange(batch, {})]() mutable {
      return hear_all(grammar, std::move(sentences), options);
    });
  };
  const corpus::Selection selection{
      options.query, {.parameters = options.parameters, .cancel = options.cancel}, "a test", options.notice};
  corpus::for_each_selected_sentence(gold, corpus::select_sentences(gold, selection),
                                     [&](const Sentence& sentence, double share) {
                                       options.cancel.throw_if_cancelled();
                                       if (!sentence.treebank) return;
                                       GoldSentence read = reader.read(sentence);
                                       // A treebank that marks no paragraphs must be cut somewhere.
                                       if (words >= (read.starts_paragraph ? 1 : 10) * words_for_a_job)
                                         submit();
                                       if (options.progress) options.progress(share);
                                       without_tree += read.has_tree() ? 0 : 1;
                                       words += read.words.size();
                                       batch.push_back(std::move(read));
                                     });
  submit();
  jobs.finish();

  const GrammarScores scores = scorer.scores();
  if (scores.gold_sentences == 0) throw Error(ErrorKind::input, "there is no treebank sentence to test on");
  if (without_tree > 0 && options.notice) {
    options.notice(
        fmt::format("{} of the {} sentences have no tree, and their words count as wrong in UAS and LAS",
                    without_tree, scores.gold_sentences));
  }
  return scores;
}

}  // namespace proplet
