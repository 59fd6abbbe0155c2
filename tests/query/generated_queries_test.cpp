// Generated queries on generated banks: the engine, however it is run, gives the naive matcher's rows.
// PROPLET_TEST_SEEDS=N tries N times as many banks.

#include <proplet/proplet.hpp>

#include "query/parse/parser.hpp"
#include "tests/query/generators.hpp"
#include "tests/query/naive_matcher.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

constexpr std::size_t faults_shown = 12;

struct Way {
  const char* name;
  QueryOptions options;
  bool tiny_cache = false;
};

const std::vector<Way> ways = {
    {"one thread", {.threads = 1}},
    {"three threads", {.threads = 3}},
    {"not optimised", {.threads = 1, .optimise = false}},
    {"newest first", {.threads = 1, .newest_first = true}},
    {"tiny cache", {.threads = 1}, true},
    {"tiny cache, three threads, newest first", {.threads = 3, .newest_first = true}, true},
};

std::string line_of(const Row& row) {
  std::string line;
  for (const std::string& cell : row.cells) line += cell + " | ";
  return row.matches.empty() ? line : line + "at " + to_string(row.matches[0]);
}

/// Where the engine's rows first leave those expected, or "".
std::string difference(const Snapshot& snapshot, const std::string& text, const QueryOptions& options,
                       const std::vector<Row>& expected) try {
  Result result = query(snapshot, text, options);
  for (std::size_t index = 0;; ++index) {
    const Row* row = result.next();
    if (row == nullptr && index == expected.size()) return "";
    const std::string given = row != nullptr ? line_of(*row) : "the end";
    const std::string wanted = index < expected.size() ? line_of(expected[index]) : "the end";
    if (given != wanted)
      return "row " + std::to_string(index + 1) + " is " + given + "\ninstead of " + wanted;
  }
} catch (const Error& error) {
  return error.what();
}

struct Tally {
  std::size_t compared = 0;
  std::size_t with_matches = 0;
  std::size_t faults = 0;
};

void compare_queries(const std::filesystem::path& path, Dice& dice, std::size_t queries, Tally& tally) {
  const Snapshot roomy = WordBank::open(path).snapshot();
  const Snapshot cramped = WordBank::open(path, {.cache_bytes = 1}).snapshot();
  NaiveBank naive(roomy);
  const std::size_t effort = 20'000 + 8 * naive.size();  // a query that needs more is passed over
  // Compilers draw differently, as they order a call's arguments, so a small sample may need more tries.
  const std::size_t enough = tally.compared + queries / 2 + 1;
  for (std::size_t number = 0;
       number < (tally.compared < enough ? 2 * queries : queries) && tally.faults < faults_shown; ++number) {
    const GeneratedQuery generated = generate_query(naive, dice);
    std::string shown = generated.text;
    for (const auto& [name, value] : generated.parameters) shown += " --param " + name + "=" + value;
    INFO(shown);
    const syntax::Statement statement = syntax::parse_statements({generated.text}).at(0);
    const auto matches = naive_matches(statement, generated.parameters, naive, effort);

    if (!matches) continue;
    ++tally.compared;
    if (!matches->rows.empty()) ++tally.with_matches;

    const std::vector<Row> forwards = naive_result(statement, *matches, false, naive);
    const std::vector<Row> backwards = naive_result(statement, *matches, true, naive);
    for (const Way& way : ways) {
      QueryOptions options = way.options;
      options.parameters = generated.parameters;
      const std::string fault = difference(way.tiny_cache ? cramped : roomy, generated.text, options,
                                           options.newest_first ? backwards : forwards);
      if (fault.empty()) continue;
      FAIL_CHECK(std::string(way.name) << ": " << fault);
      ++tally.faults;
      break;
    }
  }
}

void compare_on_banks(std::size_t banks, std::size_t queries,
                      const std::function<void(WordBank&, Dice&)>& fill) {
  const char* factor = std::getenv("PROPLET_TEST_SEEDS");
  if (factor != nullptr) banks *= std::stoul(factor);
  Tally tally;
  for (std::size_t seed = 1; seed <= banks && tally.faults < faults_shown; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const TemporaryFolder folder;
    {
      WordBank bank = WordBank::open(folder / "bank");
      fill(bank, dice);
    }
    compare_queries(folder / "bank", dice, queries, tally);
  }
  if (factor != nullptr) MESSAGE(tally.compared << " queries, " << tally.with_matches << " with matches");
  CHECK(tally.compared > banks * queries / 2);
  CHECK(tally.with_matches > tally.compared * 2 / 5);
}

TEST_CASE("generated queries on small treebanks") {
  compare_on_banks(4, 150, [](WordBank& bank, Dice& dice) { add_treebank(bank, dice, 12); });
}

TEST_CASE("generated queries on small free-form banks") {
  compare_on_banks(4, 150, [](WordBank& bank, Dice& dice) { add_free_sentences(bank, dice, 12); });
}

TEST_CASE("generated queries on a treebank of several pages") {
  compare_on_banks(1, 80, [](WordBank& bank, Dice& dice) {
    add_treebank(bank, dice, 240);
    REQUIRE(bank.stats().propositions > 300);
  });
}

TEST_CASE("generated queries on a mixed bank of several pages, after erasures") {
  compare_on_banks(1, 80, [](WordBank& bank, Dice& dice) {
    add_free_sentences(bank, dice, 120);
    add_treebank(bank, dice, 60);
    add_free_sentences(bank, dice, 80);
    erase_some_sentences(bank, dice);
    REQUIRE(bank.stats().propositions > 300);
  });
}

TEST_CASE("generated queries on a treebank whose token lines have several pages") {
  compare_on_banks(1, 25, [](WordBank& bank, Dice& dice) {
    add_treebank(bank, dice, 2400);
    REQUIRE(bank.token_line("dog").size() > 1100);
  });
}

TEST_CASE("fnc& and mdd& are the inverses of arg& and mdr& in a generated treebank") {
  Dice dice(1);
  WordBank bank = WordBank::open(":memory:");
  add_treebank(bank, dice, 600);
  const auto pairs = [&](const std::string& pattern) {
    std::set<std::vector<std::string>> found;
    for (const Row& row : query(bank, pattern + " select $up.id, $down.id")) found.insert(row.cells);
    return found;
  };
  CHECK(pairs("$up[arg&: $down]") == pairs("$down[fnc&: $up]"));
  CHECK(pairs("$up[mdr&: $down]") == pairs("$down[mdd&: $up]"));
  CHECK(pairs("$up[arg&: $down]").size() > pairs("$up[arg: $down]").size());
  CHECK(pairs("$up[mdr&: $down]").size() > pairs("$up[mdr: $down]").size());
}

}  // namespace
}  // namespace proplet::testing
