// train(): reads the treebank, counts the tables, and lets the network learn.

#include <fmt/core.h>

#include "lang/corpus/selection/matching.hpp"
#include "lang/la/learn/model/learned_hearer.hpp"
#include "lang/la/learn/model_source.hpp"
#include "lang/la/learn/scorer.hpp"
#include "lang/la/learn/train/network_trainer.hpp"
#include "lang/la/learn/train/tables.hpp"
#include "storage/base/ordered_jobs.hpp"
#include "storage/base/text.hpp"

namespace proplet {
namespace learning {
namespace {

constexpr std::size_t most_words = 5'000'000;
/// The work on a sentence grows with the square of its length.
constexpr std::size_t longest_sentence = 500;
constexpr unsigned most_scorings = 10;

class Training {
 public:
  explicit Training(const TrainOptions& options) : options_(options) {}

  void read(const Snapshot& snapshot) {
    std::uint64_t without_tree = 0;
    std::uint64_t too_long = 0;
    std::size_t words = 0;
    const corpus::Selection selection{options_.query,
                                      {.parameters = options_.parameters, .cancel = options_.cancel},
                                      "training",
                                      options_.notice};
    corpus::for_each_selected_sentence(
        snapshot, corpus::select_sentences(snapshot, selection), [&](const Sentence& sentence, double) {
          report({});
          std::optional<GoldSentence> gold =
              sentence.treebank ? std::optional(reader_.read(sentence)) : std::nullopt;
          if (!gold || !gold->has_tree()) {
            ++without_tree;
          } else if (gold->words.size() > longest_sentence) {
            ++too_long;
          } else if ((words += gold->words.size()) > most_words) {
            throw Error(ErrorKind::limit,
                        fmt::format("training is limited to {} words: choose some sentences with --query",
                                    most_words));
          } else {
            sentences_.push_back(std::move(*gold));
          }
        });
    if (sentences_.empty()) {
      throw Error(
          ErrorKind::input,
          fmt::format(
              "{} no treebank sentence with a tree to learn from: load CoNLL-U that has HEAD and DEPREL",
              options_.query.empty() ? "the bank has" : "the query matches"));
    }
    if (without_tree > 0)
      notice(fmt::format("sentences left out because they have no treebank's tree: {}", without_tree));
    if (too_long > 0)
      notice(
          fmt::format("sentences left out because they have over {} words: {}", longest_sentence, too_long));
  }

  /// Takes runs of neighbours from all over the treebank, since a sentence gives away much of the next.
  void set_aside() {
    constexpr std::size_t run = 5;
    const std::size_t total = sentences_.size();
    const std::size_t wanted = options_.set_aside.value_or(std::min<std::size_t>(total / 20, 300));
    if (wanted >= total) {
      throw Error(
          ErrorKind::input,
          fmt::format("with {} of {} sentences set aside, none is left to learn from", wanted, total));
    }
    std::vector<GoldSentence> all = std::exchange(sentences_, {});
    bool was_aside = false;
    for (std::size_t i = 0; i < total; ++i) {
      const std::size_t taken = aside_.size();
      const bool is_aside =
          taken < wanted && (taken % run != 0 || (i + std::min(run, wanted - taken)) * wanted >=
                                                     std::min(taken + run, wanted) * total);
      all[i].starts_paragraph |= std::exchange(was_aside, is_aside) != is_aside;
      (is_aside ? aside_ : sentences_).push_back(std::move(all[i]));
    }
  }

  TrainSummary run(const std::filesystem::path& path) {
    write_lexicon(options_, writer_);
    const ModelFile lexicon_file = writer_.file();
    const Lexicon lexicon(lexicon_file);
    Labels labels(sentences_);
    if (labels.relations().size() < 2)
      throw Error(ErrorKind::input,
                  "no word of these sentences depends on another, so there is nothing to learn");
    labels.write(sentences_, writer_);
    write_lemmatiser(sentences_, labels, lexicon, options_.cancel, writer_);
    write_segmenter(sentences_, options_, writer_);
    const Examples examples = make_examples(sentences_, labels, lexicon, writer_);
    const Recipe recipe = Recipe::for_treebank(examples.words, options_.passes);
    std::vector provenance{
        fmt::format("Learned from {} sentences with {} words, in {} passes, with the seed {}.",
                    sentences_.size(), examples.words, recipe.passes, options_.seed)};
    if (!options_.credit.empty()) provenance.push_back(text::nfc(options_.credit));
    writer_.set_lines("provenance", provenance);

    TrainSummary summary{sentences_.size(), examples.words};
    NetworkTrainer trainer(recipe, examples, labels, options_.seed, storage::thread_count(options_.threads));
    for (unsigned pass = 1; pass <= recipe.passes; ++pass) {
      trainer.run_pass([&](double share) { report({share, pass, recipe.passes}); });
      if (std::uint64_t{pass} * most_scorings % recipe.passes >= most_scorings) continue;
      trainer.write(writer_);
      if (aside_.empty()) continue;
      summary.scores = score();
      report({static_cast<double>(pass) / recipe.passes, pass, recipe.passes, summary.scores});
    }
    const std::string bytes = writer_.bytes();
    options_.cancel.throw_if_cancelled();
    write_model(bytes, path);
    summary.bytes = bytes.size();
    return summary;
  }

 private:
  [[nodiscard]] GrammarScores score() const {
    const LearnedHearer hearer(writer_.file());
    std::vector<prose::TreeSentence> heard;
    std::ranges::transform(aside_, std::back_inserter(heard), bare_words_of);
    hearer.annotate_words(heard, {.is_tokenised = true, .cancel = options_.cancel});
    Scorer scorer;
    scorer.add(aside_, heard);
    return scorer.scores();
  }

  void report(const TrainProgress& progress) const {
    options_.cancel.throw_if_cancelled();
    if (options_.progress) options_.progress(progress);
  }
  void notice(const std::string& message) const {
    if (options_.notice) options_.notice(message);
  }

  const TrainOptions& options_;
  GoldReader reader_;
  std::vector<GoldSentence> sentences_;
  std::vector<GoldSentence> aside_;
  ModelWriter writer_;
};

}  // namespace
}  // namespace learning

TrainSummary train(const Snapshot& snapshot, const std::filesystem::path& model,
                   const TrainOptions& options) {
  learning::check_model_target(model);
  learning::Training training(options);
  training.read(snapshot);
  training.set_aside();
  return training.run(model);
}

}  // namespace proplet
