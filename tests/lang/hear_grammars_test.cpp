// The built-in hear grammars against the published derivations.

#include <algorithm>
#include <span>

#include "tests/lang/hear_support.hpp"

using namespace proplet;
using namespace proplet::testing;

namespace {

constexpr std::string_view accident =
    "The heavy old car hit a beautiful tree. The car had been speeding. A farmer gave the driver a lift.";

/// For each step, its number, its rule and the sentence start that it met.
std::string steps_of(const char* grammar, std::string_view text) {
  std::string lines = "\n";
  for (const DerivationStep& step : derivation(Grammar::load(grammar), text)) {
    lines +=
        std::to_string(step.word) + '.' + step.branch + ' ' + step.rule + ' ' + step.inputs[0].proplet + '\n';
  }
  return lines;
}

std::string rules_of(const char* grammar, std::string_view text) {
  std::string rules;
  for (const DerivationStep& step : derivation(Grammar::load(grammar), text)) {
    if (step.rule != "start" && step.rule != "final") rules.append(rules.empty() ? "" : " ") += step.rule;
  }
  return rules;
}

/// The whole bank, with each proplet's attributes in a fixed order.
std::string content_of(const WordBank& bank) {
  std::string lines = "\n";
  bank.snapshot().for_each_sentence([&](const Sentence& sentence) {
    for (Proplet proplet : sentence.proplets) {
      std::ranges::sort(proplet.features, {}, &Feature::attribute);
      lines += to_string(proplet) + '\n';
    }
    return true;
  });
  return lines;
}

void check_readings(const char* grammar, std::uint64_t count, std::initializer_list<std::string_view> texts) {
  for (const std::string_view text : texts) {
    INFO(text);
    CHECK(parse(Grammar::load(grammar), text).reading_count == count);
  }
}

}  // namespace

TEST_CASE("abc, abc2 and ww take the published steps") {
  CHECK(steps_of("abc", "a a b b c c") == R"(
1. start [sur: a, cat: A]
2.1 r-1 [sur: a, cat: A]
3.12 r-2 [sur: aa, cat: A A]
4.121 r-2 [sur: aab, cat: A B]
5.1212 r-3 [sur: aabb, cat: B B]
6.12121 r-3 [sur: aabbc, cat: B]
0.12121 final [sur: aabbcc, cat:]
)");
  CHECK(steps_of("abc2", "a a a b b b c c c") == R"(
1. start [sur: a, cat: b c]
2.1 r-1 [sur: a, cat: b c]
3.11 r-1 [sur: aa, cat: b b c c]
4.112 r-2 [sur: aaa, cat: b b b c c c]
5.1121 r-2 [sur: aaab, cat: b b c c c]
6.11211 r-2 [sur: aaabb, cat: b c c c]
7.112112 r-3 [sur: aaabbb, cat: c c c]
8.1121121 r-3 [sur: aaabbbc, cat: c c]
9.11211211 r-3 [sur: aaabbbcc, cat: c]
0.11211211 final [sur: aaabbbccc, cat:]
)");
  CHECK(steps_of("ww", "a b a b") == R"(
1. start [sur: a, cat: A]
2.2 r-1 [sur: a, cat: A]
3.21 r-2 [sur: ab, cat: A B]
3.22 r-1 [sur: ab, cat: A B]
4.211 r-2 [sur: aba, cat: B]
4.222 r-1 [sur: aba, cat: A B A]
0.211 final [sur: abab, cat:]
)");
}

TEST_CASE("abc, abc2 and ww take exactly their languages, up to six letters") {
  std::vector<std::string> strings = {""};
  for (std::size_t i = 0; strings[i].size() < 12; ++i) {
    for (const char* letter : {"a ", "b ", "c "}) strings.push_back(strings[i] + letter);
  }
  for (const std::string& text : std::span(strings).subspan(1)) {
    INFO(text);
    const std::size_t k = text.size() / 6;
    const bool is_abc = text == repeated("a ", k) + repeated("b ", k) + repeated("c ", k);
    CHECK(parse(Grammar::load("abc"), text).ok() == is_abc);
    CHECK(parse(Grammar::load("abc2"), text).ok() == is_abc);
    CHECK(parse(Grammar::load("ww"), text).ok() == (text == repeated(text.substr(0, text.size() / 2), 2)));
  }
}

TEST_CASE("letters gives the Word Bank of 3.6.6") {
  WordBank bank = WordBank::open(":memory:");
  for (const char* word : {"LOVE", "L O S S", "ALSO"})
    REQUIRE(hear(bank, Grammar::load("letters"), word).ok());
  CHECK(content_of(bank) == R"(
[lett: L, next: O, wrd: 1, prn: 1]
[lett: O, next: V, prev: L, wrd: 1, prn: 1]
[lett: V, next: E, prev: O, wrd: 1, prn: 1]
[lett: E, prev: V, wrd: 1, prn: 1]
[lett: L, next: O, wrd: 2, prn: 2]
[lett: O, next: S@2.3, prev: L, wrd: 2, prn: 2]
[lett: S, next: S@2.4, prev: O, wrd: 2, prn: 2]
[lett: S, prev: S@2.3, wrd: 2, prn: 2]
[lett: A, next: L, wrd: 3, prn: 3]
[lett: L, next: S, prev: A, wrd: 3, prn: 3]
[lett: S, next: O, prev: L, wrd: 3, prn: 3]
[lett: O, prev: S, wrd: 3, prn: 3]
)");
}

TEST_CASE("hear1 takes the steps of 11.5 and gives the Word Bank of 11.6.1") {
  constexpr std::string_view text = "Julia sleeps. John sings. Susanne dreams.";
  CHECK(rules_of("hear1", text) == "NOM+FV S+IP IP+START NOM+FV S+IP IP+START NOM+FV S+IP");
  WordBank bank = WordBank::open(":memory:");
  REQUIRE(hear(bank, Grammar::load("hear1"), text).ok());
  CHECK(content_of(bank) == R"(
[noun: Julia, cat: nm, fnc: sleep, idy: 1, sem: f, prn: 1]
[verb: sleep, arg: Julia, cat: decl, nc: sing@2, sem: pres, prn: 1]
[noun: John, cat: nm, fnc: sing, idy: 2, sem: m, prn: 2]
[verb: sing, arg: John, cat: decl, nc: dream@3, pc: sleep@1, sem: pres, prn: 2]
[noun: Susanne, cat: nm, fnc: dream, idy: 3, sem: f, prn: 3]
[verb: dream, arg: Susanne, cat: decl, pc: sing@2, sem: pres, prn: 3]
)");
  CHECK(bank.snapshot().sentence(2)->meta_value("text") == "John sings.");
}

TEST_CASE("hear2 takes the steps of 13.2.6 and gives the Word Bank of 13.6.1") {
  CHECK(rules_of("hear2", accident) ==
        "DET+ADN DET+ADN DET+NN NOM+FV FV+NP DET+ADN DET+NN S+IP IP+START DET+NN NOM+FV AUX+NFV AUX+NFV S+IP "
        "IP+START DET+NN NOM+FV FV+NP DET+NN FV+NP DET+NN S+IP");
  CHECK(derivation(Grammar::load("hear2"), accident)[3].inputs[0].proplet ==
        "[sur: the, noun: n_1, cat: nn' np, sem: def, mdr: heavy old, fnc:, idy: 1, prn: 1]");

  const TemporaryFolder folder;
  const auto hear_and_close = [&](std::string_view text) {
    WordBank bank = WordBank::open(folder / "bank");
    REQUIRE(hear(bank, Grammar::load("hear2"), text).ok());
  };
  SUBCASE("at once") { hear_and_close(accident); }
  SUBCASE("a sentence at a time") {
    for (std::string_view rest = accident; !rest.empty(); rest.remove_prefix(rest.find('.') + 1)) {
      hear_and_close(rest.substr(0, rest.find('.') + 1));
    }
  }
  CHECK(content_of(WordBank::open(folder / "bank")) == R"(
[noun: car, cat: np, fnc: hit, idy: 1, mdr: heavy old, sem: def sg, sur: car, prn: 1]
[adj: heavy, cat: adn, idy: B, mdd: car, mdr: B, sur: heavy, prn: 1]
[adj: old, cat: adn, idy: B, mdd: car, mdr: B, sur: old, prn: 1]
[verb: hit, arg: car tree, cat: decl, nc: speed@2, sem: past, sur: hit, prn: 1]
[noun: tree, cat: snp, fnc: hit, idy: 2, mdr: beautiful, sem: indef sg, sur: tree, prn: 1]
[adj: beautiful, cat: adn, idy: B, mdd: tree, mdr: B, sur: beautiful, prn: 1]
[noun: car, cat: np, fnc: speed, idy: 3, sem: def sg, sur: car, prn: 2]
[verb: speed, arg: car, cat: decl, nc: give@3, pc: hit@1, sem: hv_past be_perf prog, sur: speeding, prn: 2]
[noun: farmer, cat: snp, fnc: give, idy: 4, sem: indef sg, sur: farmer, prn: 3]
[verb: give, arg: farmer driver lift, cat: decl, pc: speed@2, sem: past, sur: gave, prn: 3]
[noun: driver, cat: np, fnc: give, idy: 5, sem: def sg, sur: driver, prn: 3]
[noun: lift, cat: snp, fnc: give, idy: 6, sem: indef sg, sur: lift, prn: 3]
)");
}

TEST_CASE("hear2 checks agreement, case and valency") {
  check_readings("hear2", 1,
                 {"I am sleeping.", "You weren't singing.", "The cars speed.",
                  "She doesn’t give him an old car.", "We have known them.", "It has hit every heavier tree.",
                  "They had slept.", "Some drivers sang.", "All farmers have been giving us the oldest cars.",
                  "John gave the farmers trees.", "He has done it.", "Julia sleeps. John sings."});
  check_readings("hear2", 0,
                 {"The car speed.",
                  "The cars speeds.",
                  "Cars speeds.",
                  "A cars speed.",
                  "All car speeds.",
                  "Me sleep.",
                  "John knows he.",
                  "I is sleeping.",
                  "You was sleeping.",
                  "John has sang.",
                  "John does sleeps.",
                  "John is sleep.",
                  "John has.",
                  "John hit.",
                  "John hit the.",
                  "John gave the a car.",
                  "John sleeps the car.",
                  "John is being sleeping.",
                  "John hit The car.",
                  "Car speeds.",
                  "John sleeps",
                  "John sleeps. ."});
}

TEST_CASE("hear3 doubles the meaning of a prepositional phrase, as in 15.1.14") {
  constexpr std::string_view text = "Julia ate the apple on the table behind the tree in the garden.";
  CHECK(parsed(Grammar::load("hear3"), text) == R"(
[noun: Julia, cat: nm, sem: f, fnc: eat, idy: 1, prn: 1]
[verb: eat, cat: decl, sem: past, mdr: "on table" "behind tree" "in garden", arg: Julia apple, prn: 1]
[noun: apple, cat: np, sem: def sg, mdr: "on table" "behind tree" "in garden", fnc: eat, idy: 2, prn: 1]
[adj: "on table", cat: adj, sem: def sg, mdr: "behind tree", mdd: apple eat, idy: 3, prn: 1]
[adj: "behind tree", cat: adj, sem: def sg, mdr: "in garden", mdd: apple eat "on table", idy: 4, prn: 1]
[adj: "in garden", cat: adj, sem: def sg, mdd: apple eat "behind tree", idy: 5, prn: 1]
)");
  CHECK(rules_of("hear3", "Julia ate the apple on the table.") ==
        "NOM+FV FV+NP DET+NN %NP+PREP %V+ADV PREP+NP PREP+NN S+IP");
}

TEST_CASE("hear3 places adverbs and intensifiers, as in 15.3 to 15.5") {
  const Grammar hear3 = Grammar::load("hear3");
  CHECK(rules_of("hear3", "On the table Julia quickly ate the apple.") ==
        "PREP+NP PREP+NN ADV+NOM NOM+ADV ADVNOM+FV FV+NP DET+NN S+IP");
  CHECK(rules_of("hear3", "Julia very quickly ate the apple.") ==
        "NOM+INT INT+ADJ ADVNOM+FV FV+NP DET+NN S+IP");
  CHECK(rules_of("hear3", "Julia ate the apple very quickly.") == "NOM+FV FV+NP DET+NN V+INT INT+ADJ S+IP");
  CHECK(parsed(hear3, "On the very big table Julia quickly slept.") == R"(
[adj: "on table", cat: adv, sem: def sg, mdr: big, mdd: sleep, idy: 1, prn: 1]
[adj: big, cat: adn, sem: very, mdr: B, mdd: "on table", idy: B, prn: 1]
[noun: Julia, cat: nm, sem: f, fnc: sleep, idy: 2, prn: 1]
[adj: quick, cat: adv, mdr: B, mdd: sleep, idy: B, prn: 1]
[verb: sleep, cat: decl, sem: past, mdr: "on table" quick, arg: Julia, prn: 1]
)");
  for (const char* text :
       {"Julia ate the apple quickly on the table in the garden.", "Julia slept on Fido in the bed."}) {
    const Sentence sentence = parse(hear3, text).readings.at(0).at(0);
    for (const Proplet& proplet : sentence.proplets)
      CHECK((proplet.kind != "noun" || proplet.values("mdr").empty()));
  }
}

TEST_CASE("hear3 gives each example of chapter 15 one reading") {
  check_readings("hear3", 1,
                 {"The young girl ate an apple.",
                  "Julia gave the young girl a red apple.",
                  "The small red apple on the table pleased Julia.",
                  "Julia gave John the apple on the table.",
                  "Quickly Julia ate the apple.",
                  "Julia slept soundly.",
                  "Julia ate the apple fast.",
                  "The fast car slept on the table.",
                  "Very quickly Julia ate an apple.",
                  "The car in the garage with the broken window speeded.",
                  "Julia walked into the garden with John's shoes.",
                  "The osprey is looking for a perch.",
                  "Julia ate the apple on the table quickly.",
                  "For Mary John bought a dog.",
                  "The book for the very pretty young woman pleased Julia.",
                  "The book on Fido pleased Julia.",
                  "The young woman very quickly ate an apple.",
                  "Julia slept very soundly on the table.",
                  "John read the letter for Julia from Hamburg quickly.",
                  "Quickly the very pretty girl ate an apple.",
                  "John saw Julia very often.",
                  "Julia gave the man in the corner a book.",
                  "In this bed Julia will sleep.",
                  "Quickly Julia slipped under the covers.",
                  "Julia had read the very beautiful rather big book.",
                  "Julia was sleeping. In the bed the dog barked.",
                  accident});
  check_readings("hear3", 0,
                 {"Julia on the table ate the apple.", "Julia slept on.", "Julia slept on the.",
                  "Julia slept on he.", "Julia slept very.", "Julia slept very big.",
                  "The very quickly dog barked.", "The quickly dog barked.", "The book on the pleased Julia.",
                  "Julia ate on the table.", "Julia ate the very big quickly."});
}
