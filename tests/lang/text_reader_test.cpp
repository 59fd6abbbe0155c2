// Text as people save it.

#include "lang/lexicon/prose/whole_text.hpp"
#include "tests/lang/text_support.hpp"
#include "tests/lang/ways_of_saving.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("what is only there for the eye is taken out") {
  check_sentences("The o\uFB03cer\u00A0saw\tthe\u2009 wa\u00ADter\u200Bfall.\u200E",
                  "The officer saw the waterfall.|");
  check_sentences("She was _very\nglad_ of snake_case_names and __init__.",
                  "She was very glad of snake_case_names and __init__.|");
  check_sentences("\x1B[32mIt rained.\x1B[0m", "It rained.|");
  check_sentences("It rained\n\n* * *\nIt snowed\n-----\nIt froze", "It rained|It snowed|It froze|");
  CHECK(sentences_in("words", "می\u200Cروم 👨\u200D💻") == "می\u200Cروم 👨\u200D💻|");
}

TEST_CASE("Unicode's separators and page breaks end lines and paragraphs") {
  check_sentences("The old\u2028dog slept\u2029the cat left\u0085the house.",
                  "The old dog slept|the cat left the house.|");
  check_sentences("The miller sold the old\n\n\fmill.\n\fThe end", "The miller sold the old mill.|The end|");
}

TEST_CASE("a dash at the end of a line gains no space") {
  check_sentences("She slept at last—\nquite tired — and\nhe —\nwell, he left.",
                  "She slept at last—quite tired — and he — well, he left.|");
}

TEST_CASE("a number in brackets at the start of a line begins an entry") {
  check_sentences("Smith wrote it in 2017.\n[2] Jones wrote another.\n[3] Lee wrote a third.",
                  "Smith wrote it in 2017.|[2] Jones wrote another.|[3] Lee wrote a third.|");
}

TEST_CASE("a hyphen at the end of a line is kept only in a compound") {
  check_sentences("The car-\npenter is well-\nknown in Anglo-\nSaxon and 19th-\ncentury lo\u00AD\nre.",
                  "The carpenter is well-known in Anglo-Saxon and 19th-century lore.|");
  check_sentences("A zig-zag led to a zig-\nzag. A bookcase held a book-\ncase.",
                  "A zig-zag led to a zig-zag.|A bookcase held a bookcase.|");
  check_sentences("We saw the pre-\nand post-war years.", "We saw the pre- and post-war years.|");
  CHECK(sentences_in("english", "The dome-\nshaped light-\nhouses shone.") ==
        "The dome-shaped lighthouses shone.|");

  const Grammar with_lexicon = Grammar::from_text(
      "grammar hear\ninclude text/english\ndictionary wordnet\ninclude english/forms\nmodel none\n");
  CHECK(prose::annotate_text(with_lexicon, "The dome-\nshaped light-\nhouses shone.").at(0).text ==
        "The dome-shaped lighthouses shone.");
}

TEST_CASE("headings and list items need no full stop, and wrapped lines are joined") {
  check_sentences(
      "The Old Mill\n"
      "Farmers brought their grain to the mill, which Mr.\n"
      "Brown had built in the year of the flood for young\n"
      "Mary and her two brothers. It stood by the river.\n"
      "What they bought\n"
      "- flour for the bread that they baked on Sundays\n"
      "  and holidays\n"
      "- bran\n"
      "1. Weigh it\n"
      "2. Pay for it\n",
      "The Old Mill|Farmers brought their grain to the mill, which Mr. Brown had built in the year of the "
      "flood "
      "for young Mary and her two brothers.|It stood by the river.|What they bought|- flour for the bread "
      "that "
      "they baked on Sundays and holidays|- bran|1. Weigh it|2. Pay for it|");
  check_sentences("Yesterday Julia saw\nMary in the garden.", "Yesterday Julia saw Mary in the garden.|");
}

TEST_CASE("paragraphs are found without blank lines") {
  const auto paragraphs = [](std::string_view text) {
    ScratchCorpus corpus;
    corpus.options.grammar = Grammar::load("words");
    corpus.add(text, "a.txt");
    std::string starts;
    for (const Sentence& sentence : corpus.sentences()) {
      if (to_conllu({sentence}).find("# newpar\n") != std::string::npos)
        starts += sentence.proplets[0].core + ' ';
    }
    return starts;
  };
  CHECK(
      paragraphs("Mills of England\nMany stood by rivers. Some still do.\nWind\nOthers stood on hills.\n") ==
      "Mills Many Wind Others ");
  CHECK(
      paragraphs("   One day the miller went to\nthe town and sold his flour.\nHe came home in the evening.\n"
                 "   Next day he stayed in his\nbed and slept until noon.\n") == "One Next ");
}

TEST_CASE("of Markdown, only the prose is read") {
  const std::string page =
      "---\ntitle: Mills\n---\n# The mill\nZoé sold the *old* [mill](http://example.org/a) &amp; a "
      "caf&eacute;\n"
      "in `May`. It was <b>good</b>.[^1]\n\n```\nno. Prose.\n```\n\n    nor this\n\n- one item\n- Two "
      "items\n\n"
      "| Left | Right |\n|---|---|\n\n![No prose](a.png)\n\n<div>Nor this.</div>\n\n> A quote\n";
  const std::string prose =
      "The mill|Zoé sold the old mill & a café in May.|It was good.[^1]|one item|Two items|Left|Right|A "
      "quote|";
  check_sentences(page, prose, "a.md");
  check_sentences(encoded(mark + replaced(page, "\n", "\r\n"), "UTF-16LE"), prose, "a.MARKDOWN");
  check_sentences("---\nThe dog slept.\n\n---\n", "The dog slept.|", "a.md");
}

TEST_CASE("a folder gives its Markdown, but not its README or the notes on a treebank") {
  const TemporaryFolder folder;
  write_file(folder / "README.md", "Read me.");
  write_file(folder / "page.md", "# Dogs bark");
  write_file(folder / "story.txt", "Julia slept.");
  write_file(folder / "torn.md", "Zoé \xFF and Renée");
  ScratchCorpus texts;
  load(texts.bank, folder.path(), texts.options);
  CHECK(texts_of(texts) == "Dogs bark|Julia slept.|");
  check_mentions(texts.notices, "torn.md");

  write_file(folder / "train.conllu", two_sentences);
  ScratchCorpus treebank;
  load(treebank.bank, folder.path(), treebank.options);
  CHECK(texts_of(treebank) == "Julia slept.|Zoé sleeps|Dogs bark|");
}

TEST_CASE("tokenised text is neither cleaned nor split") {
  for (const std::string& name : text_grammars) {
    INFO(name);
    const std::string text = "The  dog saw\tthe _ﬁsh_ .\n\nIt slept . Dr.No left\n";
    ScratchCorpus corpus;
    corpus.options.grammar = Grammar::load(name);
    corpus.options.tokenised = true;
    corpus.add(text, "stdin");
    CHECK(texts_of(corpus) == "The dog saw the _ﬁsh_ .|It slept . Dr.No left|");
    CHECK(conllu_column(corpus.exported(), 1) == "The dog saw the _ﬁsh_ . It slept . Dr.No left ");
    const Parse parsed = parse(Grammar::load(name), "It slept\nThe dog did n't bark .", {.tokenised = true});
    CHECK(conllu_column(to_conllu(parsed.readings.at(0)), 1) == "It slept The dog did n't bark . ");
  }
}

TEST_CASE("a verbatim text keeps every character") {
  const auto sentences =
      prose::annotate_text(Grammar::load("words"), "A _b_\nC\n\n* * *\n", {}, prose::Layout::verbatim);
  REQUIRE(sentences.size() == 2);
  CHECK(sentences[0].text == "A _b_ C");
  CHECK(sentences[1].text == "* * *");
}

TEST_CASE("parse reads its text as load does, and english hears around the asides") {
  const Parse parsed =
      parse(Grammar::load("english"), "The _old_ mil-\nler[2] slept.[3] \"Did he?\" Ann asked.");
  REQUIRE(parsed.ok());
  REQUIRE(parsed.readings[0].size() == 2);
  CHECK(parsed.readings[0][0].meta_value("text") == "The old miller[2] slept.[3]");
  CHECK(parsed.readings[0][0].proplets.back().values("arg").at(0).text == "miller");
}

TEST_CASE("the shared cases of text") {
  const auto folder = shared_path("cases/text");
  if (!folder) return;
  for (const std::string& grammar : text_grammars) {
    INFO(grammar);
    const auto ask = [&](const char* file, std::string_view text) {
      ScratchCorpus corpus;
      corpus.options.grammar = Grammar::load(grammar);
      corpus.options.text_field = "text";
      load(corpus.bank, *folder / file, corpus.options);
      return text.empty() ? conllu_column(corpus.exported(), 0) : first_column(corpus.bank, text);
    };
    CHECK(ask("footnote-marks.txt", "$w[core: _] count distinct $w.sent") == "3|");
    CHECK(ask("quote-then-name.txt", "$w[core: _] count distinct $w.sent") == "2|");
    CHECK(ask("hyphens-and-ligature.txt", "[sur: gardener|flowers] count") == "3|");
    CHECK(ask("italics.txt", "[sur: horse|very] count") == "2|");
    CHECK(ask("documents.jsonl", "$w[core: _] count distinct $w.doc.title") == "2|");
    CHECK(ask("export.txt", "") == "1 2 3 4 5 6 7 8 9 10 ");
    if (grammar == "words") continue;
    CHECK(ask("footnote-marks.txt", "[verb: $v, arg: _] select $v") == "close|sell|buy|");
    CHECK(ask("quote-then-name.txt", "[verb: ask, dep+: gate] count") == "2|");
    CHECK(ask("italics.txt", "[core: tired, mdr: very] count") == "1|");
  }
}

}  // namespace
}  // namespace proplet::testing
