// parse(), hear() and understand().

#include <fmt/core.h>

#include <algorithm>

#include "lang/grammar/compiled.hpp"
#include "lang/hear/met_names.hpp"
#include "lang/hear/motor.hpp"
#include "lang/hear/numbering.hpp"
#include "lang/hear/proplets.hpp"
#include "lang/hear/sentences.hpp"
#include "lang/hear/understanding.hpp"
#include "lang/reference/resolve.hpp"
#include "storage/text.hpp"

namespace proplet::hearing {
namespace {

using reference::Scene;
using reference::StoredDocument;

// All of an input is in memory until it is stored.
constexpr std::size_t max_input_words = 500'000;

const Program& program_of(const Grammar& grammar) {
  return *grammar::Compiled::of(grammar, Grammar::Kind::hear).hear;
}

/// What an input goes on from.
struct Past {
  const Snapshot* bank = nullptr;
  std::optional<Sentence> last{};  // of the document
};

struct Derived {
  Parse parse;
  std::optional<Sentence> revised;  // the last sentence, as the first reading leaves it
};

/// In one derivation, whose rules begin each sentence and join it to the one before.
Derived derive_whole(const Program& program, std::string_view text, Words words, const HearOptions& options,
                     const Setting& setting, Past past) {
  const Numbering numbering(program, past.bank);
  std::optional<Sentence>& last = past.last;
  Symbols symbols(&program.symbols);
  Lexicon lexicon(program, symbols);
  StoredSentence stored;
  if (last && !program.resumptions.empty()) stored = restore(std::move(*last), program, symbols);

  Motor motor(program, lexicon, symbols, words, options);
  Derived derived{{.refusal = motor.run({numbering.next_prn, numbering.counts, stored.nodes})}, {}};
  if (!derived.parse.ok()) return derived;
  for (const Branch& branch : motor.branches()) {
    options.cancel.throw_if_cancelled();
    derived.parse.reading_count = add_readings(derived.parse.reading_count, branch.readings);
    if (derived.parse.readings.size() == std::max<std::size_t>(options.max_readings, 1)) continue;
    const Transcript transcript(branch, stored, program, symbols);
    if (derived.parse.readings.empty()) derived.revised = transcript.revised();
    derived.parse.readings.push_back(transcript.sentences(text, words));
  }
  if (setting.annotate) std::ranges::for_each(derived.parse.readings.front(), setting.annotate);
  return derived;
}

/// Derives each sentence by itself, and gives it its place in the document.
class Continuation {
 public:
  Continuation(const Program& program, const HearOptions& options, const Setting& setting, Past past)
      : program_(program),
        setting_(setting),
        last_(std::move(past.last)),
        numbering_(program, past.bank),
        names_(program, past.bank),
        hearer_(program, options, [this](const std::string& name, bool) { return names_.has(name); }) {
    if (!program.reference) return;
    if (past.bank != nullptr) stored_.emplace(*past.bank, last_ ? last_->document_number : 0);
    discourse_.emplace(*program.reference, stored_ ? &*stored_ : nullptr).add_focus(setting.focus);
  }

  Derived derive(std::string_view text, Words words) {
    const std::vector<Words> sentences = program_.tokeniser.sentences(text, words);
    Parse& whole = derived_.parse;
    whole.reading_count = 1;
    std::vector<Sentence> earlier;
    for (const Words& sentence : sentences) {
      Parse parse = hearer_.hear(text, sentence, static_cast<std::size_t>(sentence.data() - words.data()));
      if (!parse.ok()) return {std::move(parse), {}};
      const double readings =
          static_cast<double>(whole.reading_count) * static_cast<double>(parse.reading_count);
      whole.reading_count = add_readings(static_cast<std::uint64_t>(std::min(readings, 1e18)), 0);
      if (&sentence != &sentences.back()) {
        append(earlier, std::move(parse.readings.front().front()), true);
        continue;
      }
      // The best reading comes last, as only it may move the discourse on.
      whole.readings.resize(parse.readings.size() - 1, earlier);
      whole.readings.insert(whole.readings.begin(), std::exchange(earlier, {}));
      for (std::size_t i = parse.readings.size(); i-- > 0;)
        append(whole.readings[i], std::move(parse.readings[i].front()), i == 0);
      numbering_.leave_note(whole.readings.front().back());
    }
    return std::move(derived_);
  }

 private:
  void append(std::vector<Sentence>& before, Sentence sentence, bool is_best) {
    numbering_.number(sentence);
    if (!before.empty()) chain(before.back(), sentence);
    if (std::optional<Sentence> stored = before.empty() ? last_ : std::nullopt) {
      if (chain(*stored, sentence) && is_best) derived_.revised = std::move(stored);
    }
    std::optional<Scene> scene = resolve(sentence, is_best);
    if (is_best && setting_.annotate) {
      setting_.annotate(sentence);
      if (scene && program_.reference) scene.emplace(*program_.reference, sentence);
    }
    if (is_best) numbering_.pass(sentence);
    if (is_best && scene && discourse_) {
      discourse_->add(*scene);
      names_.add(*scene);
    }
    before.push_back(std::move(sentence));
  }

  std::optional<Scene> resolve(Sentence& sentence, bool is_best) {
    if (!discourse_ || !Scene::can_show(sentence)) return std::nullopt;
    Scene scene(*program_.reference, sentence);
    if (scene.is_absolute()) {
      for (Proplet& proplet : sentence.proplets) proplet.mode = Mode::absolute;
    }
    reference::resolve(sentence, scene, *discourse_, is_best ? setting_.find_referent : nullptr);
    return scene;
  }

  const Program& program_;
  const Setting& setting_;
  std::optional<Sentence> last_;
  Numbering numbering_;
  MetNames names_;
  SentenceHearer hearer_;
  std::optional<StoredDocument> stored_;
  std::optional<reference::Discourse> discourse_;
  Derived derived_;
};

Derived derive(const Program& program, std::string_view input, const HearOptions& options,
               const Setting& setting, Past past) {
  const std::string text = text::nfc(input);
  const std::vector<Word> words = program.tokeniser.split(text);
  if (words.size() > max_input_words) {
    throw Error(
        ErrorKind::limit,
        fmt::format("one input is limited to {} words: give it line by line, or load it", max_input_words));
  }
  if (program.tokeniser.sentence_ends.empty() || words.empty())
    return derive_whole(program, text, words, options, setting, std::move(past));
  return Continuation(program, options, setting, std::move(past)).derive(text, words);
}

}  // namespace

Parse understand(const Snapshot* bank, const Grammar& grammar, std::string_view text,
                 const HearOptions& options, const Setting& setting) {
  Past past{.bank = bank};
  if (bank != nullptr)
    past.last =
        StoredDocument(*bank, StoredDocument::number_of(*bank, options.document)).sentence_before(max_prn);
  return derive(program_of(grammar), text, options, setting, std::move(past)).parse;
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options,
           const Setting& setting) {
  const Program& program = program_of(grammar);
  Transaction transaction = bank.begin();
  if (!options.document.empty()) transaction.continue_document(options.document);
  Derived derived;
  {
    const Snapshot snapshot = transaction.snapshot();
    derived = derive(program, text, options, setting, {&snapshot, transaction.last_sentence()});
  }
  if (!derived.parse.ok()) return std::move(derived.parse);

  declare_links(program, transaction);
  for (const Sentence& sentence : derived.parse.readings.front()) {
    options.cancel.throw_if_cancelled();
    transaction.append(sentence);
  }
  if (derived.revised) transaction.replace(std::move(*derived.revised));
  transaction.commit();
  return std::move(derived.parse);
}

std::vector<std::string> split_sentences(const Grammar& grammar, std::string_view text) {
  const Tokeniser& tokeniser = program_of(grammar).tokeniser;
  const std::string normal = text::nfc(text);
  const std::vector<Word> words = tokeniser.split(normal);
  std::vector<std::string> texts;
  for (const Words& sentence : tokeniser.sentences(normal, words)) texts.push_back(line_of(normal, sentence));
  return texts;
}

}  // namespace proplet::hearing

namespace proplet {

Parse parse(const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return hearing::understand(nullptr, grammar, text, options, {});
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return hearing::hear(bank, grammar, text, options, {});
}

}  // namespace proplet
