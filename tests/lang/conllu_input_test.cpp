#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("untidy files read as the tidy one") {
  const std::string padding(9, '\t');
  const std::string untidy[] = {
      "\n\n" + replaced(two_sentences, "\n\n", "\n \n\n\t\n"),
      replaced(two_sentences, "\n", "\n\n"),
      replaced(two_sentences, "\n", "\r\n"),
      replaced(two_sentences, "\n", padding + '\n'),
      replaced(two_sentences, "# sent_id", "\xEF\xBB\xBF# sent_id"),
      replaced(two_sentences, "\t_\t_\n", "\n"),
      replaced(two_sentences, "2\tbark", " 02\tbark"),
      two_sentences.substr(0, two_sentences.size() - 2),
      two_sentences + "# the end\n",
      "# sent_id = 0\n# text =\n\n" + two_sentences,
  };
  for (const std::string& text : untidy) CHECK(ScratchCorpus(text).exported() == two_sentences);
}

TEST_CASE("a spreadsheet's quotes are taken off, and a text's own are not") {
  const std::string plain =
      tabbed("# text = \"hi\",\n1 \" \" X _ A=b,c 0 root _ _\n2 , , X _ _ 1 dep _ _\n\n");
  const std::string saved = tabbed(
      "\"#\tplaceholder\"\n1 \"\"\"\" \"\"\"\" X _ \"A=b,c\" 0 root _ _\n2 \",\" \",\" X _ _ 1 dep _ _\n\n");
  CHECK(ScratchCorpus(replaced(saved, "#\tplaceholder", "# text = \"\"hi\"\",")).exported() == plain);
  CHECK(ScratchCorpus(replaced(plain, "\n", "\t\n")).exported() == plain);
  const std::string own = tabbed("1 \"hi\" \"\"\"\" X _ _ 0 root _ _\n\n");
  CHECK(ScratchCorpus(own).exported() == own);
}

TEST_CASE("CoNLL-U Plus is read by its declared columns") {
  const std::string plus = tabbed(
      "# global.columns = ID FORM HEAD DEPREL PARSEME:MWE\n"
      "1 give 0 root 1:VPC\n2 up 1 compound _\n\n1 Go 0 root *\n\n");
  ScratchCorpus corpus(plus);
  CHECK(corpus.values("give", "mdr") == "up");
  CHECK(corpus.values("give", "col.PARSEME:MWE") == "1:VPC");
  CHECK(corpus.exported() == plus);

  corpus.add(two_sentences, "b.conllu");
  CHECK(ScratchCorpus(corpus.exported()).values("dog", "Number") == "Plur");
  CHECK(ScratchCorpus(plus + repeated("1\tGo\t0\troot\t*\n\n", 90'000)).bank.stats().sentences == 90'002);
  CHECK(ScratchCorpus("# global.columns = FORM UPOS\n5\tNUM\ndogs\tNOUN\n").word("dogs").wrn == 2);
  check_mentions(load_error("# global.columns = ID UPOS\n1\tX\n"),
                 "a.conllu:1: global.columns names neither");
}

TEST_CASE("the projective columns of CoNLL-X are kept, but are no MISC") {
  const std::string text = tabbed("1 Hund Hund N NN case=nom|sg 0 ROOT 0 ROOT\n\n");
  const ScratchCorpus corpus(text);
  CHECK(corpus.values("Hund", "feat.case") == "nom");
  CHECK(corpus.values("Hund", "misc").empty());
  CHECK(corpus.exported() == text);
}

TEST_CASE("IDs with a gap load with a notice") {
  const ScratchCorpus corpus(tabbed("2 a a X _ _ 5 dep _ _\n5 b b X _ _ 0 root _ _\n"));
  CHECK(corpus.word("a").head == 5);
  check_mentions(corpus.notices, "a.conllu:1: the sentence's IDs leave out a number");
}

TEST_CASE("a bad sentence is named by file, line and cause, and changes nothing") {
  const std::string cases[][3] = {
      {"Dogs\tdog", "Do\ngs\tdog", ":8: expected 10 tab-separated columns, found 2"},
      {"0\troot\t_\t_\n\n# sent_id = 2", "0\tro\n\n# sent_id = 2",
       ":4: expected 10 tab-separated columns, found 8"},
      {"1\tDogs\tdog", "1\tDogs\tdog\tx", ":8: expected 10 tab-separated columns, found 11"},
      {"Plur\t2", "Plur\t7", ":8: HEAD 7 is not a word of this sentence"},
      {"Plur\t2", "Plur\t99999999999", ":8: HEAD \"99999999999\" is not a word number"},
      {"Plur\t2", "Plur\t1", ":8: the heads form a cycle"},
      {"bark\tVERB\t_\t_\t0", "bark\tVERB\t_\t_\t1", ":8: the heads form a cycle"},
      {"2\tbark", "x\tbark", ":9: the ID \"x\" is not"},
      {"\n\n# sent_id = 2", "\n# sent_id = 2",
       ":7: the ID 1 follows 2, but IDs must ascend; is a blank line"},
      {"\tdog", "\td\xF6g", ":8: byte 0xF6 is not UTF-8"},
  };
  ScratchCorpus corpus(two_sentences);
  for (const auto& bad : cases) {
    const std::string text = replaced(two_sentences, bad[0], bad[1]);
    check_mentions(message_of([&] { corpus.add(text, "b.conllu"); }), "b.conllu" + bad[2]);
  }
  CHECK(corpus.exported() == two_sentences);
}

TEST_CASE("a file of many chunks keeps its order, its documents and its line numbers") {
  const std::string many = repeated(two_sentences, 12'000);
  const std::string bad = tabbed("1 a a X _ _ 9 dep _ _\n\n");
  for (const unsigned threads : {1U, 4U}) {
    ScratchCorpus corpus;
    corpus.options.threads = threads;
    const std::string overlong_line(std::size_t{17} << 20U, 'x');
    check_mentions(message_of([&] { corpus.add(many + bad + many + bad); }), "a.conllu:120001:");
    check_mentions(message_of([&] { corpus.add(many + bad + two_sentences + overlong_line); }),
                   "a.conllu:120001:");
    const std::string text = many + "# newdoc id = second\n" + many;
    CHECK(corpus.add(text).documents == 2);
    CHECK((corpus.exported() == text));
  }
}

TEST_CASE("skip_bad counts, names and saves what it leaves out") {
  const TemporaryFolder folder;
  const std::string bad = tabbed("# newdoc id = d\n# sent_id = s\n1 a a X _ _ 9 dep _ _\n\n");
  const std::string damaged = tabbed("1 \xFF a X _ _ 0 root _ _\n\n");
  ScratchCorpus corpus;
  corpus.options.skip_bad = true;
  corpus.options.skipped_file = folder / "skipped.conllu";
  const LoadSummary summary = corpus.add(bad + two_sentences + damaged);
  CHECK(summary.sentences == 2);
  CHECK(summary.documents == 1);
  CHECK(summary.skipped_sentences == 2);
  check_mentions(corpus.notices, "a.conllu:3: HEAD 9");
  check_mentions(corpus.notices, "(sent_id s)");
  CHECK(read_file(folder / "skipped.conllu") == bad + damaged);
  CHECK(corpus.exported() == "# newdoc id = d\n" + two_sentences);
}

}  // namespace
}  // namespace proplet::testing
