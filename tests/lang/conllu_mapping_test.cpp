#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

/// One sentence from `lemma/UPOS/head/deprel` for each word.
std::string tree(std::string_view words) {
  std::istringstream in{std::string(words)};
  std::string text;
  int number = 0;
  for (std::string word; in >> word;) {
    std::istringstream parts(replaced(word, "/", " "));
    std::string lemma, upos, head, deprel;
    parts >> lemma >> upos >> head >> deprel;
    text += std::to_string(++number) + ' ' + lemma + ' ' + lemma + ' ' + upos + " _ _ " + head + ' ' +
            deprel + " _ _\n";
  }
  return tabbed(text + '\n');
}

std::vector<Prn> prns_of(const Sentence& sentence) {
  std::vector<Prn> prns;
  prns.reserve(sentence.proplets.size());
  for (const Proplet& proplet : sentence.proplets) prns.push_back(proplet.prn);
  return prns;
}

TEST_CASE("function words are absorbed, and content words linked") {
  const ScratchCorpus corpus(
      tree("the/DET/2/det girl/NOUN/3/nsubj eat/VERB/0/root a/DET/5/det apple/NOUN/3/obj "
           "on/ADP/8/case this/DET/8/det:x table/NOUN/3/obl ./PUNCT/3/punct"));
  CHECK(to_string(corpus.word("girl")) ==
        "[noun: girl, sur: girl, upos: NOUN, rel: nsubj, base: nsubj, det: the, fnc: eat, prn: 1]");
  CHECK(to_string(corpus.word("eat")) ==
        "[verb: eat, sur: eat, upos: VERB, rel: root, base: root, punct: \".\", arg: girl apple, mdr: table, "
        "prn: 1]");
  CHECK(to_string(corpus.word("table")) ==
        "[noun: table, sur: table, upos: NOUN, rel: obl, base: obl, det: this, case: on, mdd: eat, prn: 1]");
  CHECK(to_string(corpus.word("this")) == "[fw: this, sur: this, upos: DET, rel: det:x, base: det, prn: 1]");
  CHECK(corpus.word("girl").subject);
  CHECK_FALSE(corpus.word("apple").subject);
  CHECK(corpus.word("on").head == 8);
}

TEST_CASE("a root is a content word, whatever its relation") {
  const ScratchCorpus corpus(tree("?/PUNCT/0/punct be/AUX/0/conj"));
  CHECK(corpus.word("?").kind == "adj");
  CHECK(corpus.word("be").kind == "verb");
  CHECK(corpus.values("be", "pc").empty());
}

TEST_CASE("arguments stand in the order of their roles") {
  const auto arguments = [](std::string_view words) { return ScratchCorpus(tree(words)).values("v", "arg"); };
  CHECK(arguments("v/VERB/0/root d/X/1/xcomp c/X/1/dobj b/X/1/iobj a/X/1/csubj e/X/1/ccomp") == "a b c d e");
  CHECK(arguments("c/X/2/nsubj:pass v/VERB/0/root a/X/2/obl:agent m/X/2/obl") == "a c");
  CHECK(arguments("c/X/2/nsubjpass v/VERB/0/root b/X/2/dative") == "# b c");
  CHECK(arguments("a/X/3/nsubj:outer b/X/3/nsubj v/ADJ/0/root") == "a b");
  CHECK(arguments("v/VERB/0/root m/X/1/advmod").empty());
  CHECK(ScratchCorpus(tree("have/AUX/3/aux be/AUX/3/auxpass v/VERB/0/root")).values("v", "aux") == "have be");
}

TEST_CASE("conjuncts are chained") {
  const ScratchCorpus corpus(
      tree("a/NOUN/5/nsubj b/NOUN/1/conj inner/NOUN/2/conj c/NOUN/1/conj v/VERB/0/root"));
  CHECK(corpus.values("a", "nc") == "b");
  CHECK(corpus.values("b", "nc") == "inner c");
  CHECK(corpus.values("b", "pc") == "a");
  CHECK(corpus.values("inner", "pc") == "b");
  CHECK(corpus.values("c", "pc") == "b");
  CHECK(corpus.values("c", "fnc").empty());
  CHECK(corpus.values("v", "arg") == "a");
}

TEST_CASE("propositions are numbered in the order of their first words") {
  const ScratchCorpus corpus(
      tree("if/SCONJ/2/mark rain/VERB/4/advcl we/PRON/4/nsubj stay/VERB/0/root "
           "read/VERB/4/conj you/PRON/7/nsubj go/VERB/4/conj swim/VERB/7/xcomp"));
  CHECK(prns_of(corpus.sentences().at(0)) == std::vector<Prn>{1, 1, 2, 2, 2, 3, 3, 3});
  CHECK(corpus.word("rain").values("mdd").at(0).target == Address{2, 4});
}

TEST_CASE("the roots of a document are chained, and no others") {
  const ScratchCorpus corpus(tree("a/X/0/root b/X/0/root") + tree("c/X/0/root") + "# newdoc id = two\n" +
                             tree("d/X/0/root") + "# newdoc\n" + tree("e/X/0/root"));
  CHECK(corpus.values("a", "next") == "b");
  CHECK(corpus.values("b", "next") == "c");
  CHECK(corpus.values("c", "prev") == "b");
  CHECK(corpus.values("c", "next").empty());
  const std::vector<Sentence> sentences = corpus.sentences();
  CHECK(sentences.at(1).document == Document{"a.conllu", "a.conllu"});
  CHECK(sentences.at(2).document == Document{"two", "a.conllu"});
  CHECK(sentences.at(3).document == Document{"a.conllu", "a.conllu"});
  CHECK(corpus.bank.stats().documents == 3);
}

TEST_CASE("tagged but unparsed text is one proposition of unlinked proplets") {
  const ScratchCorpus corpus(tree("the/DET/_/det dog/NOUN/_/_ bark/VERB/_/_"));
  CHECK(to_string(corpus.word("dog")) == "[noun: dog, sur: dog, upos: NOUN, prn: 1]");
  CHECK(corpus.word("the").kind == "adj");
  CHECK(corpus.bank.stats().propositions == 1);
}

TEST_CASE("FEATS, MISC and comments become attributes") {
  const ScratchCorpus corpus(
      tabbed("# text = a = b\n#note=tight\n# remark\n"
             "1 Who _ PRON WP PronType=Int,Rel|case=nom|id=7|sg|A=1|A=2 0 root _ "
             "Checked|Gloss=a=b,c|SpaceAfter=No\n"
             "2 e\xCC\x81 e\xCC\x81 X _ _ 1 dep _ SpaceAfter=No\n"));
  CHECK(
      to_string(corpus.word("Who")) ==
      "[noun: Who, sur: Who, upos: PRON, rel: root, base: root, xpos: WP, PronType: Int Rel, feat.case: nom, "
      "feat.id: 7, feats: sg, A: 1 2, misc: Checked, misc.Gloss: \"a=b,c\", misc.SpaceAfter: No, mdr: é, "
      "prn: 1]");
  CHECK(corpus.values("é", "misc.SpaceAfter") == "No");
  CHECK(corpus.sentences().at(0).meta == decltype(Sentence::meta){{"text", "a = b"}, {"note", "tight"}});
}

TEST_CASE("a chain of 10,000 words loads, and one past the limit does not") {
  const auto chain = [](std::uint32_t length) {
    std::string text;
    for (std::uint32_t i = 1; i <= length; ++i) {
      text +=
          std::to_string(i) + "\tw\tw\tX\t_\t_\t" + std::to_string(i == length ? 0 : i + 1) + "\tdep\t_\t_\n";
    }
    return text + '\n';
  };
  const ScratchCorpus corpus(chain(10'000));
  CHECK(corpus.bank.stats().propositions == 1);
  CHECK((corpus.exported() == chain(10'000)));
  check_mentions(load_error(chain(max_sentence_words + 1), ErrorKind::limit), "a.conllu:100001:");
}

}  // namespace
}  // namespace proplet::testing
