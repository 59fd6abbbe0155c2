// Loading English text.

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

std::string column(WordBank& bank, std::string_view text) {
  std::string cells;
  for (const Row& row : query(bank, text)) cells += row[0] + '|';
  return cells;
}

TEST_CASE("text is cut into sentences across lines, and each root is linked to the next") {
  ScratchCorpus corpus;
  const LoadSummary summary = corpus.add(
      "\xEF\xBB\xBFThe garden\r\n\r\nMr. Brown opened\r\nthe door. Did the dog bark? \"It slept!\"\r\n",
      "a.txt");
  CHECK(summary.unparsed_sentences == 0);
  CHECK(column(corpus.bank, "$r[head: NIL] select $r.text") ==
        "The garden|Mr. Brown opened the door.|Did the dog bark?|\"It slept!\"|");
  CHECK(column(corpus.bank, "[noun: garden, next+: $v] select $v") == "open|bark|sleep|");
  CHECK(column(corpus.bank, "$r[verb: bark] select $r.doc") == "a.txt|");
}

TEST_CASE("a strict load keeps a sentence that does not parse, with the word at which it stopped") {
  ScratchCorpus corpus;
  corpus.options.strict = true;
  const LoadSummary summary = corpus.add("Julia slept. These dog barked. Him knows. Fido barked.", "a.txt");
  CHECK(summary.sentences == 4);
  CHECK(summary.unparsed_sentences == 2);
  CHECK(column(corpus.bank, "[word: $w, stop: _] select $w") == "barked|knows|");
  CHECK(column(corpus.bank, "[word: $w, prn: 2, head: NIL] select $w") == "These|dog|barked|.|");
  std::string said;
  Speaker(corpus.bank.snapshot(), Grammar::load("english")).say_all("", [&](const Utterance& one) {
    said += one.text + '\n';
  });
  CHECK(said == "Julia slept.\nThese dog barked.\nHim knows.\nFido barked.\n");
  std::ostringstream text;
  export_corpus(corpus.bank.snapshot(), text, {.format = CorpusFormat::text});
  CHECK(text.str() == said);
}

TEST_CASE("a text may begin with a note in brackets") {
  ScratchCorpus corpus;
  CHECK(corpus.add("[Illustration: a dog]\n\nFido barked.\n", "book.txt").sentences == 2);
  CHECK(corpus.add("[http://example.org/dog.gif]\n\nFido barked.\n", "mail.txt").sentences == 2);
  CHECK(corpus.add("[mailto:ann@example.org]\n\nFido barked.\n", "reply.txt").sentences == 2);
}

TEST_CASE("by line, each line is one sentence") {
  ScratchCorpus corpus;
  corpus.options.by_line = true;
  corpus.add("Julia slept\nFido barked\n\nJohn sang. Sue sang.\n", "stdin");
  CHECK(column(corpus.bank, "$p[wrn: 1] select $p.text") == "Julia slept|Fido barked|John sang. Sue sang.|");
}

TEST_CASE("a long text gives the same bank on any number of threads, with no idy used twice") {
  const std::string text = repeated("A dog which Mary\nsaw barked. When it slept she left. Of the. ", 1500);
  std::vector<std::string> exports;
  for (const unsigned threads : {1U, 3U}) {
    ScratchCorpus corpus;
    corpus.options.threads = threads;
    corpus.options.strict = true;
    CHECK(corpus.add(text, "a.txt").sentences == 4500);
    corpus.add("Julia slept.", "b.txt");
    CHECK(column(corpus.bank, "[noun: $n, ref: NIL] count") == "1502|");
    CHECK(column(corpus.bank, "[noun: $n] count distinct $n.idy") == "1502|");
    std::ostringstream out;
    export_corpus(corpus.bank.snapshot(), out, {.format = CorpusFormat::proplets});
    exports.push_back(out.str());
  }
  CHECK((exports[0] == exports[1]));
}

TEST_CASE("text that never ends a sentence is cut, and a damaged line is named") {
  ScratchCorpus corpus;
  CHECK(corpus.add(repeated("the dog and ", 9000), "a.txt").sentences == 3);
  CHECK(column(corpus.bank, "[word: $w, stop: long] count") != "0|");
  const std::string damaged = "Zoé slept.\nFido \xFF barked.\nRenée sang.\n";
  check_mentions(message_of([&] { corpus.add(damaged, "b.txt"); }, ErrorKind::input), "b.txt:2");
  corpus.options.skip_bad = true;
  CHECK(corpus.add("Zoé slept. The old dog\nsaw a \xFF cat and\nMary barked. Renée sang.\n", "c.txt")
            .skipped_sentences == 1);
  CHECK(column(corpus.bank, "$r[head: NIL, doc: c.txt] select $r.text") == "Zoé slept.|Renée sang.|");
  check_mentions(corpus.notices, "c.txt:2");
}

TEST_CASE("a treebank's own text beside it is not loaded again") {
  const TemporaryFolder folder;
  write_file(folder / "train.conllu", two_sentences);
  write_file(folder / "train.txt", "Zoé sleeps. Dogs bark.\n");
  write_file(folder / "story.TXT", "Julia slept.\n");
  ScratchCorpus corpus;
  CHECK(load(corpus.bank, folder.path(), corpus.options).sentences == 3);
  check_mentions(corpus.notices, "train.txt");
}

}  // namespace
}  // namespace proplet::testing
