#include <fmt/format.h>

#include <algorithm>

#include "lang/la/speak/faithfulness.hpp"
#include "lang/la/speak/motor.hpp"
#include "lang/la/speak/word_forms.hpp"
#include "lang/meaning/sentence/lift.hpp"
#include "lang/meaning/sentence/placing.hpp"
#include "lang/meaning/sentence/values.hpp"

namespace proplet {
namespace {

using grammar::Compiled;

Grammar speak_grammar_of(const Grammar& grammar) {
  const Compiled& compiled = Compiled::of(grammar);
  const std::optional<grammar::Line>& speaker = compiled.definition.speaker;
  if (compiled.annotator) {
    throw Error(ErrorKind::input,
                grammar.name() + " gives a treebank's sentences, and cannot speak them: english can");
  }
  if (!speaker && grammar.kind() == Grammar::Kind::hear) {
    throw Error(ErrorKind::input, grammar.name() +
                                      " is a hear grammar, and a speak grammar is needed here: name one, or "
                                      "give this one a line such as `speak speak2`");
  }
  return speaker ? compiled.named_in(*speaker, Grammar::Kind::speak) : grammar;
}

const speaking::Program& program_of(const Grammar& grammar) {
  return *Compiled::of(grammar, Grammar::Kind::speak).speak;
}

Grammar think_grammar_of(const Grammar& grammar, const SpeakOptions& options) {
  const std::optional<Grammar>& own = program_of(grammar).think;
  return options.think ? *options.think : own.value();
}

const meaning::Lift* lift_of(const Grammar& given, const Grammar& speak) {
  const meaning::Lift* lift = meaning::Lift::named_by(Compiled::of(given));
  return lift != nullptr ? lift : meaning::Lift::named_by(Compiled::of(speak));
}

Utterance utterance_of(speaking::Speech speech, const Sentence& stored, const speaking::Program& program) {
  if (speech.fault.empty())
    return {.text = speaking::write_out(speech.words, program.orthography), .steps = std::move(speech.steps)};
  constexpr std::size_t most_shown = 8;
  const std::vector<std::string>& words = speech.words;
  const std::string last_words =
      fmt::format(" after \"{}{}\"", words.size() > most_shown ? "... " : "",
                  fmt::join(std::span(words).last(std::min(words.size(), most_shown)), " "));
  return {.fault = fmt::format("cannot say sentence {} (proposition {}){}: {}", stored.number,
                               stored.proplets.empty() ? 0 : stored.proplets.front().prn,
                               words.empty() ? "" : last_words, speech.fault),
          .steps = std::move(speech.steps)};
}

}  // namespace

Speaker::Speaker(const Snapshot& snapshot, const Grammar& grammar, SpeakOptions options)
    : snapshot_(snapshot),
      given_(grammar),
      grammar_(speak_grammar_of(grammar)),
      options_(std::move(options)),
      navigation_(snapshot, think_grammar_of(grammar_, options_),
                  {.parameters = options_.parameters, .cancel = options_.cancel}) {}

Utterance Speaker::say(const Sentence& sentence) { return std::move(say_each({&sentence, 1}).front()); }

// LA-think navigates a bank, so the sentences of a treebank are lifted into a scratch one.
std::vector<Utterance> Speaker::say_each(std::span<const Sentence> sentences) {
  const speaking::Program& program = program_of(grammar_);
  const words::Vocabulary* heard_with = Compiled::of(given_).vocabulary.get();
  std::vector<Prn> lifted(sentences.size());
  std::optional<Snapshot> scratch;
  std::optional<Navigation> through_scratch;
  const bool has_tree = std::ranges::any_of(sentences, &Sentence::treebank);
  if (const meaning::Lift* lift = has_tree ? lift_of(given_, grammar_) : nullptr) {
    WordBank bank = WordBank::open(":memory:");
    Transaction transaction = bank.begin();
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      if (sentences[i].treebank)
        lifted[i] = meaning::append_alone(
            transaction, meaning::lift(*lift, sentences[i], meaning::Numbers::from_one, options_.cancel));
    }
    transaction.commit();
    through_scratch.emplace(scratch.emplace(bank.snapshot()), think_grammar_of(grammar_, options_),
                            QueryOptions{.parameters = options_.parameters, .cancel = options_.cancel});
  }

  std::vector<Utterance> utterances;
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    options_.cancel.throw_if_cancelled();
    const Sentence& stored = sentences[i];
    const std::optional<Sentence> shaped =
        scratch && lifted[i] != 0 ? scratch->sentence(lifted[i]) : std::nullopt;
    speaking::Speech speech = speaking::say_sentence(
        program, heard_with, shaped && through_scratch ? *through_scratch : navigation_,
        shaped ? *shaped : stored, options_);
    if (speech.fault.empty() && shaped) {
      speech.fault = speaking::find_unfaithfulness(stored, speech.words, *program.vocabulary);
    } else if (speech.fault.empty() && !stored.meta_value(meaning::heard_by_key).empty()) {
      speech.fault = speaking::find_unfaithfulness(
          stored, speaking::write_out(speech.words, program.orthography), *program.vocabulary);
    }
    utterances.push_back(utterance_of(std::move(speech), stored, program));
  }
  return utterances;
}

}  // namespace proplet
