#include <doctest/doctest.h>
#include <proplet/proplet.hpp>

#include "query/insertion.hpp"
#include "query/parse/parser.hpp"
#include "tests/support.hpp"

namespace proplet {
namespace {

using Texts = std::vector<std::string>;

struct Fixture {
  WordBank bank = WordBank::open(":memory:");
  Texts notices;
  LoadOptions options{.notice = [this](const std::string& notice) { notices.push_back(notice); }};

  void insert(const std::string& text, const Parameters& parameters = {}) {
    const syntax::SourceText source{text};
    Transaction transaction = bank.begin();
    notices = notation::insert(transaction, source, syntax::parse_proplets(source), parameters).notices;
    transaction.commit();
  }

  LoadSummary load(const std::string& name, const std::string& text) {
    options.format = name.ends_with(".jsonl") ? CorpusFormat::jsonl : CorpusFormat::proplets;
    return load_text(bank, text, name, options);
  }

  void check_refused(const std::string& name, const std::string& text, const std::string& part) {
    std::string message = "it loads";
    try {
      load(name, text);
    } catch (const Error& error) {
      message = error.what();
    }
    const std::string shown = text.substr(0, 200) + " gives: " + message;
    CHECK_MESSAGE(message.find(part) != std::string::npos, shown);
  }

  [[nodiscard]] Sentence sentence(Prn prn) const { return bank.snapshot().sentence(prn).value(); }
  [[nodiscard]] Proplet at(Prn prn, std::uint32_t wrn) const {
    return bank.snapshot().proplet({prn, wrn}).value();
  }
  [[nodiscard]] Value first(Prn prn, std::uint32_t wrn, std::string_view attribute) const {
    return at(prn, wrn).values(attribute).at(0);
  }
  [[nodiscard]] Texts line(std::string_view core) const {
    Texts members;
    for (const Proplet& member : bank.token_line(core)) members.push_back(to_string(member));
    return members;
  }
};

TEST_CASE_FIXTURE(Fixture, "a token line can be typed as it prints") {
  const Texts girls = {"[noun: girl, fnc: walk, mdr: young, prn: 10]",
                       "[noun: girl, fnc: sleep, mdr: blond, prn: 12]",
                       "[noun: girl, fnc: eat, mdr: small, prn: 15]"};
  insert(girls[2] + girls[0] + girls[1]);
  CHECK(line("girl") == girls);
  CHECK(bank.stats().sentences == 3);
  CHECK(first(10, 1, "fnc") == Value::plain("walk"));
  CHECK(notices.empty());
}

TEST_CASE_FIXTURE(Fixture, "a Word Bank can be typed token line by token line") {
  load("bank.proplets", R"(-- absolute, then episodic [
    [noun: animal, fnc: be, mdr: , prn: a-11]
    [verb: be, arg: dog animal, mdr: NIL, prn: a-11]  [verb: be, arg: dog,  -- "
                                                       mdr: tired, prn: e-23]
    [noun: dog, fnc: be, prn: a-11]                   [sur: Hund, noun: dog, fnc: be, prn: e-23]
    [a/v: tire, mdd: be, area: context, prn: e-23])");
  CHECK(line("dog") ==
        Texts{"[noun: dog, fnc: be, mode: absolute, prn: 11]", "[noun: dog, sur: Hund, fnc: be, prn: 23]"});
  CHECK(line("tire") == Texts{"[verb: tire, mdd: be, area: context, prn: 23]"});
  CHECK(first(11, 2, "arg") == Value::link("dog", {11, 3}));
  CHECK(at(23, 2).head == 1);
  CHECK(sentence(11).document == Document{"bank.proplets", "bank.proplets"});
}

TEST_CASE_FIXTURE(Fixture, "without prn, an insert is one new proposition") {
  insert("[noun: $who, fnc: bark] [verb: bark, arg: $who # dog@0]", {{"who", "dog"}});
  insert("[verb: run, pc: bark@1, cause: bark@1]");
  CHECK(at(1, 2).values("arg") == std::vector{Value::link("dog", {1, 1}), Value::gap(), Value::plain("dog")});
  CHECK(first(2, 1, "pc") == Value::link("bark", {1, 2}));
  insert("[verb: hide, cause: fear] [noun: fear]");
  CHECK(first(3, 1, "cause") == Value::link("fear", {3, 2}));
}

TEST_CASE_FIXTURE(Fixture, "used numbers are shifted, with the links among them") {
  insert("[verb: a, prn: 1] [verb: b, prn: 2] [verb: c, prn: 5]");
  insert("[verb: b, next: d@4 a@1 d@8, prn: 2] [verb: d, prev: b@2, prn: 4]");
  REQUIRE(notices.size() == 1);
  CHECK(notices[0].ends_with("prn 2 is now 6"));
  CHECK(at(6, 1).values("next") ==
        std::vector{Value::link("d", {8, 1}), Value::link("a", {1, 1}), Value::plain("d")});
  CHECK(first(8, 1, "prev") == Value::link("b", {6, 1}));
}

TEST_CASE_FIXTURE(Fixture, "sent, wrn, head and sentence attributes fill the sentence") {
  insert(R"([verb: bark, prn: 2, wrn: 3, head: know, sent: 7, text: I know it barks, doc: d]
            [verb: know, prn: 1, wrn: 2, head: 0, sent: 7, meta.speaker: Ann]
            [noun: I, prn: 1, wrn: 1, head: 2, subject: true, meta.speaker: Ann])");
  const Sentence stored = sentence(2);
  REQUIRE(stored.proplets.size() == 3);
  CHECK(stored.proplets[0].subject);
  CHECK(stored.proplets[2].head == 2);
  CHECK(stored.meta == decltype(stored.meta){{"text", "I know it barks"}, {"speaker", "Ann"}});
  CHECK(stored.document.id == "d");
}

TEST_CASE_FIXTURE(Fixture, "headers begin documents and sentences") {
  load("a.proplets",
       "[links: det]\n[doc: x] [text: one] [noun: a, det: b] [fw: b]\n[text: two] [noun: c]\n"
       "[doc: y] [sent: 1] [noun: d]\n[doc: x, continued: true] [sent: 1] [noun: e]\n");
  CHECK(bank.stats().documents == 2);
  CHECK(first(1, 1, "det") == Value::link("b", {1, 2}));
  CHECK(sentence(2).meta_value("text") == "two");
  CHECK(sentence(4).document_number == sentence(1).document_number);
}

TEST_CASE_FIXTURE(Fixture, "JSON Lines load as one would guess") {
  load("a.jsonl", R"({"fnc":"bark","mdr":null,"noun":"dog","prn":1,"sem":["sg",3,true],"sur":"a@1"}

{"verb":"bark","arg":["#","dog",null],"next":"run@2","prn":"a-1"}
{"core":"run","prn":2,"kind":"act","prev":{"core":"bark","prn":1,"wrn":2}})");
  CHECK(line("dog") == Texts{"[noun: dog, sur: \"a@1\", sem: sg 3 true, fnc: bark, prn: 1]"});
  CHECK(line("bark") == Texts{"[verb: bark, arg: # dog #, next: run@2, mode: absolute, prn: 1]"});
  CHECK(line("run") == Texts{"[act: run, prev: bark@1, prn: 2]"});
}

TEST_CASE_FIXTURE(Fixture, "JSON Lines that went through a table have nulls and fractions") {
  load("a.jsonl", R"({"sent":1.0,"text":"Dogs","kind":null,"core":null,"prn":null,"size":null}
{"sent":null,"text":null,"kind":"noun","core":"dog","prn":7.0,"size":2.0})");
  CHECK(sentence(7).meta_value("text") == "Dogs");
  CHECK(line("dog") == Texts{"[noun: dog, size: 2.0, prn: 7]"});
}

TEST_CASE_FIXTURE(Fixture, "bad notation names file, line and cause, and changes nothing") {
  insert("[noun: kept]");
  const std::pair<std::string, std::string> cases[] = {
      {"[noun: a", ":1: this bracket is not closed"},
      {"noun: a", ":1: expected a proplet"},
      {"[prn: 2]", ":1: a proplet needs a core attribute"},
      {"[fnc: a, noun: b]", ":2: fnc holds links"},
      {"[noun: a b, prn: 2]", ":2: noun takes one value"},
      {"[noun: \"\", prn: 2]", ":2: the core value is empty"},
      {"[noun: a, verb: b, prn: 2]", ":1: [noun: a, prn: 2]: it has a second core attribute"},
      {"[noun: a, fnc: x|y]", ":16: this is for searching"},
      {"[noun: a, fnc+: x]", ":11: a path"},
      {"[noun: $x]", ":8: $x has no value"},
      {"[noun: a, dep: b]", ":11: dep cannot be stored"},
      {"[noun: a, prn: 0]", ":11: prn must be a whole number"},
      {"[noun: a, area: x]", ":11: area must be language or context"},
      {"[noun: a]", ":1: this proplet needs a prn"},
      {"[noun: a, prn: 1, wrn: 1]", ":1: another proplet of this sentence is word 1"},
      {"[noun: a, prn: a-1]", ":1: a-1 and e-1"},
      {"[noun: a, prn: 1, head: 9]", ":1: the head 9 is no word"},
      {"[noun: a, prn: 1, head: 3] [noun: b, prn: 1, head: a]", ":1: the heads form a cycle"},
      {"[noun: a, prn: 1, text: other]", ":1: this sentence has another text"},
      {"[verb: v, arg: a, prn: 2] [noun: a, prn: 2] [noun: a, prn: 2]",
       ":1: [verb: v, prn: 2]: arg: a could"},
      {"[noun: a, prn: 3] [noun: a, prn: 2, sent: 1] [noun: a, prn: 4, sent: 1]",
       ":1: this sentence has prn 3"},
      {"[sent: 2]", ":1: no proplets follow"},
      {"[export: 2, links:]", ":2: this export is in a format other than 1"},
  };
  for (const auto& [text, part] : cases) {
    check_refused("a.proplets", "[noun: first, text: t, prn: e-1]\n" + text, "a.proplets:2" + part);
  }
  CHECK(bank.stats().proplets == 1);
}

TEST_CASE_FIXTURE(Fixture, "bad JSON names file, line and cause") {
  const std::pair<std::string, std::string> cases[] = {
      {R"({"noun":"a",})", ":13: not JSON Lines"},
      {R"({"noun":"a"} {"noun":"b"})", ":14: not JSON Lines"},
      {R"([{"noun":"a"}])", ":1: expected one object"},
      {"null", ":1: expected one object"},
      {"{}", ":1: a proplet needs a core attribute"},
      {R"({"core":"a"})", R"(:1: "core" needs one "kind")"},
      {R"({"noun":"a","x":{"y":1}})", R"(:1: the value of "x" must be)"},
      {R"({"noun":"a","x":)" + std::string(100'000, '['), R"(:1: the value of "x" must be)"},
      {R"({"sent":1,"meta":[["k"]]})", R"(:1: each entry of "meta")"},
      {R"({"sent":1,"remark":"checked"})", ":1: a sentence's header has no attribute remark"},
      {R"({"sent":1,"treebank":true,"source":"not Base64!"})", ":1: source is damaged"},
      {R"({"sent":1,"treebank":true,"source":"TzAgIyBjdXQg"})", ":1: source is damaged"},  // cut short
      {R"({"sent":1,"treebank":true,"source":"TzAgI/8K"})", ":1: source is damaged"},      // not UTF-8
      {R"({"sent":1,"treebank":true,"source":"TzAgd29yZAo="})",
       ":1: source is damaged"},  // a comment without #
      {R"({"noun":"a","prn":1.5})", ":1: prn must be a whole number"},
  };
  for (const auto& [text, part] : cases)
    check_refused("a.jsonl", "{\"noun\":\"ok\"}\n" + text, "a.jsonl:2" + part);
}

TEST_CASE_FIXTURE(Fixture, "skip_bad loses only the sentence of a bad record") {
  const testing::TemporaryFolder folder;
  options.skip_bad = true;
  options.skipped_file = folder / "skipped";
  SUBCASE("bare proplets") {
    CHECK(load("a.proplets",
               "[noun: a, next: b@2, prn: 1]\n[noun: b, prn: 2]\n[noun: c, prn: 2\n[noun: d, prn: 3]\n")
              .skipped_sentences == 1);
    CHECK(testing::read_file(options.skipped_file) == "[noun: b, prn: 2]\n[noun: c, prn: 2\n\n");
  }
  SUBCASE("an export") {
    CHECK(load("a.jsonl", R"({"export":1,"links":[]}
{"sent":1}
{"noun":"a","next":"b@2","prn":1}
{"sent":2,"text":"cut
{"noun":"b","prn":2}
{"sent":3}
{"noun":"d","prn":3}
{"sent":4}
{"noun":"e","prn":4}
{"nou)")
              .skipped_sentences == 2);
  }
  CHECK(bank.stats().proplets == 2);
  CHECK(first(1, 1, "next") == Value::plain("b"));
  CHECK(at(3, 1).core == "d");
}

TEST_CASE_FIXTURE(Fixture, "a file that outgrows the memory streams, if it is in order") {
  options.memory = std::size_t{16} << 20U;
  std::string text;
  for (int prn = 1; prn <= 1500; ++prn) {
    const std::string end = ", prn: " + std::to_string(prn) + "]\n";
    text += "[noun: a, fnc: b" + end + "[verb: b, next: b@" + std::to_string(prn + 1) + end;
  }
  check_refused("a.proplets", text + "[noun: late, prn: 1]", "a.proplets:3001:1: this sentence has prn 1");
  CHECK(load("a.proplets", text).sentences == 1500);
  CHECK(first(1499, 2, "next") == Value::link("b", {1500, 2}));
}

TEST_CASE_FIXTURE(Fixture, "the links that leave an export are plain, whatever has their number") {
  const std::string part = "[export: 1, links:]\n[sent: 2]\n[verb: v, prev: v@1, next: v@3, prn: 2]\n";
  insert("[verb: v, prn: 1]");
  load("joined.proplets", part + part);
  for (const Prn prn : {2, 3}) {
    CHECK(first(prn, 1, "prev") == Value::plain("v"));
    CHECK(first(prn, 1, "next") == Value::plain("v"));
  }
}

TEST_CASE_FIXTURE(Fixture, "an export of some sentences keeps only the links among them") {
  query(bank,
        "insert [verb: a, next: b@2, prn: 1] [verb: b, prev: a@1, next: c@3, prn: 2] "
        "[verb: c, prev: b@2, next: d@4, prn: 3] [verb: d, prn: 4]");
  std::ostringstream part;
  export_corpus(bank.snapshot(), part, {.format = CorpusFormat::jsonl, .query = "[verb: b|c]"});
  load("part.jsonl", part.str());
  CHECK(first(5, 1, "prev") == Value::plain("a"));
  CHECK(first(5, 1, "next") == Value::link("c", {6, 1}));
  CHECK(first(6, 1, "next") == Value::plain("d"));
}

}  // namespace
}  // namespace proplet
