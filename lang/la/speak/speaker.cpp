#include <proplet/proplet.hpp>

#include "lang/corpus/selection/matching.hpp"
#include "lang/la/speak/motor.hpp"

namespace proplet {
namespace {

using grammar::Compiled;

Grammar speak_grammar_of(const Grammar& grammar) {
  const Compiled& compiled = Compiled::of(grammar);
  const std::optional<grammar::Line>& speaker = compiled.definition.speaker;
  if (compiled.annotator) {
    throw Error(ErrorKind::input, grammar.name() + " gives a treebank's sentences, and cannot speak them");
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

}  // namespace

Speaker::Speaker(const Snapshot& snapshot, const Grammar& grammar, SpeakOptions options)
    : snapshot_(snapshot),
      given_(grammar),
      grammar_(speak_grammar_of(grammar)),
      options_(std::move(options)),
      navigation_(snapshot, think_grammar_of(grammar_, options_),
                  {.parameters = options_.parameters, .cancel = options_.cancel}) {}

Utterance Speaker::say(const Sentence& sentence) {
  options_.cancel.throw_if_cancelled();
  return speaking::say_sentence(program_of(grammar_), Compiled::of(given_).vocabulary.get(), navigation_,
                                sentence, options_);
}

void Speaker::say_all(std::string_view query, const std::function<void(const Utterance&)>& listen) {
  const corpus::Selection selection{
      query, {.parameters = options_.parameters, .cancel = options_.cancel}, "speak", options_.notice};
  corpus::for_each_selected_sentence(
      snapshot_, corpus::select_sentences(snapshot_, selection),
      [&](const Sentence& sentence, double /*share*/) { listen(say(sentence)); });
}

}  // namespace proplet
