// Each job splits its passages, has them annotated, and maps the CoNLL-U that they spell. Only the ids of the
// sentences wait for their turn, since they count on from those of the job before.

#include <fmt/core.h>

#include "lang/corpus/load/hearing.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/pipeline/annotated_conllu.hpp"
#include "storage/base/ordered_jobs.hpp"
#include "storage/bulk_load.hpp"

namespace proplet::corpus {
namespace {

using grammar::Compiled;

constexpr std::size_t bytes_per_job = std::size_t{16} << 20U;

struct Annotated {
  storage::SentenceBatch batch{};
  std::vector<std::shared_ptr<const TextDocument>> documents{};  // of each of its sentences
  std::vector<std::string> damaged{};  // the texts of the sentences that were left out
};

Annotated annotate(const Compiled& grammar, const std::vector<TextPiece>& pieces,
                   const prose::AnnotateOptions& options) {
  Annotated annotated;
  std::vector<prose::TreeSentence> sentences;
  std::vector<conllu::TreeComments> comments;
  for (const TextPiece& piece : pieces) {
    const prose::Layout layout = piece.document->layout;
    const bool has_paragraphs = layout == prose::Layout::prose || layout == prose::Layout::markdown;
    conllu::TreeComments next{.document = piece.is_first ? piece.document->document.id : std::string_view()};
    for (const prose::Passage& passage : piece.passages) {
      options.cancel.throw_if_cancelled();
      next.begins_paragraph |= has_paragraphs && passage.begins_paragraph;
      for (auto& sentence : sentences_of(*grammar.conventions, layout, passage, grammar.annotator.get())) {
        if (LostBytes::has_mark(sentence.text)) {
          annotated.damaged.push_back(std::move(sentence.text));
          continue;
        }
        sentences.push_back(std::move(sentence));
        comments.push_back(std::exchange(next, {}));
        annotated.documents.push_back(piece.document);
      }
    }
  }
  grammar.annotator->annotate(sentences, options);

  std::string text;
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    if (sentences[i].words.size() > max_sentence_words) {
      throw Error(ErrorKind::limit, fmt::format("{}: a sentence passes the limit of {} words",
                                                annotated.documents[i]->file.path, max_sentence_words));
    }
    conllu::spell_tree(sentences[i], comments[i], text);
  }
  annotated.batch = conllu::map_trees(std::move(text));
  return annotated;
}

class AnnotatorHearing final : public Hearing {
 public:
  AnnotatorHearing(const Compiled& grammar, LoadContext& context, LostBytes& lost)
      : grammar_(grammar),
        context_(context),
        lost_(lost),
        options_{.is_tokenised = context.options().tokenised, .cancel = context.options().cancel},
        jobs_(context.affordable_threads(bytes_per_job),
              [this](Annotated annotated) { append(std::move(annotated)); }) {}

  void submit(std::vector<TextPiece> pieces) override {
    jobs_.submit([this, pieces = std::move(pieces)] { return annotate(grammar_, pieces, options_); });
  }

  void finish() override { jobs_.finish(); }

 private:
  void append(Annotated annotated) {
    for (const std::string& text : annotated.damaged)
      context_.reject(CorpusFormat::text, lost_.explain(text));
    storage::SentenceBatch& batch = annotated.batch;
    batch.documents.clear();  // the comments do not tell their files
    for (std::size_t i = 0; i < batch.sentences.size(); ++i) {
      Fields fields;
      if (annotated.documents[i] != document_) {
        document_ = annotated.documents[i];
        sentences_of_id_ = &sentence_counts_[document_->document.id];
        batch.documents.push_back({i, document_->document});
        fields = context_.admit_document(document_->document.id, document_->file, document_->fields);
      }
      fields.emplace_back("sent_id", conllu::sentence_id(document_->document.id, ++*sentences_of_id_));
      set_comments(batch.sentences[i], fields);
      context_.count(1, batch.sentences[i].words.size());
    }
    if (!batch.sentences.empty()) storage::append_batch(context_.transaction(), std::move(batch));
  }

  const Compiled& grammar_;
  LoadContext& context_;
  LostBytes& lost_;
  const prose::AnnotateOptions options_;
  std::shared_ptr<const TextDocument> document_;  // the open one
  /// Documents may share an id, as files of one name in two folders do, and their sentences must not.
  std::unordered_map<std::string, std::uint64_t> sentence_counts_;
  std::uint64_t* sentences_of_id_ = nullptr;
  storage::OrderedJobs<Annotated> jobs_;  // last, as its threads use the rest
};

}  // namespace

std::unique_ptr<Hearing> hear_by_annotator(const Grammar& grammar, LoadContext& context, LostBytes& lost) {
  return std::make_unique<AnnotatorHearing>(Compiled::of(grammar), context, lost);
}

}  // namespace proplet::corpus
