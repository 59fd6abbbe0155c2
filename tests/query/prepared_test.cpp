#include <proplet/proplet.hpp>

#include "tests/support.hpp"

using namespace proplet;

namespace {

std::string text_of(Result result) {
  std::string text;
  for (const Row& row : result) {
    for (const std::string& cell : row.cells) text += cell + ' ';
  }
  return text;
}

}  // namespace

TEST_CASE("a statement that is run again gives what a new one would") {
  WordBank bank = WordBank::open(":memory:");
  load(bank, testing::source_path("examples/sample.conllu"));
  for (const char* text :
       {"[noun: $w] count", "[noun: $w, fnc: $v]", "[core: $w|apple] count", "[noun: !$w] count",
        "[noun: $w, fnc: $v] [verb: $v, core: eat]", "[noun: $w, sur: $w] count",
        "$n[noun: $w] select $w, $n.prn", "[verb: $v, arg: $w] count by $v",
        "[noun: $w, sent: $s] not [noun: $w, sent: $s, rel: obj] count"}) {
    CAPTURE(text);
    const Statement statement = prepare(text);
    for (const char* word : {"dog", "girl", "unicorn", "dog", "apple", "dog"}) {
      const QueryOptions options{.parameters = {{"w", word}}};
      CHECK(text_of(statement.run(bank, options)) == text_of(query(bank, text, options)));
    }
  }
}

TEST_CASE("a statement sees each commit") {
  WordBank bank = WordBank::open(":memory:");
  const Statement count = prepare("[noun: dog, sem: pl] count");
  CHECK(text_of(count.run(bank)) == "0 ");
  query(bank, "insert [noun: dog, sem: pl]");
  CHECK(text_of(count.run(bank)) == "1 ");
}

TEST_CASE("a regular expression finds its words whatever their case and place") {
  WordBank bank = WordBank::open(":memory:");
  std::string proplets =
      "insert [adj: able] [adj: CAPABLE] [adj: \"mar\u212Aed\"] [adj: blé] [adj: bl] [adj: e] [adj: \"a_b\"]";
  for (int i = 0; i < 3000; ++i) proplets += " [adj: w" + std::to_string(i) + ']';
  query(bank, proplets + " [adj: table]");
  const auto found = [&](const std::string& regex) {
    return text_of(query(bank, "[adj: $a, core: " + regex + ']'));
  };
  CHECK(found("/.*ble/") == "able table ");
  CHECK(found("/.*ble/i") == "able CAPABLE table ");
  CHECK(found("/.*rked/i") == "marKed ");
  CHECK(found("/.*(lé|_b)/") == "blé a_b ");
  CHECK(found("/.*ble|./") == "able e table ");
  CHECK(found("/w299[89]/") == "w2998 w2999 ");
}
