// Hearing into a bank that has a past: documents, numbers, deletion, and the setting.

#include "tests/lang/coreference_support.hpp"

namespace proplet::testing {
namespace {

using hearing::Setting;

Sentence tell(WordBank& bank, std::string_view text, const std::string& document = "",
              const Setting& setting = {}) {
  return best_of(hearing::hear(bank, english_grammar(), text, {.document = document}, setting)).back();
}

/// Of the first noun, as `Tom@1`; empty if it has none.
std::string referent_of(const Sentence& sentence) {
  const std::vector<Value>& links =
      std::ranges::find(sentence.proplets, "noun", &Proplet::kind)->values("ref");
  return links.empty() ? "" : links.front().text + "@" + std::to_string(links.front().target.prn);
}

std::string identity_of(const Sentence& sentence) {
  return sentence.proplets.front().values("idy").at(0).text;
}

void erase(WordBank& bank, Prn prn) {
  Transaction transaction = bank.begin();
  REQUIRE(transaction.erase_sentence(prn));
  transaction.commit();
}

Proplet perceive(WordBank& bank, const std::string& core) {
  Transaction transaction = bank.begin();
  const Prn prn = transaction.append({.proplets = {{.kind = "noun", .core = core, .area = Area::context}}});
  transaction.commit();
  return bank.snapshot().sentence(prn).value_or(Sentence()).proplets.at(0);
}

TEST_CASE("reference stays within a document, and outlasts the handle") {
  const TemporaryFolder folder;
  {
    WordBank bank = WordBank::open(folder / "bank");
    tell(bank, "Tom saw a dog.", "one");
    CHECK(referent_of(tell(bank, "He slept.", "two")).empty());
    CHECK(referent_of(tell(bank, "Tom saw a dog.", "two")).empty());
  }
  WordBank bank = WordBank::open(folder / "bank");
  CHECK(referent_of(tell(bank, "He left.", "one")) == "Tom@1");
  CHECK(referent_of(tell(bank, "The dog left.", "one")) == "dog@1");
  CHECK(referent_of(tell(bank, "The dog left.", "two")) == "dog@3");
}

TEST_CASE("names and definite phrases reach far back, and no idy comes twice") {
  std::string text = "Anna slept. Tom saw a red ball. A green ball fell.";
  for (int i = 0; i < 600; ++i) text += " Anna kicked the green ball.";
  ScratchCorpus corpus;
  WordBank& bank = corpus.bank;
  SUBCASE("heard at once") { tell(bank, text, "a.txt"); }
  SUBCASE("heard one by one") {
    for (const std::string& sentence : hearing::split_sentences(english_grammar(), text))
      tell(bank, sentence, "a.txt");
  }
  SUBCASE("loaded") { corpus.add(text, "a.txt"); }
  SUBCASE("with the last sentence deleted") {
    tell(bank, text, "a.txt");
    erase(bank, 603);
  }
  CHECK(referent_of(tell(bank, "He left.", "a.txt")).empty());
  CHECK(identity_of(tell(bank, "A cat came.", "a.txt")) == "6");
  CHECK(referent_of(tell(bank, "Tom left.", "a.txt")) == "Tom@2");
  CHECK(referent_of(tell(bank, "The red ball rolled.", "a.txt")) == "ball@2");
}

TEST_CASE("a treebank holds no antecedents, and hides no idy") {
  ScratchCorpus corpus;
  tell(corpus.bank, "Tom saw Anna.");
  std::string treebank;
  for (int i = 0; i < 300; ++i) treebank += "1\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\n";
  corpus.add(treebank, "a.conllu");
  const Sentence heard = tell(corpus.bank, "The dog saw it.", "a.conllu");
  CHECK(referent_of(heard).empty());
  CHECK(identity_of(heard) == "3");
}

TEST_CASE("a referent outlasts its first mention") {
  WordBank bank = WordBank::open(":memory:");
  tell(bank, "Anna slept. Tom came. Tom sat. He washed himself.");
  erase(bank, 2);
  CHECK(sentences_in(bank).at(1).proplets.front().values("ref") == std::vector{Value::plain("Tom")});
  CHECK(identity_of(tell(bank, "He left.")) == "2");
  CHECK(referent_of(tell(bank, "Tom returned.")) == "Tom@3");
  CHECK(identity_of(tell(bank, "A cat came.")) == "3");
}

TEST_CASE("ref leaves the heads and the wording as they are") {
  WordBank bank = WordBank::open(":memory:");
  const std::string text = "When she returned Anna washed her hands.";
  tell(bank, text);
  std::string heads;
  for (const Row& row : query(bank, "$n[noun: _] select $n.head")) heads += row[0] + ' ';
  CHECK(heads == "return wash hand wash ");
  std::string said;
  Speaker(bank.snapshot(), english_grammar()).say_all("", [&](const Utterance& one) { said += one.text; });
  CHECK(said == text);
}

TEST_CASE("understand goes on from a document, and stores nothing") {
  WordBank bank = WordBank::open(":memory:");
  const auto understood = [&](std::string_view text, const std::string& document,
                              const Setting& setting = {}) {
    const Snapshot snapshot = bank.snapshot();
    return best_of(hearing::understand(&snapshot, english_grammar(), text, {.document = document}, setting))
        .back();
  };
  tell(bank, "Tom slept.", "one");
  tell(bank, "Fred slept.", "two");
  CHECK(referent_of(understood("He woke.", "")) == "Fred@2");
  CHECK(referent_of(understood("He woke.", "one")) == "Tom@1");
  CHECK(referent_of(understood("He woke.", "three")).empty());
  tell(bank, "Bob met Jim.");
  tell(bank, "Sam slept.", "two");
  CHECK(referent_of(understood("He woke.", "")) == "Bob@3");
  CHECK(referent_of(understood("He woke.", "", {.focus = {{3, 3}, {3, 1}}})) == "Jim@3");
  CHECK(understood("He woke.", "").proplets.front().prn == 5);
  CHECK(bank.stats().sentences == 4);
}

TEST_CASE("only find_referent leads into the context, and later anaphors follow") {
  WordBank bank = WordBank::open(":memory:");
  perceive(bank, "cup");
  CHECK(referent_of(tell(bank, "The cup fell.")).empty());
  Proplet ball = perceive(bank, "ball");
  int questions = 0;
  const Setting setting{.find_referent = [&](const Sentence&, const Proplet&) {
    ++questions;
    return ball;
  }};
  const Sentence first = tell(bank, "The ball turned itself.", "", setting);
  CHECK(referent_of(first) == "ball@3");
  CHECK(first.proplets.back().values("ref") == first.proplets.front().values("ref"));
  perceive(bank, "table");
  CHECK(referent_of(tell(bank, "It rolled.", "", setting)) == "ball@3");
  const Sentence last = tell(bank, "The ball stopped.", "", setting);
  CHECK(referent_of(last) == "ball@3");
  CHECK(identity_of(last) == identity_of(first));
  CHECK(questions == 1);
}

TEST_CASE("what annotate changes is stored, and an old idy from it lowers no count") {
  WordBank bank = WordBank::open(":memory:");
  tell(bank, "Tom saw Anna.");
  tell(bank, "I slept. I woke.", "",
       {.annotate = [](Sentence& sentence) { sentence.proplets.front().set("idy", {Value::plain("1")}); }});
  CHECK(identity_of(sentences_in(bank).at(1)) == "1");
  CHECK(identity_of(sentences_in(bank).at(2)) == "1");
  CHECK(identity_of(tell(bank, "A cat came.")) == "3");
}

}  // namespace
}  // namespace proplet::testing
