// Lets a grammar with rules derive sentences on all threads. They are numbered and resolved in their order.

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <utility>

#include "lang/corpus/load/hearing.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/pipeline/continuation.hpp"
#include "lang/pipeline/fallback.hpp"
#include "lang/pipeline/sentences.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet::corpus {
namespace {

using grammar::Compiled;
using hearing::Program;

/// A name that a word may stand for. Whether it has been met depends on what other threads derive, so a
/// thread goes by its own sentences. After a wrong guess, the sentence is heard again.
struct Guess {
  std::string name;
  bool is_common = false;
  bool is_met = false;
};

struct Heard {
  std::shared_ptr<const TextDocument> document;
  prose::TreeSentence input;
  std::optional<Sentence> sentence{};  // none if the input is damaged
  std::vector<Guess> guesses{};
};

Sentence hear_one(hearing::SentenceHearer& hearer, const prose::TreeSentence& input, hearing::Words words) {
  Parse parse = hearer.hear(input, words);
  return parse.refusal ? hearing::unparsed_sentence(input.text, words, *parse.refusal)
                       : std::move(parse.readings.front().front());
}

std::vector<Heard> hear_each(const Compiled& grammar, const std::vector<TextPiece>& pieces,
                             const HearOptions& options) {
  std::vector<Heard> all;
  std::vector<Guess> guesses;
  absl::flat_hash_map<std::string, std::size_t> last_sentences;
  hearing::SentenceHearer hearer(grammar, options, [&](const std::string& name, bool is_common) {
    const auto last = last_sentences.find(name);
    const bool is_met = last != last_sentences.end() &&
                        (!is_common || all.size() - last->second <= hearing::MetNames::recent_sentences);
    guesses.push_back({name, is_common, is_met});
    return is_met;
  });
  for (const TextPiece& piece : pieces) {
    if (!all.empty() && all.back().document != piece.document) last_sentences.clear();
    for (const prose::Passage& passage : piece.passages) {
      for (prose::TreeSentence& input :
           sentences_of(*grammar.conventions, piece.document->layout, passage, nullptr)) {
        const std::vector<hearing::Word> words = hearing::words_to_hear(grammar, input, options.tokenised);
        if (words.empty()) continue;
        Heard& heard = all.emplace_back(Heard{piece.document, std::move(input)});
        if (LostBytes::has_mark(heard.input.text)) continue;
        heard.sentence = hear_one(hearer, heard.input, words);
        heard.guesses = std::exchange(guesses, {});
        for (const Proplet& proplet : heard.sentence->proplets) {
          if (meaning::is_name(proplet)) last_sentences[proplet.core] = all.size();
        }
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
        options_{.max_readings = 1,
                 .cancel = context.options().cancel,
                 .tokenised = context.options().tokenised,
                 .lenient = !context.options().strict},
        bank_(context.transaction().snapshot()),
        numbering_(program_, context.last_counts().empty() ? &bank_ : nullptr),
        hearer_(grammar, options_,
                [this](const std::string& name, bool is_common) {
                  return continuation_->has_met(name, is_common);
                }),
        jobs_(storage::thread_count(context.options().threads), [this](std::vector<Heard> batch) {
          for (Heard& heard : batch) take(std::move(heard));
        }) {
    if (!context.last_counts().empty()) numbering_.counts = context.last_counts();
  }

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
    const auto is_wrong = [&](const Guess& guess) {
      return guess.is_met != continuation_->has_met(guess.name, guess.is_common);
    };
    if (std::ranges::any_of(heard.guesses, is_wrong)) {
      heard.sentence =
          hear_one(hearer_, heard.input, hearing::words_to_hear(grammar_, heard.input, options_.tokenised));
    }
    admit(std::move(*heard.sentence));
  }

  void begin_document(std::shared_ptr<const TextDocument> document) {
    end_document();
    document_ = std::move(document);
    hearing::declare_links(program_, context_.transaction());
    context_.begin_document(document_->document, document_->file, document_->fields);
    numbering_.next_prn = context_.transaction().next_prn();
    continuation_.emplace(program_, setting_, &bank_, 0, numbering_);
  }

  void end_document() {
    if (!held_) return;
    numbering_.leave_note(*held_);
    context_.append(*std::exchange(held_, std::nullopt));
    context_.last_counts() = numbering_.counts;
  }

  /// Each sentence waits for the next, to which its root is linked.
  void admit(Sentence sentence) {
    continuation_->place(sentence, held_ ? &*held_ : nullptr, true);
    context_.count_heard(sentence.proplets.front().kind == "word",
                         !sentence.meta_value(hearing::heard_by_key).empty());
    if (held_) context_.append(std::move(*held_));
    held_ = std::move(sentence);
  }

  LoadContext& context_;
  LostBytes& lost_;
  const Compiled& grammar_;
  const Program& program_;
  const HearOptions options_;
  const hearing::Setting setting_{.keeps_episodic = true, .forgets_common_names = true};
  const Snapshot bank_;
  hearing::Numbering numbering_;
  hearing::SentenceHearer hearer_;  // for the sentences that are heard again

  // Of the open document.
  std::shared_ptr<const TextDocument> document_;
  std::optional<hearing::Continuation> continuation_;
  std::optional<Sentence> held_;

  storage::OrderedJobs<std::vector<Heard>> jobs_;  // last, as its threads use the rest
};

}  // namespace

std::unique_ptr<Hearing> hear_by_rules(const Grammar& grammar, LoadContext& context, LostBytes& lost) {
  return std::make_unique<RuleHearing>(Compiled::of(grammar), context, lost);
}

}  // namespace proplet::corpus
