#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

std::string found(const std::string& cql) {
  static const WordBank bank = [] {
    WordBank loaded = WordBank::open(":memory:");
    load(loaded, source_path("examples/sample.conllu"));
    return loaded;
  }();
  std::string rows;
  for (const Row& row : query(bank.snapshot(), cql, {.language = QueryLanguage::cql})) {
    for (const std::string& cell : row.cells) rows += cell + (&cell == &row.cells.back() ? "|" : ",");
  }
  return rows;
}

TEST_CASE("CQL has the attributes, values and conditions of CQP") {
  CHECK(found(R"([pos="ADJ"] [lemma="dog"])") == "big dog|small dog|");
  CHECK(found(R"([tag="NNS" & word="p.*"])") == "pears|plums|");
  CHECK(found(R"("The" "dog";)") == "The dog|");
  CHECK(found(R"('the'%c "dog" count)") == "4|");
  CHECK(found(R"([lemma="plum|pear"] within s)") == "pears|plums|");
  CHECK(found(R"([word="\."] count)") == found(R"([word=="."] count)"));
  CHECK(found(R"([word="."%l] count)") == "14|");
  CHECK(found(R"([pos="ADJ" & !(lemma="big" | lemma="s.*") & rel!="amod|conj"])") == "happy|good|");
  CHECK(found(R"([(lemma="cake" | word="cake") & deprel="obj"])") == "cake|");
  CHECK(found(R"("old" "man" | "fresh" "bread")") == "old man|fresh bread|");
  CHECK(found(R"(<s> [pos="VERB"] | [word="!"] </s>)") == "Try|!|");
}

TEST_CASE("CQL takes the shortest span from each word, and none inside another") {
  CHECK(found(R"([pos="ADJ"]{1,2} [lemma="apple"])") == "big red apples|");
  CHECK(found(R"("ate" [pos="ADJ"]+)") == "ate big|");
  CHECK(found(R"("big" []* "dog")") == "big dog|");
  CHECK(found(R"("chased" []{,2} "dog")") == "chased the small dog|");
}

TEST_CASE("a result clause may follow CQL, and use its labels") {
  CHECK(found(R"(a:[pos="ADJ"] [lemma="dog|cake"] count by $a)") == "small,2|big,1|");
  CHECK(found(R"(1:[] "and" 2:[] where $1.upos = "PROPN" select $match, $2.form)") == "Julia and John,John|");
}

TEST_CASE("CQL knows the columns of a vertical file, and tells pos from tag") {
  ScratchCorpus corpus;
  corpus.add("<s>\nDogs\tNNS\tdog-n\n\"\tP\t\"-x\n</s>\n", "a.vrt");
  const auto run = [&](const char* cql) {
    auto rows = query(corpus.bank.snapshot(), cql, {.language = QueryLanguage::cql});
    std::string all;
    for (const std::string& warning : rows.warnings()) all += warning;
    for (const Row& row : rows) all += row.cells[0];
    return all;
  };
  CHECK(run(R"([lempos="dog-n"] """")") == "Dogs \"");
  check_mentions(run(R"([pos="NN.*"])"), "did you mean tag?");
}

TEST_CASE("what CQL lacks here is refused, with its place") {
  const auto fault = [](const char* cql) { return message_of([&] { found(cql); }); };
  check_mentions(fault(R"([pos=ADJ])"), "column 6: expected a value in quotes");
  check_mentions(fault(R"([pos="ADJ")"), "expected &, | or ]");
  check_mentions(fault(R"("dog)"), "this quote is not closed");
  check_mentions(fault(R"("dog"%d)"), "the flags are %c");
  check_mentions(fault(R"("dog" within <doc genre="a"/>)"), "doc.genre");
  check_mentions(fault(R"(a:[] b:[] :: a.word = b.word)"), "not supported");
  check_mentions(fault(R"([word="("])"), "no RE2 regular expression");
  check_mentions(fault(R"(1:[] 2:[] & 1.tag = 2.tag)"), "where $a.lemma");
  check_mentions(fault(R"((meet "a" "b" -1 1))"), "with a gap");
  check_mentions(fault(R"("a" @[])"), "a label");
  check_mentions(fault(R"("a" cut 2)"), "write limit");
  check_mentions(fault("dog"), "expected a word");
}

}  // namespace
}  // namespace proplet::testing
