// Compiles a hear grammar that names a model in place of rules.

#include <fmt/core.h>

#include "lang/grammar/compiled.hpp"
#include "lang/text/plain_annotator.hpp"
#include "lang/words/vocabulary.hpp"

namespace proplet::grammar {
namespace {

std::shared_ptr<const prose::Annotator> annotator_named(const Declaration& model, const Compiled& grammar) {
  const Token& name = expect_name(model, "the name of a model, such as none");
  if (name.text == "none") return prose::make_plain_annotator(grammar.conventions);
  model.head.fail(name, fmt::format("there is no model '{}'", name.text));
}

void refuse_rules(const Definition& definition) {
  constexpr std::string_view message = "a grammar with a model has no rules and no states";
  if (!definition.rules.empty()) definition.rules.front().declaration.head.fail(message);
  if (!definition.starts.empty()) definition.starts.front().line.fail(message);
  if (!definition.finals.empty()) definition.finals.front().line.fail(message);
  for (const std::optional<Line>& line : {definition.speaker, definition.dialogue}) {
    if (line) line->fail("a grammar with a model gives a treebank's sentences, which cannot be spoken");
  }
}

}  // namespace

void compile_model(Compiled& grammar) {
  const Definition& definition = grammar.definition;
  refuse_rules(definition);
  const Declaration* model = nullptr;
  bool has_vocabulary = false;
  for (const Declaration& declaration : definition.others) {
    const Line& line = declaration.head;
    if (line.keyword() == "model") {
      if (std::exchange(model, &declaration) != nullptr) line.fail("a grammar has only one model");
    } else if (words::Vocabulary::declares(line.keyword())) {
      has_vocabulary = true;
    } else if (!prose::Conventions::declares(line.keyword())) {
      line.fail(line.tokens[0], fmt::format("a grammar with a model has no declaration {}", line.keyword()));
    }
  }
  auto conventions = std::make_shared<prose::Conventions>(definition);
  if (conventions->sentence_ends.empty()) {
    definition.heading.fail(
        "a grammar with a model needs a sentence-end line, or a line such as: include text/any-language");
  }
  if (has_vocabulary) {
    conventions->knows = [vocabulary = std::make_shared<const words::Vocabulary>(definition)](
                             const std::string& word) { return vocabulary->knows(word); };
  }
  grammar.conventions = std::move(conventions);
  grammar.annotator = annotator_named(*model, grammar);
}

}  // namespace proplet::grammar
