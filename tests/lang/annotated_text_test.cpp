// Grammars that give a treebank's columns, and the CoNLL-U of text that any grammar has heard.

#include <random>

#include "lang/lag/compiled.hpp"
#include "lang/pipeline/annotated_conllu.hpp"
#include "storage/write/spelling_out.hpp"
#include "tests/lang/text_support.hpp"

namespace proplet::testing {
namespace {

/// Each proplet of each sentence, with the sentence's text.
std::string spelt(const std::vector<Sentence>& sentences) {
  std::string all;
  for (const Sentence& sentence : sentences) {
    all.append(sentence.meta_value("text")) += '\n';
    for (const Proplet& proplet : sentence.proplets)
      all += to_string(proplet) + std::to_string(proplet.head) + '\n';
  }
  return all;
}

/// Takes the words of another annotator, and hangs them on the first.
class FlatTrees final : public prose::Annotator {
 public:
  explicit FlatTrees(std::shared_ptr<const prose::Annotator> words) : words_(std::move(words)) {}

  [[nodiscard]] bool ends_sentence(std::string_view /*paragraph*/, prose::Span /*sentence*/,
                                   bool guess) const override {
    return guess;
  }

  void annotate(std::span<prose::TreeSentence> sentences,
                const prose::AnnotateOptions& options) const override {
    words_->annotate(sentences, options);
    constexpr std::array<std::string_view, 5> relations = {"nsubj", "det", "ccomp", "conj", "punct"};
    for (prose::TreeSentence& sentence : sentences) {
      for (std::size_t i = 0; i < sentence.words.size(); ++i) {
        prose::TreeWord& word = sentence.words[i];
        word = {word.form,       word.form,
                "NOUN",          "NN",
                "Number=Sing",   i == 0 ? "root" : relations.at(i % relations.size()),
                i == 0 ? 0U : 1U};
      }
    }
  }

 private:
  std::shared_ptr<const prose::Annotator> words_;
};

/// The built-in ones that annotate, and one with trees that no training can change.
std::vector<Grammar> grammars_to_try() {
  std::vector<Grammar> grammars = {Grammar::from_text("grammar hear\ninclude words\n", "flat")};
  auto& flat = const_cast<grammar::Compiled&>(grammar::Compiled::of(grammars.front()));
  flat.annotator = std::make_shared<FlatTrees>(flat.annotator);
  for (const std::string& name : annotating_grammars) grammars.push_back(Grammar::load(name));
  return grammars;
}

std::string random_text(std::size_t sentences, std::mt19937& random) {
  const std::vector<std::string> stock = {"The dog didn't bark. ", "Mr. Lee sold the mill.[4] ",
                                          "\"Is it late?\" Ann asked. ", "The gar-\ndener slept. ",
                                          "Old mills\n\n"};
  std::string text;
  while (sentences-- > 0) text += stock[random() % stock.size()];
  return text;
}

TEST_CASE("a loaded text gives the bank that its CoNLL-U gives, on any number of threads") {
  std::mt19937 random(17);
  const TemporaryFolder folder;
  write_file(folder / "a big.txt", random_text(4000, random));
  write_file(folder / "b.txt", repeated("One endless paragraph goes on. ", 2500));
  for (int i = 100; i < 400; ++i)
    write_file(folder / ("c" + std::to_string(i) + ".txt"), random_text(5, random));
  for (const Grammar& grammar : grammars_to_try()) {
    INFO(grammar.name());
    std::vector<std::string> exports;
    for (const unsigned threads : {1U, 4U}) {
      ScratchCorpus corpus;
      corpus.options.grammar = grammar;
      corpus.options.threads = threads;
      CHECK(load(corpus.bank, folder.path(), corpus.options).documents == 302);
      exports.push_back(corpus.exported());
      const ScratchCorpus again(exports.back());
      CHECK((spelt(again.sentences()) == spelt(corpus.sentences())));
      CHECK((again.exported() == exports.back()));
      CHECK(first_column(corpus.bank, "$w[wrn: 1, sent_id: \"b.txt-2500\"] select $w.file") == "b.txt|");
    }
    CHECK((exports[0] == exports[1]));
    CHECK(exports[0].starts_with("# newdoc id = a big.txt\n# newpar\n# sent_id = a_big.txt-1\n# text = "));
  }
}

TEST_CASE("parse, hear and load give the same proplets, and hear counts its sentences on") {
  for (const Grammar& grammar : grammars_to_try()) {
    INFO(grammar.name());
    const std::string first = "The dog saw the dog. It didn't bark.";
    ScratchCorpus loaded;
    loaded.options.grammar = grammar;
    loaded.add(first + " Ann left.", "a.txt");
    CHECK(spelt(parse(grammar, first + " Ann left.").readings.at(0)) == spelt(loaded.sentences()));
    ScratchCorpus heard;
    hear(heard.bank, grammar, first, {.document = "d"});
    hear(heard.bank, grammar, "Ann left.", {.document = "d"});
    CHECK(spelt(heard.sentences()) == spelt(loaded.sentences()));
    CHECK(conllu_column(heard.exported(), 9) == conllu_column(loaded.exported(), 9));
    CHECK(first_column(heard.bank, "$w[wrn: 1] select $w.sent_id") == "d-1|d-2|d-3|");
    CHECK_FALSE(hear(heard.bank, grammar, " \n").ok());
    check_mentions(message_of([&] { Dialogue(heard.bank, {.grammar = grammar}); }), "cannot hold a dialogue");
    check_mentions(message_of([&] { Speaker(heard.bank.snapshot(), grammar); }), "cannot speak");
  }
}

TEST_CASE("a tree is spelt with its multiword tokens and its spacing") {
  const prose::TreeSentence sentence{.text = "I can't.",
                                     .tokens = {{{0, 1}}, {{2, 7}, 2}, {{7, 8}}},
                                     .words = {{"I", "I", "PRON", "PRP", "Case=Nom", "nsubj", 2},
                                               {"ca", "can", "AUX", "", "", "root", 0},
                                               {"n't", "not", "PART", "", "", "advmod", 2},
                                               {".", ".", "PUNCT", "", "", "punct", 2}}};
  std::string conllu;
  corpus::conllu::spell_tree(sentence, {.sent_id = "1"}, conllu);
  CHECK(conllu == tabbed("# sent_id = 1\n# text = I can't.\n1 I I PRON PRP Case=Nom 2 nsubj _ _\n"
                         "2-3 can't _ _ _ _ _ _ _ SpaceAfter=No\n2 ca can AUX _ _ 0 root _ _\n"
                         "3 n't not PART _ _ 2 advmod _ _\n4 . . PUNCT _ _ 2 punct _ _\n\n"));
  const std::vector<Sentence> sentences = storage::spell_out(corpus::conllu::map_trees(conllu), 1);
  CHECK(spelt(sentences) == spelt(ScratchCorpus(conllu).sentences()));
  CHECK(to_conllu(sentences) == conllu);
}

TEST_CASE("a damaged sentence is skipped, and a load can be cancelled") {
  for (const std::string& grammar : text_grammars) {
    INFO(grammar);
    ScratchCorpus corpus;
    corpus.options.grammar = Grammar::load(grammar);
    corpus.options.skip_bad = true;
    CHECK(corpus.add("```\nZoé \xFF\n```\nA \xFF dog slept.\n\nRenée sang.\n", "a.md").skipped_sentences ==
          1);
    CHECK(texts_of(corpus) == "Renée sang.|");
    check_mentions(corpus.notices, "a.md:4");
    corpus.options.progress = [&](const LoadProgress& progress) {
      if (progress.proplets > 0) corpus.options.cancel.cancel();
    };
    message_of([&] { corpus.add(repeated("The dog slept. ", 20'000), "b.txt"); }, ErrorKind::cancelled);
    CHECK(corpus.bank.stats().sentences == 1);
  }
}

TEST_CASE("files of one name give sentences with different ids") {
  const TemporaryFolder folder;
  write_file(folder / "1999/01.txt", "It rained. It snowed.");
  write_file(folder / "2000/01.txt", "It froze.");
  ScratchCorpus corpus;
  corpus.options.grammar = Grammar::load("words");
  load(corpus.bank, folder.path(), corpus.options);
  CHECK(first_column(corpus.bank, "$x[wrn: 1] select $x.sent_id") == "01.txt-1|01.txt-2|01.txt-3|");
}

TEST_CASE("an export spells the words that english has absorbed") {
  ScratchCorpus corpus;
  corpus.add("Ann’s dog has slept in the barn, too.[4]", "a.txt");
  const std::string conllu = corpus.exported();
  CHECK(conllu_column(conllu, 1) == "Ann ’s dog has slept in the barn , too . [ 4 ] ");
  CHECK(conllu_column(conllu, 6) == "3 1 5 5 0 8 8 5 10 5 5 5 5 5 ");
  CHECK(conllu_column(conllu, 7) ==
        "nmod case nsubj aux root case det obl punct advmod punct punct dep punct ");
  check_mentions(conllu, "sem=def,sg|");
}

TEST_CASE("the words of an export spell its text, and make one tree") {
  for (const char* text :
       {"I'm gonna go if possible, but i dont know.", "Tom cannot come at 10 a.m. (he is ill).",
        "The dog saw the dog near the dog.", "These dog barked.[1]", "“Go!” she said… — 😀"}) {
    INFO(text);
    ScratchCorpus corpus;
    corpus.options.by_line = true;
    corpus.add(text, "a.txt");
    const Sentence again = ScratchCorpus(corpus.exported()).sentences().at(0);
    std::string words;
    for (const Proplet& word : again.proplets)
      words += word.values("sur").at(0).text + (word.values("misc.SpaceAfter").empty() ? " " : "");
    CHECK(words == std::string(text) + ' ');
    const bool is_parsed = corpus.sentences().at(0).proplets.at(0).kind != "word";
    if (is_parsed) CHECK(std::ranges::count(again.proplets, 0U, &Proplet::head) == 1);
  }
}

}  // namespace
}  // namespace proplet::testing
