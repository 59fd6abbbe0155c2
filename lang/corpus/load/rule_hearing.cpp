// Lets a grammar with rules derive sentences on all threads. They are numbered and resolved in their order.

#include <algorithm>
#include <utility>

#include "lang/corpus/load/hearing.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/meaning/reference/resolve.hpp"
#include "lang/pipeline/met_names.hpp"
#include "lang/pipeline/numbering.hpp"
#include "lang/pipeline/sentences.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet::corpus {
namespace {

using grammar::Compiled;
using hearing::Program;

struct Heard {
  std::shared_ptr<const TextDocument> document;
  prose::TreeSentence input;
  std::optional<Sentence> sentence{};  // none if the input is damaged
  /// The names that its words may stand for. Which have been met depends on what other threads derive.
  std::vector<std::string> possible_names{};
};

Sentence hear_one(hearing::SentenceHearer& hearer, std::string_view text, hearing::Words words) {
  Parse parse = hearer.hear(text, words);
  return parse.refusal ? hearing::unparsed_sentence(text, words, *parse.refusal)
                       : std::move(parse.readings.front().front());
}

std::vector<Heard> hear_each(const Compiled& grammar, const std::vector<TextPiece>& pieces,
                             const HearOptions& options) {
  std::vector<std::string> possible_names;
  hearing::SentenceHearer hearer(*grammar.hear, options, [&](const std::string& name, bool is_common) {
    if (!is_common) possible_names.push_back(name);
    return false;
  });
  std::vector<Heard> all;
  for (const TextPiece& piece : pieces) {
    for (const prose::Passage& passage : piece.passages) {
      for (prose::TreeSentence& input :
           sentences_of(*grammar.conventions, piece.document->layout, passage, nullptr)) {
        const std::vector<hearing::Word> words = hearing::words_to_hear(grammar, input, options.tokenised);
        if (words.empty()) continue;
        Heard& heard = all.emplace_back(Heard{piece.document, std::move(input)});
        if (LostBytes::has_mark(heard.input.text)) continue;
        heard.sentence = hear_one(hearer, heard.input.text, words);
        heard.possible_names = std::exchange(possible_names, {});
      }
    }
  }
  return all;
}

class RuleHearing final : public Hearing {
 public:
  RuleHearing(const Compiled& grammar, LoadContext& context, LostBytes& lost)
      : context_(context),
        lost_(lost),
        grammar_(grammar),
        program_(*grammar.hear),
        options_{
            .max_readings = 1, .cancel = context.options().cancel, .tokenised = context.options().tokenised},
        bank_(context.transaction().snapshot()),
        hearer_(program_, options_,
                [this](const std::string& name, bool is_common) { return !is_common && names_->has(name); }),
        jobs_(storage::thread_count(context.options().threads), [this](std::vector<Heard> batch) {
          for (Heard& heard : batch) take(std::move(heard));
        }) {}

  void submit(std::vector<TextPiece> pieces) override {
    jobs_.submit([this, pieces = std::move(pieces)] { return hear_each(grammar_, pieces, options_); });
  }

  void finish() override {
    jobs_.finish();
    end_document();
  }

 private:
  void take(Heard heard) {
    if (!heard.sentence) return context_.reject(CorpusFormat::text, lost_.explain(heard.input.text));
    if (heard.document != document_) begin_document(heard.document);
    if (std::ranges::any_of(heard.possible_names,
                            [&](const std::string& name) { return names_->has(name); })) {
      heard.sentence = hear_one(hearer_, heard.input.text,
                                hearing::words_to_hear(grammar_, heard.input, options_.tokenised));
    }
    admit(std::move(*heard.sentence));
  }

  void begin_document(std::shared_ptr<const TextDocument> document) {
    end_document();
    document_ = std::move(document);
    hearing::declare_links(program_, context_.transaction());
    context_.begin_document(document_->document, document_->file, document_->fields);
    numbering_.emplace(program_, context_.last_counts().empty() ? &bank_ : nullptr);
    numbering_->next_prn = context_.transaction().next_prn();
    if (!context_.last_counts().empty()) numbering_->counts = context_.last_counts();
    names_.emplace(program_, &bank_);
    if (program_.reference) discourse_.emplace(*program_.reference, nullptr);
  }

  void end_document() {
    if (!held_) return;
    numbering_->leave_note(*held_);
    context_.append(*std::exchange(held_, std::nullopt));
    context_.last_counts() = numbering_->counts;
  }

  /// Each sentence waits for the next, to which its root is linked.
  void admit(Sentence sentence) {
    numbering_->number(sentence);
    if (discourse_ && reference::Scene::can_show(sentence)) {
      const reference::Scene scene(*program_.reference, sentence);
      reference::resolve(sentence, scene, *discourse_, {});
      discourse_->add(scene);
      names_->add(scene);
    }
    numbering_->pass(sentence);
    if (sentence.proplets.front().kind == "word") context_.count_unparsed();
    if (held_) {
      hearing::chain(*held_, sentence);
      context_.append(std::move(*held_));
    }
    held_ = std::move(sentence);
  }

  LoadContext& context_;
  LostBytes& lost_;
  const Compiled& grammar_;
  const Program& program_;
  const HearOptions options_;
  const Snapshot bank_;
  hearing::SentenceHearer hearer_;  // for the sentences that are heard again

  // Of the open document.
  std::shared_ptr<const TextDocument> document_;
  std::optional<hearing::Numbering> numbering_;
  std::optional<hearing::MetNames> names_;
  std::optional<reference::Discourse> discourse_;
  std::optional<Sentence> held_;

  storage::OrderedJobs<std::vector<Heard>> jobs_;  // last, as its threads use the rest
};

}  // namespace

std::unique_ptr<Hearing> hear_by_rules(const Grammar& grammar, LoadContext& context, LostBytes& lost) {
  return std::make_unique<RuleHearing>(Compiled::of(grammar), context, lost);
}

}  // namespace proplet::corpus
