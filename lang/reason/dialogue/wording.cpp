#include "lang/reason/dialogue/wording.hpp"
#include "lang/meaning/sentence/placing.hpp"

#include <algorithm>
#include <proplet/speak.hpp>

#include "lang/reason/dialogue/phrases.hpp"

namespace proplet::dialogue {

using namespace inference;

namespace {

// The values have them all.
constexpr std::size_t max_spoken_phrases = 20;
constexpr std::size_t answers_in_scratch_bank = 1'000;

std::string text_of_sentence(const Sentence& sentence) {
  std::string text(sentence.meta_value("text"));
  if (!text.empty()) return text;
  for (const Proplet& proplet : sentence.proplets) text += (text.empty() ? "" : " ") + to_string(proplet);
  return text;
}

void put_evidence(const Evidence& evidence, Workspace& workspace, Reply& reply) {
  for (const Prn prn : evidence.sentences) {
    if (const Frames* tree = workspace.sentence(prn))
      reply.support.push_back(text_of_sentence(tree->sentence()));
  }
  reply.inferences.assign(evidence.rules.begin(), evidence.rules.end());
}

}  // namespace

void Wording::put(const Answer& answer, Reasoner& reasoner, Workspace& workspace, const Star& star,
                  Reply& reply) {
  const Phrasebook& book = workspace.book;
  put_evidence(answer.evidence, workspace, reply);
  Phrases phrases(reasoner, workspace, star);
  switch (answer.kind) {
    case Answer::Kind::yes:
      std::tie(reply.answer, reply.values) = std::pair(book.yes, std::vector<std::string>{"yes"});
      return;
    case Answer::Kind::no:
      std::tie(reply.answer, reply.values) = std::pair(book.no, std::vector<std::string>{"no"});
      return;
    case Answer::Kind::maybe:
      std::tie(reply.answer, reply.values) = std::pair(book.maybe, std::vector<std::string>{"maybe"});
      return;
    case Answer::Kind::unknown:
      reply.answer = book.unknown;
      return;
    case Answer::Kind::count:
      reply.values = {std::to_string(answer.count)};
      phrases.add_word(answer.count < book.numbers.size() ? book.numbers[answer.count]
                                                          : reply.values.front());
      reply.answer = speak(std::move(phrases).join(book.and_word, ""));
      return;
    case Answer::Kind::phrases:
      break;
  }

  const Term& first = *answer.phrases.front().term;
  const bool is_route = first.kind == Term::Kind::list;
  for (const Term* step : first.items) {
    reply.values.push_back(step->core);
    phrases.add_word(step->core);
  }
  for (const Answer::Phrase& phrase : is_route ? std::vector<Answer::Phrase>() : answer.phrases) {
    const std::string value = phrases.value(*phrase.term);
    if (std::ranges::find(reply.values, value) == reply.values.end()) reply.values.push_back(value);
    if (phrases.size() < max_spoken_phrases) phrases.add(phrase);
  }
  const bool is_sure = answer.certainty == Certainty::certain;
  const bool is_likely = answer.certainty == Certainty::likely;
  if (!is_sure && !is_likely) reply.values = {"maybe"};
  const std::string& conjunction = is_route  ? book.then_word
                                   : is_sure ? book.and_word
                                             : book.disjunction.first();
  reply.answer = speak(std::move(phrases).join(conjunction, is_sure     ? ""
                                                            : is_likely ? book.probably
                                                                        : book.perhaps));
}

std::string Wording::speak(Sentence sentence) {
  if (spoken_++ % answers_in_scratch_bank == 0) scratch_ = WordBank::open(":memory:");
  WordBank& bank = scratch_.value();
  Transaction transaction = bank.begin();
  std::string words;
  for (Proplet& proplet : sentence.proplets) {
    proplet.prn = 1;
    words += (words.empty() ? "" : " ") + proplet.core;
  }
  const Prn prn = meaning::append_alone(transaction, std::move(sentence));
  transaction.commit();
  const Snapshot snapshot = bank.snapshot();
  const Utterance utterance = Speaker(snapshot, grammar_).say(snapshot.sentence(prn).value());
  // Proplets that were inserted by hand may be beyond the grammar, and the answer is still wanted.
  return utterance.ok() ? utterance.text : words;
}

}  // namespace proplet::dialogue
