// CoNLL-U as other tools write it: their tags, relations, heads and columns.

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

/// Each word is `form/lemma/upos/xpos/head/deprel`.
std::string sentence_of(std::string_view words) {
  std::istringstream in{std::string(words)};
  std::string text;
  int id = 0;
  for (std::string word; in >> word;) {
    std::vector<std::string> cells;
    std::istringstream parts(word);
    for (std::string cell; std::getline(parts, cell, '/');) cells.push_back(cell);
    REQUIRE(cells.size() == 6);
    text += std::to_string(++id) + '\t' + cells[0] + '\t' + cells[1] + '\t' + cells[2] + '\t' + cells[3] +
            "\t_\t" + cells[4] + '\t' + cells[5] + "\t_\t_\n";
  }
  return text + '\n';
}

/// "The boat was painted by Nora in Oslo." must give the same arguments in every scheme.
void check_passive(const std::string& content, const std::string& modifier) {
  const ScratchCorpus corpus(content);
  CHECK(corpus.values("paint", "arg") == "Nora boat");
  CHECK(corpus.values("paint", "aux") == "be");
  CHECK(corpus.values("paint", "mdr") == modifier);
  CHECK(corpus.values("Nora", "case") == "by");
  CHECK(corpus.values("Nora", "fnc") == "paint");
  CHECK(corpus.values("boat", "det") == "the");
  CHECK(corpus.word("by").kind == "fw");
  CHECK(corpus.word("boat").subject);
  CHECK(corpus.exported() == content);
  CHECK(corpus.notices.empty());
  Dialogue dialogue(corpus.bank);
  CHECK(dialogue.ask("Who painted the boat?").values == std::vector<std::string>{"Nora"});
}

TEST_CASE("a passive has the same arguments in each scheme") {
  check_passive(sentence_of("The/the/DET/DT/2/det boat/boat/NOUN/NN/4/nsubjpass was/be/AUX/VBD/4/auxpass "
                            "painted/paint/VERB/VBN/0/ROOT by/by/ADP/IN/4/agent Nora/Nora/PROPN/NNP/5/pobj "
                            "in/in/ADP/IN/4/prep Oslo/Oslo/PROPN/NNP/7/pobj"),
                "in");
  check_passive(sentence_of("The/the/DET/_/2/det boat/boat/NOUN/_/3/subj@pass was/be/AUX/_/0/root "
                            "painted/paint/VERB/_/3/comp:aux@pass by/by/ADP/_/4/comp:obl@agent "
                            "Nora/Nora/PROPN/_/5/comp:obj in/in/ADP/_/4/udep Oslo/Oslo/PROPN/_/7/comp:obj"),
                "Oslo");
  check_passive(
      sentence_of("The/the/_/DT/2/NMOD boat/boat/_/NN/3/SBJ was/be/_/VBD/0/ROOT painted/paint/_/VBN/3/VC "
                  "by/by/_/IN/4/LGS Nora/Nora/_/NNP/5/PMOD in/in/_/IN/4/LOC Oslo/Oslo/_/NNP/7/PMOD"),
      "Oslo");
}

TEST_CASE("spaCy's dative is a recipient, with or without its preposition") {
  const ScratchCorpus corpus(
      sentence_of("Nora/Nora/PROPN/_/2/nsubj gave/give/VERB/_/0/ROOT it/it/PRON/_/2/dobj "
                  "to/to/ADP/_/2/dative Ivan/Ivan/PROPN/_/4/pobj") +
      sentence_of("Nora/Nora/PROPN/_/2/nsubj sent/send/VERB/_/0/ROOT Ivan/Ivan/PROPN/_/2/dative "
                  "it/it/PRON/_/2/dobj"));
  CHECK(corpus.values("give", "arg") == "Nora Ivan it");
  CHECK(corpus.values("send", "arg") == "Nora Ivan it");
  CHECK(corpus.word("Ivan").head == 4);
}

TEST_CASE("a chain of auxiliaries and a conjunction give way to their content words") {
  const ScratchCorpus german(
      sentence_of("Anna/Anna/PROPN/NE/4/sb und/und/CCONJ/KON/1/cd Ben/Ben/PROPN/NE/2/cj "
                  "haben/haben/AUX/VAFIN/0/ROOT das/der/DET/ART/6/nk Boot/Boot/NOUN/NN/7/oa "
                  "verkaufen/verkaufen/VERB/VVINF/8/oc wollen/wollen/AUX/VMINF/4/oc"));
  CHECK(german.values("verkaufen", "arg") == "Anna Boot");
  CHECK(german.values("verkaufen", "aux") == "haben wollen");
  CHECK(german.values("Anna", "nc") == "Ben");
  CHECK(german.values("Ben", "cc") == "und");
  CHECK(german.values("Boot", "det") == "der");
}

TEST_CASE("the base of a SUD label ends at its @") {
  const ScratchCorpus corpus(sentence_of("It/it/PRON/_/2/subj@pass broke/break/VERB/_/0/root"));
  CHECK(corpus.values("it", "base") == "subj");
  CHECK(corpus.values("break", "arg") == "# it");
}

TEST_CASE("kinds come from Penn tags, and unknown labels draw a notice") {
  for (const char* words :
       {"Nora/Nora/_/NNP/2/nsubj rows/row/_/VBZ/0/root", "Nora/Nora/NNP/_/2/nsubj rows/row/VBZ/_/0/root"}) {
    const ScratchCorpus penn(sentence_of(words));
    CHECK(penn.word("Nora").kind == "noun");
    CHECK(penn.word("row").kind == "verb");
    CHECK(penn.notices.empty());
  }
  const ScratchCorpus prague(sentence_of("Nora/Nora/N/NNFS1/2/Sb vesluje/veslovat/V/VB-S/0/Pred"));
  check_mentions(prague.notices, "tags such as N, V are of no known scheme");
  check_mentions(prague.notices, "relations such as Sb are of no known scheme");
  check_mentions(ScratchCorpus(sentence_of("Nora/Nora/_/_/_/_")).notices, "words have no tags");
}

TEST_CASE("placeholders for heads make no tree") {
  const std::string short_one = sentence_of("Go/go/VERB/_/0/_ on/on/ADV/_/1/_");
  for (const std::string& content :
       {sentence_of("a/a/NOUN/_/0/_ b/b/VERB/_/1/_ c/c/NOUN/_/2/_") + short_one,
        sentence_of("a/a/NOUN/_/0/_ b/b/VERB/_/0/_"), sentence_of("a/a/NOUN/_/1/_ b/b/VERB/_/2/_")}) {
    const ScratchCorpus corpus(content);
    for (const Sentence& sentence : corpus.sentences()) {
      for (const Proplet& word : sentence.proplets)
        CHECK((word.head == 0 && word.prn == sentence.number && word.values("next").empty()));
    }
    check_mentions(corpus.notices, "placeholders");
    CHECK(corpus.exported() == content);
  }
  CHECK(ScratchCorpus(short_one).word("on").head == 1);
}

TEST_CASE("a word without a head is unlinked, and a root may name itself") {
  const std::string content =
      sentence_of("Nora/Nora/PROPN/_/2/nsubj rows/row/VERB/_/2/ROOT !/!/PUNCT/_/_/_") +
      sentence_of("Go/go/VERB/_/0/root");
  const ScratchCorpus corpus(content);
  CHECK(corpus.values("row", "arg") == "Nora");
  CHECK(corpus.values("row", "next") == "go");
  CHECK(corpus.values("!", "prev").empty());
  CHECK(corpus.word("!").prn == 1);
  CHECK(corpus.exported() == content);
}

TEST_CASE("undeclared columns are told by their content, and come back") {
  const std::string propbank = tabbed(
      "1 Nora Nora PROPN _ _ 2 nsubj _ _ _ ARG0\n2 rows row VERB _ _ 0 root _ _ row.01 V\n\n"
      "1-2 Let's _ _ _ _ _ _ _ _\n1 Let let VERB _ _ 0 root _ _ let.01 V _\n2 's we PRON _ _ 1 obj _ _ _ "
      "ARG1 ARG0\n\n");
  const std::string corenlp = tabbed("1 Nora Nora NNP PERSON 2 nsubj\n2 rows row VBZ O 0 ROOT\n\n");
  const std::string gold = tabbed(
      "1 Nora Nora Nora NNP NNP _ _ 2 2 SBJ SBJ _ _ A0\n2 rows row row VBZ NNS _ _ 0 0 ROOT ROOT Y row.01 "
      "_\n\n");
  const std::string predicted =
      tabbed("1 Nora _ Nora _ NNP _ _ _ 2 _ SBJ _ _\n2 rows _ row _ VBZ _ _ _ 0 _ ROOT _ _\n\n");
  for (const std::string& content : {propbank, corenlp, gold, predicted}) {
    ScratchCorpus corpus;
    corpus.add(content, "output");
    CHECK(corpus.word("row").kind == "verb");
    CHECK(corpus.values("row", "arg") == "Nora");
    CHECK(corpus.exported() == content);
  }
  CHECK(ScratchCorpus(propbank).values("row", "col.11") == "row.01");
  CHECK(ScratchCorpus(corenlp).values("Nora", "col.NER") == "PERSON");
  check_mentions(load_error(tabbed("1 Nora Nora PROPN _ _ 2 nsubj _ _\n2 ro ws row VERB _ _ 0 root _ _\n")),
                 "a.conllu:2:");
}

TEST_CASE("a line break in a word or a text makes one bad sentence") {
  const std::string word = "1\tNora\tNora\tPROPN\tNNP\t_\t0\tROOT\t_\t_\n";
  for (const std::string& bad : {"# text = Nora\n\n" + word + "2\t\n\t\n\tSPACE\t_SP\t_\t1\tdep\t_\t_\n\n",
                                 "# text = Nora\nrows\n\non\n" + word + '\n'}) {
    ScratchCorpus corpus;
    corpus.options.skip_bad = true;
    const LoadSummary summary = corpus.add(bad + two_sentences);
    CHECK(summary.skipped_sentences == 1);
    CHECK(summary.sentences == 2);
  }
}

TEST_CASE("a sentence without a text is written with its tokens") {
  const ScratchCorpus corpus(
      tabbed("1 Parle parler VERB _ _ 0 root _ _\n2-3 du _ _ _ _ _ _ _ _\n2 de de ADP _ _ 4 case _ _\n3 le "
             "le DET _ _ 4 det _ _\n"
             "4 port port NOUN _ _ 1 obl _ SpaceAfter=No\n5 . . PUNCT _ _ 1 punct _ _\n\n"));
  CHECK(corpus.exported({.format = CorpusFormat::text}) == "Parle du port.\n");
  Result result = query(corpus.bank.snapshot(), "[core: le]");
  const Concordance line = concordance(corpus.bank.snapshot(), *result.next());
  CHECK(line.pieces.at(line.keyword).text == "du");
}

}  // namespace
}  // namespace proplet::testing
