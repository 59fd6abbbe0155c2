// Compiles a hear grammar that names a model in place of rules.

#include <fmt/core.h>

#include "lang/la/learn/model/learned_hearer.hpp"
#include "lang/la/learn/model_source.hpp"
#include "lang/lag/compiled.hpp"
#include "lang/lexicon/prose/plain_annotator.hpp"
#include "lang/lexicon/words/vocabulary.hpp"

namespace proplet::grammar {
namespace {

/// Stands in for a model that the build has left out, so that its grammar can still be listed.
class AbsentModel final : public prose::Annotator {
  [[nodiscard]] bool is_present() const override { return false; }
  [[nodiscard]] bool ends_sentence(std::string_view /*paragraph*/, prose::Span /*sentence*/,
                                   bool guess) const override {
    return guess;
  }
  void annotate(std::span<prose::TreeSentence> /*sentences*/,
                const prose::AnnotateOptions& /*options*/) const override {
    throw Error(ErrorKind::not_found,
                fmt::format("this PropletDB was built without the model of {} (PROPLET_BUILT_IN_MODEL=OFF); "
                            "name a model's file as the grammar",
                            learning::built_in_model_name));
  }
};

void use_model(std::optional<learning::ModelFile> file, Compiled& grammar) {
  if (!file) {
    grammar.annotator = std::make_shared<AbsentModel>();
    return;
  }
  const auto hearer = std::make_shared<const learning::LearnedHearer>(*file);
  const std::vector<std::string_view> provenance = file->lines("provenance");
  grammar.provenance.assign(provenance.begin(), provenance.end());
  grammar.learned_rules = hearer->rule_count();
  grammar.annotator = hearer;
}

/// A file is looked for beside the one that has the line.
void use_model(const Declaration& model, Compiled& grammar) {
  const Token& name = expect_name(model, "none, or the name of a model's file");
  if (name.text == "none") {
    grammar.annotator = prose::make_plain_annotator(grammar.conventions);
  } else if (name.text == learning::built_in_model_name) {
    use_model(learning::built_in_model(), grammar);
  } else {
    const auto path =
        (std::filesystem::path(model.head.source->name).parent_path() / name.text).lexically_normal();
    if (std::error_code ignored; !is_regular_file(path, ignored))
      model.head.fail(name, fmt::format("there is no model '{}', built in or beside this file", name.text));
    use_model(learning::read_model(path), grammar);
  }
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
  use_model(*model, grammar);
}

}  // namespace proplet::grammar
