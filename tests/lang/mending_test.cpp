// Exporting, mending and loading again, and mending in place.

#include "tests/lang/corpus_support.hpp"

namespace proplet::testing {
namespace {

std::string rows(const ScratchCorpus& corpus, std::string_view text) {
  std::string all;
  for (const Row& row : query(corpus.bank.snapshot(), text)) {
    for (const std::string& cell : row.cells) all += cell + (&cell == &row.cells.back() ? "\n" : "|");
  }
  return all;
}

std::string sentence(const std::string& word, const std::string& comments = "") {
  return comments + "1\t" + word + '\t' + word + "\tNOUN\t_\t_\t0\troot\t_\t_\n\n";
}

/// Its words are such as a0, a1.
std::string file_of(const std::string& letter, int sentences, bool has_ids) {
  std::string text;
  for (int i = 0; i < sentences; ++i)
    text += sentence(letter + std::to_string(i), has_ids ? "# sent_id = " + std::to_string(i) + '\n' : "");
  return text;
}

const std::string two_documents = sentence("a",
                                           "# newdoc id = first\n# global.Entity = eid\n# meta::genre = "
                                           "news\n# year = 1999\n# speaker = Ann\n") +
                                  sentence("b", "#speaker=Ben\n") +
                                  sentence("c", "# newdoc id = second\n# year = 2001\n") + sentence("d");

TEST_CASE("the sentences of a query keep their documents in each format") {
  ScratchCorpus corpus(two_documents);
  corpus.add(sentence("e") + sentence("f", "# newdoc\n"), "other.conllu");
  for (const CorpusFormat format : {CorpusFormat::conllu, CorpusFormat::proplets, CorpusFormat::jsonl}) {
    const ScratchCorpus excerpt(corpus.exported({.format = format, .query = "[noun: b|d|f]"}));
    CHECK(
        rows(
            excerpt,
            R"($x[noun: _] select $x, $x.doc, $x.doc.year, $x.doc."meta::genre", $x.doc.speaker, $x.meta.speaker, $x.doc.global.Entity)") ==
        "b|first|1999|news|Ann|Ben|eid\nd|second|2001||||eid\nf|other.conllu|||||\n");
    check_mentions(excerpt.exported(), "#speaker=Ben\n");
  }
  CHECK(corpus.exported({.query = "[doc: first]"}) ==
        two_documents.substr(0, two_documents.find("# newdoc id = second")));
}

TEST_CASE("an excerpt does not replace its whole document") {
  for (const CorpusFormat format : {CorpusFormat::conllu, CorpusFormat::proplets, CorpusFormat::jsonl}) {
    ScratchCorpus corpus(two_documents);
    corpus.options.replace = true;
    const std::string excerpt = corpus.exported({.format = format, .query = "[noun: a]"});
    check_mentions(message_of([&] { corpus.add(excerpt, "mended"); }),
                   "only 1 of 2 sentences of the document \"first\"");
    CHECK(corpus.exported() == two_documents);
    CHECK(corpus.add(corpus.exported({.format = format, .query = "[doc: first]"}), "mended")
              .replaced_documents == 1);
    CHECK(corpus.bank.stats().sentences == 4);

    ScratchCorpus part(excerpt);
    part.options.replace = true;
    CHECK(part.add(excerpt, "mended").replaced_documents == 1);
  }
}

TEST_CASE("a document that becomes shorter draws a notice") {
  ScratchCorpus corpus(two_documents);
  corpus.options.replace = true;
  corpus.add(sentence("a", "# newdoc id = first\n"), "mended");
  check_mentions(corpus.notices, "\"first\" now has 1 of 2 sentences");
}

TEST_CASE("a mended export replaces documents that are named after their files") {
  for (const bool has_ids : {true, false}) {
    ScratchCorpus corpus;
    corpus.add(file_of("a", 40'000, has_ids), "a.conllu");
    corpus.add(two_documents, "named.conllu");
    corpus.add(file_of("b", 3, has_ids), "b.conllu");
    corpus.add(file_of("c", 1, has_ids), "c.conllu");
    corpus.add(file_of("d", 20, has_ids) + sentence("g", "# newdoc\n"), "d.conllu");
    const std::string census = "$x[noun: _] count by $x.doc order by $x.doc";
    const std::string before = rows(corpus, census);
    const std::string mended =
        replaced(replaced(corpus.exported(), "\tb0\tb0\t", "\tB0\tB0\t"), "\ta1\ta1\t", "\tA1\tA1\t");
    corpus.options.replace = true;
    CHECK(corpus.add(mended, "").replaced_documents == 7);
    CHECK(rows(corpus, census) == before);
    CHECK(corpus.exported() == mended);
  }
}

TEST_CASE("an unrelated file replaces nothing, and a cut one is refused") {
  ScratchCorpus corpus(file_of("a", 40, true));
  corpus.options.replace = true;
  CHECK(corpus.add(sentence("a0", "# sent_id = 0\n") + file_of("x", 40, true), "").replaced_documents == 0);
  check_mentions(corpus.notices, "--replace found none");
  check_mentions(message_of([&] { corpus.add(file_of("a", 16, true), ""); }), "only 16 of 40 sentences");
}

TEST_CASE("the text follows a change of form or spacing") {
  ScratchCorpus corpus(
      tabbed("# text = Rowers dont; rest.\n1 Rowers rower NOUN _ _ 2 nsubj _ _\n2-3 dont _ _ _ _ _ _ _ "
             "SpaceAfter=No\n"
             "2 do do VERB _ _ 0 root _ _\n3 nt not PART _ _ 2 advmod _ _\n4 ; ; PUNCT _ _ 5 punct _ _\n"
             "5 rest rest VERB _ _ 2 parataxis _ SpaceAfter=No\n6 . . PUNCT _ _ 2 punct _ _\n\n"));
  const auto text_after = [&](std::string_view change) {
    query(corpus.bank, change);
    return std::string(corpus.sentences().front().meta_value("text"));
  };
  CHECK(text_after(R"($x[form: ";"] set $x.form = ",")") == "Rowers dont, rest.");
  CHECK(text_after("$x[form: nt] set $x.form = n't") == "Rowers don't, rest.");
  check_mentions(corpus.exported(), "2-3\tdon't\t");
  CHECK(text_after("$x[form: rest] set $x.misc.SpaceAfter = NIL") == "Rowers don't, rest .");
  CHECK(text_after("$x[form: rest] set $x.misc.SpaceAfter = No") == "Rowers don't, rest.");
  CHECK(text_after("$x[form: rest] set $x.form = sit, $x.text = mine") == "mine");
}

TEST_CASE("values_of gives each attribute as a query does") {
  ScratchCorpus corpus(read_file(source_path("examples/sample.conllu")));
  corpus.add(two_documents, "named.conllu");
  const Snapshot snapshot = corpus.bank.snapshot();
  std::vector<std::string> names = snapshot.attributes();
  names.insert(names.end(), {"lemma", "form", "deprel",  "kind", "area", "mode",     "subject",
                             "id",    "prn",  "wrn",     "head", "dep",  "left",     "right",
                             "sent",  "text", "sent_id", "doc",  "file", "doc.year", "meta.speaker"});
  for (const std::string& name : names) {
    std::string expected;
    for (const Sentence& each : corpus.sentences()) {
      for (const Proplet& proplet : each.proplets) {
        std::string cell;
        for (const Value& value : values_of(proplet, name, each, snapshot.document_comments(each)))
          cell += (cell.empty() ? "" : " ") + value.text;
        expected += cell + '\n';
      }
    }
    CHECK_MESSAGE(rows(corpus, "$x[kind: _] select $x.\"" + name + '"') == expected, name);
  }
}

TEST_CASE("an error's message is whole, and safe to print") {
  const Error error(ErrorKind::input, std::string("a\0b\x1b[2J\n\xff\xc2\x9b", 11));
  CHECK(std::string(error.what()) == "a\\x00b\\x1b[2J\n\\xff\\u009b");
}

TEST_CASE("a zstd file with a long window is read within the budget") {
  // A frame without a size, whose window is 2 GiB, of blocks that repeat one byte.
  const auto long_frame = [](std::size_t blocks) {
    return std::string("\x28\xB5\x2F\xFD\x00\xA8", 6) + repeated(std::string("\x02\x00\x10\n", 4), blocks) +
           std::string("\x01\x00\x00", 3);
  };
  ScratchCorpus corpus;
  corpus.options.format = CorpusFormat::text;
  corpus.options.memory = std::size_t{64} << 20U;
  CHECK(corpus.add(long_frame(2)).files == 1);
  check_mentions(message_of([&] { corpus.add(long_frame(1100)); }, ErrorKind::limit),
                 "--memory 8192M allows");
}

}  // namespace
}  // namespace proplet::testing
