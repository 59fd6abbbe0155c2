#include "lang/corpus/edit/treebank_edit.hpp"
#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

const std::string oddities = "#tight=1\n# a remark\n# padded = x \n# empty =\n# text = e\xCC\x81\n#\n" +
                             tabbed(
                                 "0.1 _ _ _ _ _ _ _ 2:dep _\n"
                                 "1-2 du _ _ _ Typo=Yes _ _ _ _\n"
                                 "1 de _ ADP _ _|B=1 2 case 2:case Key=|_\n"
                                 "# in between\n"
                                 "2 e\xCC\x81 e\xCC\x81 NOUN  Z=1|A=2|Z=3 0 root 0:root|0.1:x A=1|B|A=2\n"
                                 "3 _ _ _ _ P=, 2 _ _ SpaceAfter=No\n"
                                 "4  x X _ _SP 2 dep 1:other _\n"
                                 "4.1 _ _ _ _ _ _ _ 2:dep _\n\n"
                                 "1 no _ X _ _ _ _ _ _\n"
                                 "2 lemmas _ X _ _ _ _ _ _\n\n");

template <class Edit>
void edit_sentence(WordBank& bank, Prn prn, Edit edit) {
  Transaction transaction = bank.begin();
  Sentence sentence = transaction.snapshot().sentence(prn).value();
  edit(sentence);
  transaction.replace(std::move(sentence));
  transaction.commit();
}

TEST_CASE("odd spellings come back byte for byte, and usual ones take no room") {
  CHECK(ScratchCorpus(oddities).exported() == oddities);
  CHECK(ScratchCorpus(two_sentences).sentences().at(0).source.empty());
  const std::string enhanced = tabbed("1 a a X _ _ 2 dep 2:dep _\n2 b b X _ _ 0 root 0:root _\n\n");
  CHECK(ScratchCorpus(enhanced).sentences().at(0).source == "D\n");
  CHECK(ScratchCorpus(enhanced).exported() == enhanced);
}

TEST_CASE("a treebank comes back the same by way of the other formats") {
  for (const CorpusFormat format : {CorpusFormat::proplets, CorpusFormat::jsonl}) {
    CHECK(ScratchCorpus(ScratchCorpus(oddities).exported({.format = format})).exported() == oddities);
  }
}

TEST_CASE("a change shows in place of an odd spelling") {
  ScratchCorpus corpus(oddities);
  edit_sentence(corpus.bank, 1, [](Sentence& sentence) {
    sentence.meta.at(0).second = "2";
    sentence.proplets.at(0).set("sur", {Value::plain("De")});
    sentence.proplets.at(0).set("B", {Value::plain("2")});
    sentence.proplets.at(1).core = "o";
  });
  std::string expected = replaced(oddities, "#tight=1", "# tight = 2");
  expected = replaced(expected, "de\t_\tADP\t_\t_|B=1", "De\tde\tADP\t_\tB=2");
  CHECK(corpus.exported() == replaced(expected, "e\xCC\x81\tNOUN", "o\tNOUN"));
}

TEST_CASE("a new feature takes its alphabetical place") {
  ScratchCorpus corpus(two_sentences);
  edit_sentence(corpus.bank, 2,
                [](Sentence& sentence) { sentence.proplets.at(0).set("Case", {Value::plain("Nom")}); });
  CHECK(corpus.exported() == replaced(two_sentences, "Number=Plur", "Case=Nom|Number=Plur"));
}

TEST_CASE("a document keeps its id when its first sentence is deleted") {
  ScratchCorpus corpus("# newdoc id = d\n" + two_sentences);
  Transaction transaction = corpus.bank.begin();
  transaction.erase_sentence(1);
  transaction.commit();
  CHECK(corpus.exported() == "# newdoc id = d\n" + two_sentences.substr(two_sentences.find("# sent_id = 2")));
}

TEST_CASE("a sentence from elsewhere gets the nearest CoNLL-U") {
  const ScratchCorpus corpus(
      "[noun: dog, det: the, fnc: bite, Number: Sing, prn: 1]\n"
      "[verb: bite, sur: bit, sem: \"a|b\", arg: dog man, prn: 1]\n"
      "[noun: man, fnc: bite, prn: 1]\n");
  const std::string expected = tabbed(
      "# sent_id = 1\n# text = dog bit man\n"
      "1 dog dog NOUN _ Number=Sing 2 nsubj _ det=the\n"
      "2 bit bite VERB _ _ 0 root _ sem=a\\pb\n"
      "3 man man NOUN _ _ 2 obj _ _\n\n");
  CHECK(corpus.exported() == expected);
}

TEST_CASE("a query exports each matching sentence once, in order") {
  const ScratchCorpus corpus(two_sentences);
  CHECK(corpus.exported({.query = "[core: $x] select $x order by $x.prn desc"}) ==
        "# newdoc id = a.conllu\n" + two_sentences);
  CHECK(corpus.exported({.query = "[noun: $n]", .parameters = {{"n", "dog"}}}) ==
        "# newdoc id = a.conllu\n# doc.excerpt = 1 of 2 sentences\n" +
            two_sentences.substr(two_sentences.find("# sent_id = 2")));
  CHECK(corpus.exported({.query = "[noun: cat]"}).empty());
  check_mentions(message_of([&] { return corpus.exported({.query = "[noun: dog] count"}); }), "count");
  check_mentions(message_of([&] { return corpus.exported({.query = "$d[noun: dog] delete $d"}); }), "delete");
}

TEST_CASE("a failing stream ends an export") {
  const ScratchCorpus corpus(two_sentences);
  std::ofstream closed;
  check_mentions(message_of([&] { export_corpus(corpus.bank.snapshot(), closed); }, ErrorKind::io),
                 "cannot write");
}

TEST_CASE("only what CoNLL-U can hold may be set in a treebank sentence") {
  const Sentence sentence = ScratchCorpus(two_sentences).sentences().at(0);
  const auto set = [&](std::string_view attribute, const std::vector<std::string>& texts) {
    std::vector<Value> values;
    values.reserve(texts.size());
    for (const std::string& text : texts) values.push_back(Value::plain(text));
    corpus::check_treebank_edit(sentence, attribute, values);
  };
  CHECK_NOTHROW(set("core", {"New York"}));
  CHECK_NOTHROW(set("xpos", {}));
  CHECK_NOTHROW(set("PronType", {"Int", "Rel"}));
  CHECK_NOTHROW(set("feat.case", {"nom"}));
  CHECK_NOTHROW(set("misc.Gloss", {"a=b, c"}));
  CHECK_NOTHROW(set("meta.note", {"a = b"}));
  for (const char* derived : {"upos", "rel", "base", "meta.newdoc id"}) {
    check_mentions(message_of([&] { set(derived, {"x"}); }), "load --replace");
  }
  const std::pair<const char*, std::vector<std::string>> refused[] = {
      {"sur", {"a\tb"}},   {"sur", {}},        {"core", {"_"}}, {"xpos", {"a", "b"}}, {"Number", {"a,b"}},
      {"misc.K", {"a|b"}}, {"misc", {"a=b"}},  {"a=b", {"c"}},  {"Number", {""}},     {"text", {"a\nb"}},
      {"meta.a=b", {"c"}}, {"col.MWE", {"1"}}, {"noun", {"x"}}};
  for (const auto& edit : refused)
    check_mentions(message_of([&] { set(edit.first, edit.second); }), "cannot set");
}

}  // namespace
}  // namespace proplet::testing
