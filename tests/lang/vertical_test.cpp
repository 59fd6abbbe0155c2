#include "tests/lang/corpus_support.hpp"
#include "tests/lang/text_support.hpp"

namespace proplet::testing {
namespace {

const std::string of_cwb =
    "<text id=\"t1\" genre='news &amp; views'>\n<p>\n<u who=\"Ann\">\n<s id=\"s1\" n=1>\n"
    "Dogs\tNNS\tdog\n<ne>\nbark\tVBP\tbark\n</ne>\n<g/>\n.\tSENT\t.\n</s>\n</u>\n"
    "<s>\n&lt;\tSYM\t&lt;\n<\tSYM\t<\nAT&T\tNP\tAT&#38;T\n</s>\n</p>\n</text>\n"
    "<text>\n<s>\nYes\tUH\tyes\n</s>\n</text>\n";

TEST_CASE("a vertical file gives documents, sentences and their attributes") {
  ScratchCorpus corpus;
  const LoadSummary summary = corpus.add(of_cwb, "corpus");
  CHECK(summary.documents == 2);
  CHECK(summary.sentences == 3);
  check_mentions(corpus.notices,
                 "corpus:5: the file does not name its columns, so they are taken for word,pos,lemma");
  check_mentions(corpus.notices, "corpus:6: tags within a sentence are left out");
  CHECK(first_column(corpus.bank, "[core: $l, doc.genre: \"news & views\"]") == "dog|bark|.|<|<|AT&T|");
  CHECK(first_column(corpus.bank, "$s<[upos: NNS] [] []> where $s.meta.u_who = \"Ann\"") == "Dogs bark.|");
  CHECK(first_column(corpus.bank, "[sent_id: s1, meta.n: 1, wrn: 1, doc: $d]") == "t1|");
  CHECK(first_column(corpus.bank, "[core: yes, doc: $d]") == "corpus-1|");
}

TEST_CASE("the columns of a vertical file are named by it, or by the caller") {
  const std::string words = "<s>\nDogs\tdog-n\tNNS\t|a|b|\n</s>\n";
  ScratchCorpus declared;
  declared.add("<!-- #vrt positional-attributes: word lempos tag sense/ -->\n" + words, "a.vrt");
  ScratchCorpus named;
  named.options.columns = {"word", "lempos", "tag", "sense"};
  named.add(words, "a.vrt");
  for (const ScratchCorpus* corpus : {&declared, &named}) {
    CHECK(corpus->values("dog", "xpos") == "NNS");
    CHECK(corpus->values("dog", "misc.lempos") == "dog-n");
    CHECK(corpus->values("dog", "misc.sense") == "a,b");
  }
  named.options.columns = {"lemma", "tag"};
  check_mentions(message_of([&] { named.add(words, "b.vrt"); }), "one of the columns must be named word");
}

TEST_CASE("stray and no-break spaces in a vertical file change nothing") {
  ScratchCorpus corpus;
  corpus.add(
      "<!-- #vrt\u00a0 positional-attributes: word\ttag\u00a0lemma -->\n<s> \nDogs \tNNS\tdog \n</s>\n",
      "a.vrt");
  CHECK(corpus.values("dog", "xpos") == "NNS");
  CHECK(corpus.values("dog", "sur") == "Dogs");
}

TEST_CASE("tags of a vertical file may nest, be in capitals, or stand for attributes") {
  ScratchCorpus nested;
  nested.add(
      "<DOC id=\"d\" genre=\"news\">\n<text id=\"t\">\n<div n=\"1\" type=\"ch\">\n<div "
      "n=\"2\">\n<S>\na\n</S>\n</div>\n"
      "<s>\nb\n</s>\n</div>\n</text>\n</DOC>\n",
      "a.vrt");
  CHECK(first_column(nested.bank,
                     "[doc: d, doc.genre: news, meta.text_id: t, meta.div_type: ch, meta.div_n: $n]") ==
        "2|1|");
  ScratchCorpus decoded;
  decoded.add(
      "<text>\n<text_id a1>\n<text_genre old news>\n<s>\n<s_n "
      "1>\nDogs\n</s_n>\n</s>\n</text_genre>\n</text_id>\n</text>\n",
      "a.vrt");
  CHECK(first_column(decoded.bank, "[doc: a1, meta.n: 1, doc.genre: $g]") == "old news|");
}

TEST_CASE("a whole sentence decides whether a column is lempos") {
  const auto lemmas = [](const char* content) {
    ScratchCorpus corpus;
    corpus.add(content, "a.vrt");
    return first_column(corpus.bank, "[core: $l]");
  };
  CHECK(lemmas("(\tP\t(\nDogs\tNNS\tdog-n\n") == "(|dog|");
  CHECK(lemmas("Vitamin-C\tNN\tvitamin-c\nhelps\tVBZ\thelp\n") == "vitamin-c|help|");
}

TEST_CASE("sets in the columns of lemmas and features are unpacked") {
  ScratchCorpus corpus;
  corpus.add(
      "<!-- #vrt positional-attributes: word lemma/ feats/ "
      "-->\n<s>\na\t|x|y|\t|Case=Nom|Number=Sing|\nb\t|\t|\n</s>\n",
      "a.vrt");
  CHECK(first_column(corpus.bank, "[core: $l]") == "x|b|");
  CHECK(corpus.values("x", "misc.lemma") == "x,y");
  check_mentions(corpus.exported({}), "\tCase=Nom|Number=Sing\t");
}

TEST_CASE("an XML declaration names the code page, unless the file is UTF-8") {
  for (const char* word : {"\xB9koda", "škoda"}) {
    ScratchCorpus corpus;
    corpus.add(std::string("<?xml version=\"1.0\" encoding=\"iso-8859-2\"?>\n<s>\n") + word + "\n</s>\n",
               "a.vrt");
    CHECK(first_column(corpus.bank, "[form: $f]") == "škoda|");
  }
}

TEST_CASE("without sentence tags, a vertical file is cut at its full stops") {
  ScratchCorpus corpus;
  CHECK(corpus.add("Dogs\nbark\n.\nCats\npurr\n\nYes\n", "a.vrt").sentences == 3);
  CHECK(corpus.add("Go\n<g/>\n.\n<g/>\n\"\nNo\n.\n", "b.vrt").sentences == 2);
}

TEST_CASE("a fault in a vertical file names its own line, and can be skipped") {
  const auto fault = [](const std::string& content) {
    return message_of([&] { ScratchCorpus().add(content, "a.vrt"); });
  };
  const std::string short_line = "<s>\nDogs\tNNS\tdog\n</s>\n<s>\nCats\tNNS\n</s>\n<s>\nYes\tUH\tyes\n</s>\n";
  CHECK(fault(short_line) == "a.vrt:5: expected 3 columns (word, pos, lemma), but found 2");
  check_mentions(
      fault("<!-- #vrt positional-attributes: word head -->\n<text id=\"a\" b=\"c\" d=\"e\">\n<s>\nDogs\t0\n"
            "<g/>\nbark\t7\n</s>\n"),
      "a.vrt:6: ");
  check_mentions(fault("<text title=\"the \"best\" one\">\n"), "a.vrt:1: expected attributes");

  const TemporaryFolder folder;
  ScratchCorpus corpus;
  corpus.options.skip_bad = true;
  corpus.options.skipped_file = folder / "bad.vrt";
  CHECK(corpus.add(short_line, "a.vrt").sentences == 2);
  CHECK(read_file(folder / "bad.vrt") ==
        "<!-- #vrt positional-attributes: word pos lemma -->\n<s>\nCats\tNNS\n</s>\n");
}

TEST_CASE("an exported vertical file loads as the same words, trees and documents") {
  ScratchCorpus corpus(read_file(source_path("examples/sample.conllu")));
  corpus.add("Tom & Ann didn't say \"<no>\".", "story.txt");
  const std::string vertical = corpus.exported({.format = CorpusFormat::vrt});
  ScratchCorpus again;
  again.add(vertical, "again");
  CHECK(again.exported({.format = CorpusFormat::vrt}) == vertical);
  for (const char* asked :
       {"$x[doc: !story.txt] select $x.text", "[verb: eat, arg: $who _, doc: garden|market]", "don't"})
    CHECK(first_column(again.bank, asked) == first_column(corpus.bank, asked));
  CHECK(first_column(again.bank, "$s<\"didn't\" []+> where size($s) = 4 select $s.text") ==
        "Tom & Ann didn't say \"<no>\".|");
}

}  // namespace
}  // namespace proplet::testing
