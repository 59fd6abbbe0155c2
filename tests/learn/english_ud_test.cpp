#include <fmt/core.h>

#include <random>

#include "lang/la/learn/model/learned_hearer.hpp"
#include "lang/la/learn/model_source.hpp"
#include "tests/learn/toy_language.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

Grammar english_ud() { return Grammar::built_in("english-ud"); }

std::string exported(const WordBank& bank, CorpusFormat format) {
  std::ostringstream out;
  export_corpus(bank.snapshot(), out, {.format = format});
  return out.str();
}

/// Words in no order, marks and other scripts, in one sentence.
prose::TreeSentence jumble(std::size_t chunks, std::mt19937& random) {
  constexpr std::array pieces = {"the",   "dog", "ran",  "of",  "and",  "that",  "Anna's",
                                 "can't", ",",   "(",    "”",   "3.5%", "was",   "狗",
                                 "ΟΔΟΣ",  "İ",   "🙂", "a_b", "#",    "x=y|z", "http://a.example/b?c",
                                 "--",    "é",   "'s"};
  prose::TreeSentence sentence;
  for (std::size_t i = 0; i < chunks; ++i)
    sentence.text.append(i == 0 || random() % 8 == 0 ? "" : " ").append(pieces[random() % pieces.size()]);
  return sentence;
}

bool is_one_tree(const std::vector<prose::TreeWord>& words) {
  for (std::size_t word = 1; word <= words.size(); ++word) {
    std::size_t steps = 0;
    for (std::size_t at = word; at != 0; at = words.at(at - 1).head) {
      if (++steps > words.size()) return false;
    }
    if ((words[word - 1].head == 0) != (words[word - 1].deprel == "root")) return false;
  }
  return std::ranges::count(words, 0U, &prose::TreeWord::head) == 1;
}

std::string spelt(const prose::TreeSentence& sentence) {
  std::string text;
  for (const prose::TreeWord& word : sentence.words)
    text += fmt::format("{} {} {} {} {} {}\n", word.form, word.lemma, word.xpos, word.feats, word.head,
                        word.deprel);
  return text;
}

TEST_CASE("any text of any length gets one tree, alone or among others, on every instruction set") {
  std::mt19937 random(1);
  std::vector<prose::TreeSentence> sentences;
  for (const std::size_t chunks : {1, 2, 3, 5, 8, 20, 40, 55, 64, 65, 90, 129, 300, 1000}) {
    sentences.push_back(jumble(chunks, random));
    sentences.push_back(jumble(chunks, random));
  }
  std::vector<prose::TreeSentence> together = sentences;
  learning::LearnedHearer(*learning::built_in_model()).annotate(together, {});
  for (const prose::TreeSentence& sentence : together) {
    INFO(sentence.text);
    CHECK(is_one_tree(sentence.words));
    CHECK(std::ranges::none_of(sentence.words, [](const prose::TreeWord& word) {
      return word.form.empty() || word.lemma.empty() || word.upos.empty();
    }));
  }
  for (const learning::Kernels* kernels : learning::usable_kernels()) {
    const learning::LearnedHearer hearer(*learning::built_in_model(), *kernels);
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      hearer.annotate({&sentences[i], 1}, {});
      CHECK_MESSAGE(spelt(sentences[i]) == spelt(together[i]), kernels->name);
    }
  }
}

TEST_CASE("the built-in model is the file in the source, with its checksum, its size and its credit") {
  const std::filesystem::path file = source_path("lang/models/english-ud.hear");
  CHECK(file_size(file) <= 8'000'000);
  CHECK(Grammar::load(file.string()).check().provenance == english_ud().check().provenance);
  CHECK(english_ud().check().provenance.at(1).find("CC BY-SA 4.0") != std::string::npos);
}

TEST_CASE("the bank is the one that its CoNLL-U gives, on any number of threads") {
  std::mt19937 random(2);
  std::string text = read_file(source_path("examples/texts/mill.txt"));
  for (int i = 0; i < 400; ++i)
    text.append(jumble(1 + random() % 60, random).text).append(i % 3 == 0 ? ".\n\n" : ". ");
  const auto bank_with = [&](unsigned threads) {
    WordBank bank = WordBank::open(":memory:");
    CHECK(load_text(bank, text, "story.txt", {.grammar = english_ud(), .threads = threads})
              .unparsed_sentences == 0);
    return bank;
  };
  const WordBank heard = bank_with(1);
  WordBank loaded = WordBank::open(":memory:");
  load_text(loaded, exported(heard, CorpusFormat::conllu), "story.txt", {.format = CorpusFormat::conllu});
  const std::string proplets = exported(heard, CorpusFormat::proplets);
  CHECK((exported(loaded, CorpusFormat::proplets) == proplets));
  CHECK((exported(bank_with(3), CorpusFormat::proplets) == proplets));
}

TEST_CASE("words are cut as in the English Web Treebank, and get their lemmas") {
  const auto words_of = [](std::string_view text) {
    const Parse result = parse(english_ud(), text);
    std::string words;
    for (const Sentence& sentence : result.readings.front()) {
      for (const Proplet& word : sentence.proplets) {
        const std::string& form = word.values("sur").front().text;
        words.append(form).append(form == word.core ? " " : "/" + word.core + ' ');
      }
    }
    return words;
  };
  CHECK(words_of("Anna’s geese can't have flown.") ==
        "Anna ’s/'s geese/goose ca/can n't/not have flown/fly . ");
  CHECK(words_of("Its mayor pleaded guilty to 1,200 charges in 北京.") ==
        "Its/its mayor pleaded/plead guilty to 1,200/1200 charges/charge in 北京 . ");
  CHECK(words_of("Daniel studied Bmp4 in May.[4]") == "Daniel studied/study Bmp4 in May . [ 4 ] ");
  CHECK(words_of("Dr. Patel paid $3.50 (about 12%) at www.example.org/shop.") ==
        "Dr. Patel paid/pay $ 3.50 ( about 12 % ) at www.example.org/shop . ");
  CHECK(words_of("The mills thrived in 1890–1910—the well-known years.") ==
        "The/the mills/mill thrived/thrive in 1890 – 1910 —/- the well - known/know years/year . ");
}

TEST_CASE("marks without any space between them do not make a sentence too long") {
  std::string text;
  for (int i = 0; i < 60'000; ++i) text += "ab-";
  WordBank bank = WordBank::open(":memory:");
  CHECK(load_text(bank, text, "a.txt", {.grammar = english_ud()}).proplets == 5001);
}

TEST_CASE("a trace has one step for each word") {
  std::vector<std::string> rules;
  parse(english_ud(), "The dog ate a bone.", {.trace = [&](const DerivationStep& step) {
          CHECK(step.word == rules.size() + 1);
          rules.push_back(step.rule);
        }});
  CHECK(rules == std::vector<std::string>{"WAIT(det)", "WAIT(nsubj)", "ROOT", "WAIT(det)", "JOIN(obj)",
                                          "JOIN(punct)"});
}

// The floors lie just under the scores of the committed model.
TEST_CASE("the built-in model keeps its score on the sample") {
  const GrammarScores scores =
      test_grammar(english_ud(), bank_of(read_file(source_path("examples/sample.conllu"))));
  CHECK(scores.words == 100);
  CHECK(scores.lemmas > 98);
  CHECK(scores.las > 95);
}

TEST_CASE("the built-in model keeps its score on the development part of EWT") {
  const auto corpora = shared_path("corpora/ewt-parts");
  if (!corpora) return;
  std::istringstream ids(read_file(*corpora / "dev-documents.txt"));
  std::string documents;
  for (std::string id; ids >> id;) documents += fmt::format("{}\"{}\"", documents.empty() ? "" : "|", id);
  WordBank bank = WordBank::open(":memory:");
  load(bank, corpora->parent_path() / "ewt");
  GrammarTestOptions options{.query = fmt::format("[wrn: 1, doc: {}]", documents)};
  const GrammarScores running = test_grammar(english_ud(), bank.snapshot(), options);
  CHECK(running.gold_words == 25'147);
  CHECK(running.words > 99.2);
  CHECK(running.upos > 95.5);
  CHECK(running.lemmas > 96.8);
  CHECK(running.las > 85.3);
  options.tokenised = true;
  CHECK(test_grammar(english_ud(), bank.snapshot(), options).las > 87.3);
}

}  // namespace
}  // namespace proplet::testing
