// parse(), hear() and understand().

#include <fmt/core.h>

#include <algorithm>

#include "lang/la/hear/motor.hpp"
#include "lang/la/hear/proplets.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/whole_text.hpp"
#include "lang/pipeline/continuation.hpp"
#include "lang/pipeline/sentences.hpp"
#include "lang/pipeline/trees.hpp"
#include "lang/pipeline/understanding.hpp"
#include "storage/base/text.hpp"
#include "storage/write/sentence_shape.hpp"

namespace proplet::hearing {
namespace {

using reference::StoredDocument;

// All of an input is in memory until it is stored.
constexpr std::size_t max_input_words = 500'000;

using grammar::Compiled;

const Compiled& compiled_of(const Grammar& grammar) { return Compiled::of(grammar, Grammar::Kind::hear); }

void refuse_long_input(std::size_t words) {
  if (words <= max_input_words) return;
  throw Error(
      ErrorKind::limit,
      fmt::format("one input is limited to {} words: give it line by line, or load it", max_input_words));
}

/// By its spaces, as an annotator has yet to find its words.
void refuse_long_input(std::string_view text) {
  const auto begins_word = [](unsigned char before, unsigned char c) { return before <= ' ' && c > ' '; };
  std::size_t words = 0;
  for (std::size_t at = 0; at < text.size(); ++at)
    words += begins_word(at == 0 ? ' ' : text[at - 1], text[at]) ? 1 : 0;
  refuse_long_input(words);
}

struct InputSentence {
  prose::TreeSentence input;
  std::vector<Word> words;
};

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
Derived derive_each(const Compiled& grammar, const std::vector<InputSentence>& sentences,
                    const HearOptions& options, const Setting& setting, const Past& past) {
  Numbering numbering(*grammar.hear, past.bank);
  Continuation document(*grammar.hear, setting, past.bank, past.last ? past.last->document_number : 0,
                        numbering);
  SentenceHearer hearer(grammar, options, [&](const std::string& name, bool is_common) {
    return document.has_met(name, is_common);
  });
  Derived derived;
  const auto append = [&](std::vector<Sentence>& before, Sentence sentence, bool is_best) {
    std::optional<Sentence> stored = before.empty() ? past.last : std::nullopt;
    Sentence* earlier = stored ? &*stored : before.empty() ? nullptr : &before.back();
    if (document.place(sentence, earlier, is_best) && stored && is_best) derived.revised = std::move(stored);
    before.push_back(std::move(sentence));
  };

  Parse& whole = derived.parse;
  whole.reading_count = 1;
  std::vector<Sentence> earlier;
  std::size_t words_before = 0;
  for (const InputSentence& sentence : sentences) {
    Parse parse = hearer.hear(sentence.input, sentence.words, words_before);
    words_before += sentence.words.size();
    if (!parse.ok()) return {std::move(parse), {}};
    const double readings =
        static_cast<double>(whole.reading_count) * static_cast<double>(parse.reading_count);
    whole.reading_count = add_readings(static_cast<std::uint64_t>(std::min(readings, 1e18)), 0);
    if (&sentence != &sentences.back()) {
      append(earlier, std::move(parse.readings.front().front()), true);
      continue;
    }
    whole.readings.resize(parse.readings.size() - 1, earlier);
    whole.readings.insert(whole.readings.begin(), std::exchange(earlier, {}));
    for (std::size_t i = parse.readings.size(); i-- > 0;)
      append(whole.readings[i], std::move(parse.readings[i].front()), i == 0);
    numbering.leave_note(whole.readings.front().back());
  }
  return derived;
}

Derived derive(const Grammar& grammar, std::string_view input, const HearOptions& options,
               const Setting& setting, Past past) {
  const Compiled& compiled = compiled_of(grammar);
  const Program& program = *compiled.hear;
  if (!compiled.conventions) {
    const std::string text = text::nfc(input);
    const std::vector<Word> words =
        options.tokenised ? program.tokeniser.split_at_spaces(text) : program.tokeniser.split(text);
    refuse_long_input(words.size());
    return derive_whole(program, text, words, options, setting, std::move(past));
  }
  refuse_long_input(input);
  std::vector<InputSentence> sentences;
  std::size_t all_words = 0;
  for (prose::TreeSentence& sentence : prose::find_sentences(
           grammar, input, options.tokenised ? prose::Layout::tokenised : prose::Layout::prose)) {
    std::vector<Word> words = words_to_hear(compiled, sentence, options.tokenised);
    refuse_long_input(all_words += words.size());
    if (!words.empty()) sentences.push_back({std::move(sentence), std::move(words)});
  }
  if (sentences.empty()) return derive_whole(program, "", {}, options, setting, std::move(past));
  return derive_each(compiled, sentences, options, setting, past);
}

}  // namespace

Parse understand(const Snapshot* bank, const Grammar& grammar, std::string_view text,
                 const HearOptions& options, const Setting& setting) {
  if (compiled_of(grammar).annotator) {
    refuse_long_input(text);
    return parse_trees(grammar, text, options);
  }
  Past past{.bank = bank};
  if (bank != nullptr)
    past.last =
        StoredDocument(*bank, StoredDocument::number_of(*bank, options.document)).sentence_before(max_prn);
  return derive(grammar, text, options, setting, std::move(past)).parse;
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options,
           const Setting& setting) {
  if (compiled_of(grammar).annotator) {
    refuse_long_input(text);
    return hear_trees(bank, grammar, text, options);
  }
  Transaction transaction = bank.begin();
  if (!options.document.empty()) transaction.continue_document(options.document);
  Derived derived;
  {
    const Snapshot snapshot = transaction.snapshot();
    derived = derive(grammar, text, options, setting, {&snapshot, transaction.last_sentence()});
  }
  if (!derived.parse.ok()) return std::move(derived.parse);

  declare_links(*compiled_of(grammar).hear, transaction);
  for (const Sentence& sentence : derived.parse.readings.front()) {
    options.cancel.throw_if_cancelled();
    transaction.append(sentence);
  }
  if (derived.revised) transaction.replace(std::move(*derived.revised));
  transaction.commit();
  return std::move(derived.parse);
}

std::vector<std::string> split_sentences(const Grammar& grammar, std::string_view text) {
  if (!compiled_of(grammar).conventions) return {std::string(text)};
  std::vector<std::string> texts;
  for (prose::TreeSentence& sentence : prose::find_sentences(grammar, text, prose::Layout::prose))
    texts.push_back(std::move(sentence.text));
  return texts;
}

}  // namespace proplet::hearing

namespace proplet {
namespace {

/// A bank would derive them, and so a caller may expect them.
Parse with_heads(Parse parse) {
  for (std::vector<Sentence>& reading : parse.readings) std::ranges::for_each(reading, storage::settle_heads);
  return parse;
}

}  // namespace

Parse parse(const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return with_heads(hearing::understand(nullptr, grammar, text, options, {}));
}

Parse hear(WordBank& bank, const Grammar& grammar, std::string_view text, const HearOptions& options) {
  return with_heads(hearing::hear(bank, grammar, text, options, {}));
}

}  // namespace proplet
