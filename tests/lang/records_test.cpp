// Documents in JSON Lines and in tables, and tables of metadata.

#include "tests/lang/text_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

struct Records : ScratchCorpus {
  explicit Records(const std::string& grammar = "words") {
    options.grammar = Grammar::load(grammar);
    options.text_field = "body";
  }

  /// For each sentence, its document's id and title, and its text.
  std::string summary() {
    std::string all;
    for (const Row& row : query(bank, "$w[sur: Zoé|Dogs|It] select $w.doc, $w.doc.title, $w.text"))
      all += row[0] + '/' + row[1] + '/' + row[2] + '|';
    return all;
  }
};

const std::string table =
    "id,title,body\n7,\"Cafés, \"\"old\"\"\",\"Zoé slept.\n\nIt rained.\"\n,Dogs,Dogs bark.\n";

std::string expected_from(const std::string& file) {
  return "7/Cafés, \"old\"/Zoé slept.|7/Cafés, \"old\"/It rained.|" + file + "-2/Dogs/Dogs bark.|";
}

TEST_CASE("each record is a document, with every grammar") {
  for (const std::string& grammar : text_grammars) {
    INFO(grammar);
    Records csv(grammar);
    CHECK(csv.add(table, "a.csv").documents == 2);
    CHECK(csv.summary() == expected_from("a.csv"));
    Records json(grammar);
    json.add(
        R"({"id":7,"title":"Cafés, \"old\"","body":"Zoé slept.\r\n\r\nIt rained."})"
        "\n\n"
        R"({"title":"Dogs","body":"Dogs bark.","by":{"name":"Ann"},"tags":["a","b"],"price":1.50,"x":null})",
        "a.jsonl");
    CHECK(json.summary() == expected_from("a.jsonl"));
    CHECK(first_column(json.bank, "$w[sur: Dogs, doc.by.name: Ann, doc.tags: b] select $w.doc.price") ==
          "1.50|");
  }
}

TEST_CASE("a table loads as spreadsheets save it") {
  const auto with = [](const char* separator) {
    return replaced(replaced(table, ",", separator), std::string("Cafés") + separator, "Cafés,");
  };
  const std::vector<std::pair<std::string, std::string>> files = {
      {"a.csv", mark + replaced(table, "\n", "\r\n")},
      {"a.csv", encoded(with(";"), "WINDOWS-1252")},
      {"a.csv", "sep=;\n" + with(";") + ";;\n\n"},
      {"a.csv", "Exported texts,,\n,,\n" + replaced(table, "body", "Body")},
      {"a.txt", encoded(mark + with("\t"), "UTF-16LE")},
      {"a.tsv.gz", gzipped(with("\t"))},
      {"stdin", table},
  };
  for (const auto& [name, content] : files) {
    INFO(content);
    Records corpus;
    corpus.add(content, name);
    CHECK(corpus.summary() == expected_from(name));
  }
}

TEST_CASE("in TSV without quoting, and in a single column, marks are text") {
  Records corpus;
  corpus.add("id\tbody\n1\t\"Go!\" he said.\n2\t\"It began\n3\tand ended.\"\n", "a.tsv");
  corpus.add("body\nYes, it is; or not.\n", "b.csv");
  CHECK(texts_of(corpus) == "\"Go!\" he said.|\"It began|and ended.\"|Yes, it is; or not.|");
}

TEST_CASE("a field cannot pass for a comment or a document") {
  for (const std::string& grammar : text_grammars) {
    Records corpus(grammar);
    corpus.add(
        R"({"id":"a\n# newdoc id = b","body":"Dogs bark.","text":"x","newdoc id":"c","a = b":"1\n\n2"})",
        "a.jsonl");
    check_mentions(corpus.notices, "doc.field_text");
    ScratchCorpus again(corpus.exported());
    CHECK(again.bank.stats().documents == 1);
    CHECK(texts_of(again) == "Dogs bark.|");
    CHECK(first_column(again.bank, "$w[sur: Dogs, doc.a___b: \"1 2\"] select $w.doc") ==
          "a # newdoc id = b|");
  }
}

TEST_CASE("a bad record is named, and can be skipped and mended") {
  const auto fault = [](std::string_view content, const char* name) {
    return message_of([&] { Records().add(content, name); });
  };
  check_mentions(fault("id,text\n1,a\n", "a.csv"),
                 "a.csv:1: the header has no column \"body\"; it has: id, text");
  check_mentions(fault("id,body\n1,\"a\nb\"\n2,c,d\n", "a.csv"), "a.csv:4: expected 2 cells");
  check_mentions(fault("id,body\n1,\"a\n2,c\n", "a.csv"), "a.csv:2: this cell's quote is not closed");
  check_mentions(fault("{\"body\":\"a\"}\n{\"body\":\n", "a.jsonl"), "a.jsonl:2: not JSON Lines");
  check_mentions(fault("{\"text\":\"a\"}\n", "a.jsonl"), "no field \"body\"; it has: text");

  const TemporaryFolder folder;
  Records corpus;
  corpus.options.skip_bad = true;
  corpus.options.skipped_file = folder / "bad.csv";
  CHECK(corpus.add("id,body\n1,It is, too.\n2,Dogs bark.\n3,\n", "a.csv").skipped_sentences == 1);
  CHECK(texts_of(corpus) == "Dogs bark.|");
  CHECK(read_file(folder / "bad.csv") == "id,body\n1,It is, too.\n");
  check_mentions(corpus.notices, "a.csv:4: left out this record");
}

TEST_CASE("without the option, records draw a message that names it") {
  check_mentions(message_of([] { ScratchCorpus().add(table, "a.csv"); }), "--text-field");
  check_mentions(message_of([] { ScratchCorpus().add(R"({"id":"1","text":"Hi."})", "a.jsonl"); }),
                 "--text-field");
  ScratchCorpus corpus;
  corpus.add(R"({"title":"A","body":"Dogs bark."})", "a.jsonl");
  check_mentions(corpus.notices, "--text-field");
  const TemporaryFolder folder;
  write_file(folder / "a.csv", table);
  check_mentions(message_of([&] { load(corpus.bank, folder.path()); }), "--text-field");
}

TEST_CASE("metadata names documents and files, of text and of treebanks") {
  const TemporaryFolder folder;
  write_file(folder / "a" / "x.txt", "Dogs bark.");
  write_file(folder / "b" / "x.txt", "It rained.");
  write_file(folder / "bare.txt", "Ann left.");
  write_file(folder / "tree.conllu",
             "# newdoc id = d1\n" + replaced(two_sentences, "# sent_id = 2", "# newdoc id = d2"));
  write_file(folder / "meta.csv",
             mark +
                 "name;First author;year\r\na\\x.txt;Ann;1\r\nb/x;Bob;2\r\ntree.conllu;Cy;3\r\n"
                 "d2;;4\r\nlost.txt;Di;5\r\n");
  for (const std::string& grammar : text_grammars) {
    ScratchCorpus corpus;
    corpus.options.grammar = Grammar::load(grammar);
    corpus.options.metadata = folder / "meta.csv";
    load(corpus.bank, folder.path(), corpus.options);
    std::string found;
    for (const Row& row : query(corpus.bank, "$w[wrn: 1] select $w.doc.First_author, $w.doc.year"))
      found += row[0] + row[1] + '|';
    CHECK(found == "Ann1|Bob2||Cy3|Cy4|");
    check_mentions(corpus.notices, "meta.csv:6: \"lost.txt\" names no document");
    check_mentions(corpus.notices, "no row names the document \"bare.txt\"");
    CHECK(corpus.notices.find("passed over") == std::string::npos);
  }
  write_file(folder / "meta.csv", "name,year\nd1,1\nd1,2\n");
  WordBank bank = WordBank::open(":memory:");
  check_mentions(message_of([&] { load(bank, folder.path(), {.metadata = folder / "meta.csv"}); }),
                 "meta.csv:3: \"d1\" has a different row on line 2");
}

}  // namespace
}  // namespace proplet::testing
