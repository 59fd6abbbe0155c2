#pragma once

// A learned grammar at work: it cuts a sentence into words, scores them with the network, links them, and
// finds their lemmas.

#include "lang/la/learn/model/lemmatiser.hpp"
#include "lang/la/learn/model/linker.hpp"
#include "lang/la/learn/model/segmenter.hpp"

namespace proplet::learning {

class LearnedHearer final : public prose::Annotator {
 public:
  explicit LearnedHearer(ModelFile file, const Kernels& kernels = chosen_kernels());
  LearnedHearer(const LearnedHearer&) = delete;
  LearnedHearer& operator=(const LearnedHearer&) = delete;

  [[nodiscard]] bool ends_sentence(std::string_view paragraph, prose::Span sentence,
                                   bool guess) const override {
    return segmenter_.ends_sentence(paragraph, sentence, guess);
  }
  void annotate(std::span<prose::TreeSentence> sentences,
                const prose::AnnotateOptions& options) const override;
  /// The same, for sentences that have their tokens and the forms of their words.
  void annotate_words(std::span<prose::TreeSentence> sentences, const prose::AnnotateOptions& options) const;

  /// One rule makes the root, and each other relation has one to join and one to wait.
  [[nodiscard]] std::size_t rule_count() const { return 2 * relations_.size() - 1; }

 private:
  class Batch;

  ModelFile file_;
  Segmenter segmenter_;
  Lexicon lexicon_;
  Lemmatiser lemmatiser_;
  Network network_;
  std::vector<Tag> tags_;
  std::vector<std::string_view> relations_;
  std::span<const float> costs_;
};

}  // namespace proplet::learning
