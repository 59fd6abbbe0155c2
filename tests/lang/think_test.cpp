#include <proplet/proplet.hpp>
#include <proplet/think.hpp>

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <random>

#include "tests/support.hpp"

using namespace proplet;
using doctest::Contains;
using Lines = std::vector<std::string>;

namespace {

// 5.1.1
constexpr const char* girls = R"(insert
  [noun: girl, fnc: walk, mdr: young, prn: 10] [noun: girl, fnc: sleep, mdr: blonde, prn: 12]
  [noun: girl, fnc: eat, mdr: small, prn: 15] [noun: girl, fnc: read, mdr: smart, prn: 19])";

// The links of 13.6.1
constexpr const char* accident = R"(insert
  [noun: car, mdr: heavy old, fnc: hit, prn: 1] [adj: heavy, mdd: car, prn: 1] [adj: old, mdd: car, prn: 1]
  [verb: hit, arg: car tree, nc: speed@2, prn: 1] [noun: tree, mdr: beautiful, fnc: hit, prn: 1]
  [adj: beautiful, mdd: tree, prn: 1]
  [noun: car, fnc: speed, prn: 2] [verb: speed, arg: car, pc: hit@1, nc: give@3, prn: 2]
  [noun: farmer, fnc: give, prn: 3] [verb: give, arg: farmer driver lift, pc: speed@2, prn: 3]
  [noun: driver, fnc: give, prn: 3] [noun: lift, fnc: give, prn: 3])";

WordBank bank_of(std::string_view statements) {
  WordBank bank = WordBank::open(":memory:");
  query(bank, statements);
  return bank;
}

Lines rows_of(WordBank& bank, std::string_view text, const QueryOptions& options = {}) {
  Lines lines;
  for (const Row& row : query(bank, text, options)) {
    std::string line = row[0];
    for (std::size_t i = 1; i < row.size(); ++i) line += ' ' + row[i];
    lines.push_back(line);
  }
  return lines;
}

/// Each step as the book writes it: the rule, then ss_nw_output.
Lines steps_of(const Snapshot& snapshot, Navigation& navigation) {
  const auto core = [&](Address address) { return snapshot.proplet(address).value().core; };
  Lines lines;
  for (Address from = navigation.position(); navigation.next(); from = navigation.position()) {
    lines.push_back(navigation.rule() + ' ' + core(from) + '_' + core(navigation.reached()) + '_' +
                    core(navigation.position()));
  }
  return lines;
}

void check_walk_visits_all_once(WordBank& bank) {
  const Snapshot snapshot = bank.snapshot();
  std::map<std::uint64_t, std::vector<Address>> documents;
  snapshot.for_each_sentence([&](const Sentence& sentence) {
    for (const Proplet& proplet : sentence.proplets)
      documents[sentence.document_number].push_back(proplet.address());
    return true;
  });
  REQUIRE_FALSE(documents.empty());
  Navigation navigation(snapshot, Grammar::load("walk"));
  for (auto& [number, expected] : documents) {
    std::vector<Address> visited;
    for (bool more = navigation.start(expected.front()); more; more = navigation.next_new())
      visited.push_back(navigation.reached());
    std::ranges::sort(visited);
    std::ranges::sort(expected);
    REQUIRE(visited == expected);
  }
}

Grammar one_rule(const std::string& body) {
  return Grammar::from_text("grammar think\nstart [core: $x] {r}\nrule r {r}\n" + body, "mine.lag");
}

}  // namespace

TEST_CASE("think1 navigates as in 12.1.4") {
  WordBank bank = bank_of(R"(insert
    [noun: Julia, fnc: sleep, prn: 1] [verb: sleep, arg: Julia, nc: sing@2, prn: 1]
    [noun: John, fnc: sing, prn: 2] [verb: sing, arg: John, pc: sleep@1, nc: dream@3, prn: 2]
    [noun: Susanne, fnc: dream, prn: 3] [verb: dream, arg: Susanne, pc: sing@2, prn: 3])");
  Navigation navigation(bank.snapshot(), Grammar::load("think1"));
  CHECK_FALSE(navigation.start({1, 1}));
  REQUIRE(navigation.start({1, 2}));
  CHECK(steps_of(bank.snapshot(), navigation) == Lines{"V_N_V sleep_Julia_sleep", "V_V_V sleep_sing_sing",
                                                       "V_N_V sing_John_sing", "V_V_V sing_dream_dream",
                                                       "V_N_V dream_Susanne_dream"});
  CHECK(navigation.final_state() == 0U);
  CHECK(rows_of(bank, "[verb: sing] think think1 limit 3") ==
        Lines{"0 start sing 2", "1 V_N_V John 2", "2 V_V_V dream 3"});
}

TEST_CASE("think2 navigates as in 14.1.4, and leaves no mark in the bank") {
  WordBank bank = bank_of(accident);
  const Lines expected = {"V_N_N hit_car_car",      "N_A_N car_heavy_car",      "N_A_V car_old_hit",
                          "V_N_N hit_tree_tree",    "N_A_V tree_beautiful_hit", "V_V_V hit_speed_speed",
                          "V_N_V speed_car_speed",  "V_V_V speed_give_give",    "V_N_V give_farmer_give",
                          "V_N_V give_driver_give", "V_N_V give_lift_give"};
  Navigation navigation(bank.snapshot(), Grammar::load("think2"));
  for (int round = 0; round < 2; ++round) {
    REQUIRE(navigation.start({1, 4}));
    CHECK(steps_of(bank.snapshot(), navigation) == expected);
    CHECK(navigation.final_state() == 0U);
  }
  const Mark last = navigation.marks().at(0);
  CHECK((last.proplet == Address{3, 2} && last.attribute == "arg" && last.index == 2));
}

TEST_CASE("line steps along a token line, whatever the gaps between its prns") {
  WordBank bank = bank_of(girls);
  CHECK(rows_of(bank, "[noun: girl, prn: 12] think line") ==
        Lines{"0 start girl 12", "1 r-forwd girl 15", "2 r-forwd girl 19"});
  CHECK(rows_of(bank, "[noun: girl, prn: 19] think line") ==
        Lines{"0 start girl 19", "1 r-bckwd girl 15", "2 r-bckwd girl 12", "3 r-bckwd girl 10"});
}

TEST_CASE("the question grammars answer as in 5.1.7 to 5.1.9") {
  WordBank bank = bank_of(girls);
  const auto answer = [&](const char* grammar, const Parameters& parameters) {
    Navigation navigation(bank.snapshot(), Grammar::load(grammar), {.parameters = parameters});
    REQUIRE(navigation.start({19, 1}));
    std::string rules;
    while (navigation.next()) rules += navigation.rule() + ' ';
    return rules + "final " + std::to_string(navigation.final_state().value()) + " at " +
           std::to_string(navigation.position().prn);
  };
  CHECK(answer("wh-question", {{"RV1", "girl"}, {"RV2", "walk"}}) == "r1 r1 r2 final 1 at 10");
  CHECK(answer("wh-question", {{"RV1", "girl"}, {"RV2", "read"}}) == "final 1 at 19");
  CHECK(answer("wh-question", {{"RV1", "girl"}, {"RV2", "sing"}}) == "r1 r1 r1 final 0 at 10");
  CHECK(answer("yes-no-question", {{"RV1", "girl"}, {"RV2", "walk"}, {"RV3", "young"}}) ==
        "r1 r1 r2 final 0 at 10");
  CHECK(answer("yes-no-question", {{"RV1", "girl"}, {"RV2", "walk"}, {"RV3", "blonde"}}) ==
        "r1 r1 r1 final 1 at 10");
  CHECK_THROWS_WITH(answer("wh-question", {{"RV1", "girl"}}), Contains("--param RV2="));
}

TEST_CASE("walk takes a verb, its nouns and their adjectives, with function words after their head") {
  WordBank bank = WordBank::open(":memory:");
  load_text(bank,
            "1\tOn\ton\tADP\t_\t_\t2\tcase\t_\t_\n2\tMonday\tMonday\tPROPN\t_\t_\t7\tobl\t_\t_\n"
            "3\tthe\tthe\tDET\t_\t_\t5\tdet\t_\t_\n4\tred\tred\tADJ\t_\t_\t5\tamod\t_\t_\n"
            "5\tapple\tapple\tNOUN\t_\t_\t7\tnsubj:pass\t_\t_\n6\twas\tbe\tAUX\t_\t_\t7\taux:pass\t_\t_\n"
            "7\teaten\teat\tVERB\t_\t_\t0\troot\t_\t_\n8\tby\tby\tADP\t_\t_\t9\tcase\t_\t_\n"
            "9\tAnn\tAnn\tPROPN\t_\t_\t7\tobl:agent\t_\t_\n10\tand\tand\tCCONJ\t_\t_\t11\tcc\t_\t_\n"
            "11\tBob\tBob\tPROPN\t_\t_\t9\tconj\t_\t_\n\n"
            "1\tnot\tnot\tPART\t_\t_\t_\t_\t_\t_\n2\tparsed\tparse\tVERB\t_\t_\t_\t_\t_\t_\n\n"
            "1\tYes\tyes\tINTJ\t_\t_\t0\troot\t_\t_\n2\tgo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n\n"
            "# newdoc id = other\n1\tStop\tstop\tVERB\t_\t_\t0\troot\t_\t_\n\n",
            "walk.conllu");
  std::string cores;
  for (const Row& row : query(bank, "[verb: eat] think walk")) cores += row[2] + ' ';
  CHECK(cores == "eat be Ann by Bob and apple the red Monday on not parse yes go ");
}

TEST_CASE("walk visits each proplet of a document once") {
  WordBank heard = bank_of(accident);
  check_walk_visits_all_once(heard);
  WordBank bank = WordBank::open(":memory:", {.cache_bytes = 200'000});
  load(bank, testing::shared_path("corpora/ewt/weblog.conllu")
                 .value_or(testing::source_path("examples/sample.conllu")));
  query(bank, "[verb: $v, core: /s.*/] delete $v");
  check_walk_visits_all_once(bank);
}

TEST_CASE("rules that only follow a link take the steps that their full plans would") {
  WordBank bank = WordBank::open(":memory:");
  load(bank, testing::source_path("examples/sample.conllu"));
  query(bank, accident);
  const Snapshot snapshot = bank.snapshot();
  std::vector<Address> starts;
  for (const Row& row : query(bank, "[core: $x]")) starts.push_back(row.matches.front());

  std::mt19937 random(7);
  const auto any_of = [&](const Lines& choices) { return choices[random() % choices.size()]; };
  std::size_t steps = 0;
  for (int round = 0; round < 150; ++round) {
    const auto package = [&] {
      Lines rules{"r0", "r1", "r2", "r3", "r4"};
      if (round % 2 == 1) std::shuffle(rules.begin(), rules.end(), random);
      rules.erase(rules.begin() + static_cast<int>(random() % rules.size()));
      return fmt::format("{{{}}}", fmt::join(rules, " "));
    };
    std::string text = "grammar think\nstart [core: $x] " + package() + "\n";
    for (int rule = 0; rule < 5; ++rule) {
      text += fmt::format("rule r{} {}\n  ss [{}{}@]\n  nw {}[{}: $n]\n  output nw\n", rule, package(),
                          any_of({"", "", "kind: verb, ", "upos: NOUN, "}),
                          any_of({"head: $n", "dep: ... $n ...", "arg: ... $n ...", "mdr: ... $n ...",
                                  "fnc: ... $n ...", "nc: ... $n ...", "next: ... $n ..."}),
                          any_of({"new ", "new ", ""}), any_of({"core", "core", "noun", "fw"}));
    }
    // Reading one more attribute changes no match, but keeps a rule out of the table of moves.
    const auto grammar = [&](const char* more) {
      std::string filled = text;
      RE2::GlobalReplace(&filled, "@", more);
      return Grammar::from_text(filled + "final [core: $x]\n", "random.lag");
    };
    Navigation quick(snapshot, grammar(""));
    Navigation plain(snapshot, grammar(", wrn: $w"));
    INFO(text);
    for (const Address start : starts) {
      REQUIRE(quick.start(start) == plain.start(start));
      for (int step = 0; step < 30; ++step, ++steps) {
        const bool moved = plain.next();
        REQUIRE(quick.next() == moved);
        if (!moved) break;
        REQUIRE(quick.rule() == plain.rule());
        REQUIRE(quick.position() == plain.position());
      }
    }
  }
  CHECK(steps > 10'000);
}

TEST_CASE("a rule seeks by core value and prn, and follows a link backwards") {
  WordBank bank = bank_of(std::string(accident) + "; insert [noun: note, about: tree, in: 1]");
  Navigation seek(bank.snapshot(),
                  one_rule("  ss [about: $c, in: $k]\n  nw [noun: $c, prn: $k]\n  output nw\n"));
  REQUIRE(seek.start({4, 1}));
  CHECK(steps_of(bank.snapshot(), seek) == Lines{"r note_tree_tree"});
  Navigation back(bank.snapshot(), one_rule("  ss [noun: $n]\n  nw new [adj: $a, mdd: $n]\n  output ss\n"));
  REQUIRE(back.start({1, 1}));
  CHECK(steps_of(bank.snapshot(), back) == Lines{"r car_heavy_car", "r car_old_car"});
}

TEST_CASE("restrictions and agreement hold in think rules") {
  WordBank bank = bank_of(
      "insert [verb: v, num: sg, arg: a b c] [noun: a, num: du] [noun: b, num: pl] [noun: c, num: sg]");
  const Grammar grammar = one_rule(
      "  ss [num: $V, arg: ... $n ...]\n  nw new [noun: $n, num: $N]\n  output ss\n"
      "variable $N {sg, pl}\nagree $V {sg} $N {sg, du}\n");
  Navigation navigation(bank.snapshot(), grammar);
  REQUIRE(navigation.start({1, 1}));
  CHECK(steps_of(bank.snapshot(), navigation) == Lines{"r v_c_v"});
}

TEST_CASE("the step limit ends a cycle") {
  WordBank bank = bank_of("insert [noun: a, next: b] [noun: b, next: a]");
  Navigation navigation(bank.snapshot(), one_rule("  ss [next: $n]\n  nw [noun: $n]\n  output nw\n"),
                        {.idle_steps = 50});
  REQUIRE(navigation.start({1, 1}));
  CHECK(navigation.next_new());
  CHECK_THROWS_WITH(navigation.next_new(), Contains("step limit of 50"));
}

TEST_CASE("a faulty think grammar is refused on loading, with its place") {
  CHECK_THROWS_WITH(one_rule("  ss [noun: $n]\n  nw [verb: $v]\n  output nw\n"), Contains("mine.lag:5:"));
  CHECK_THROWS_WITH(one_rule("  ss [noun: $n, cat: $c]\n  nw [verb: $v, cat: $c]\n  output nw\n"),
                    Contains("no step leads here"));
  CHECK_THROWS_WITH(one_rule("  ss [arg: $a]\n  nw [noun: $a]\n  mark $b ss.arg\n  output nw\n"),
                    Contains("mine.lag:6:"));
  CHECK_THROWS_WITH(one_rule("  ss [arg: $a]\n  nw [noun: $a]\n"), Contains("no output line"));
  CHECK_THROWS_WITH(one_rule("  ss [core: $a, prn: $n]\n  nw [core: $a, prn: $n+2]\n  output nw\n"),
                    Contains("$n+1"));
}

TEST_CASE("explain shows the cursor steps of each rule") {
  WordBank bank = bank_of(accident);
  std::string plans;
  for (const char* grammar : {"think2", "line"}) {
    for (const std::string& line : rows_of(bank, std::string("explain analyze [verb: hit] think ") + grammar))
      plans += line + '\n';
  }
  CHECK(plans.find("rule V_V_V {V_N_V, V_N_N}") != std::string::npos);
  CHECK(plans.find("follow $ss[nc: $β NIL]  -- 2 rows") != std::string::npos);
  CHECK(plans.find("step to the next member of the token line") != std::string::npos);
  CHECK_THROWS_WITH(rows_of(bank, "[verb: hit] think nowhere"), Contains("nowhere"));
}
