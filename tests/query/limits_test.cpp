// A timeout, a cancel token and the memory budget each end a query that would go on too long.

#include <proplet/proplet.hpp>

#include <thread>

#include "tests/query/generators.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

/// One sentence of 10,000 words, each the head of the next.
Snapshot chain_bank() {
  Sentence sentence;
  sentence.derive_heads = false;
  for (std::uint32_t before = 0; before < 10'000; ++before)
    sentence.proplets.push_back({.kind = "noun", .core = "w" + std::to_string(before % 100), .head = before});
  WordBank bank = WordBank::open(":memory:");
  Transaction transaction = bank.begin();
  transaction.append(sentence);
  transaction.commit();
  return bank.snapshot();
}

/// Work of hours on the chain. None gives a row early, and none needs much memory.
constexpr std::array endless_queries = {
    "$a[dep+: $b] $b[dep+: $c] $c[dep+: $d] where $a.wrn > $d.wrn + $b.wrn + $c.wrn",
    "$a[dep+: $b] $b[dep+: $c] $c[dep+: $d] count by $d",
    "$a[dep+: $b] $b[dep+: $c] $c[dep+: $d] select distinct $d",
    "$a[dep+: $b] not ($b[dep+: $c] $c[dep+: $d] where $d.wrn < $c.wrn) order by $b limit 1",
    "$a[sent: $s] $b[sent: $s] $c[sent: $s] $d[sent: $s] count",
    "$a[doc: $in] $b[doc: $in] $c[doc: $in] $d[doc: $in] order by $d.wrn - $a.wrn limit 5",
};

/// The error that ends the query, as its kind and its message.
std::pair<ErrorKind, std::string> failure_of(const Snapshot& bank, const char* text,
                                             const QueryOptions& options) {
  try {
    for (Result result = query(bank, text, options); result.next() != nullptr;) {
    }
  } catch (const Error& error) {
    return {error.kind(), error.what()};
  }
  FAIL("the query ran to its end");
  return {};
}

TEST_CASE("a timeout ends paths, joins, groups and sorts") {
  const Snapshot bank = chain_bank();
  for (const char* text : endless_queries) {
    for (const bool optimise : {true, false}) {
      INFO(std::string(text));
      const auto [kind, message] =
          failure_of(bank, text, {.timeout = std::chrono::milliseconds(20), .optimise = optimise});
      CHECK(kind == ErrorKind::cancelled);
      CHECK(message == "the query was stopped by its timeout of 0.02 s");
    }
  }
}

TEST_CASE("a cancel token ends them from another thread") {
  const Snapshot bank = chain_bank();
  for (const char* text : endless_queries) {
    INFO(std::string(text));
    const CancelToken token;
    const std::jthread user([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      token.cancel();
    });
    CHECK(failure_of(bank, text, {.cancel = token}).first == ErrorKind::cancelled);
  }
}

TEST_CASE("a cancel token ends a result whose rows are ready, at the next row") {
  const Snapshot bank = chain_bank();
  const CancelToken token;
  Result result = query(bank, "[noun: $n] order by $n", {.cancel = token});
  REQUIRE(result.next() != nullptr);
  token.cancel();
  CHECK_THROWS_WITH_AS(result.next(), "cancelled", Error);
}

TEST_CASE("a small memory budget ends groups, sorts and joins, and the message says which") {
  Dice dice(1);
  WordBank bank = WordBank::open(":memory:");
  add_treebank(bank, dice, 2000);
  const std::map<std::string, const char*> queries = {
      {"groups", "[core: $a] count by $a.id"},
      {"rows to sort", "[core: $a] order by $a"},
      {"joins", "[core: $a, wrn: 1] [core: $b] where $a.id = $b.sur count"},
  };
  for (const auto& [holder, text] : queries) {
    for (const unsigned threads : {1U, 3U}) {
      const auto [kind, message] =
          failure_of(bank.snapshot(), text, {.threads = threads, .memory = 1U << 15U});
      CHECK(kind == ErrorKind::limit);
      CHECK(message.starts_with("the query's " + holder + " need more than its memory budget"));
      CHECK(message.find("--memory") != std::string::npos);
    }
    CHECK(query(bank, text).next() != nullptr);
  }
}

TEST_CASE("very many groups and distinct rows are each counted once") {
  const Snapshot bank = chain_bank();
  // Words 2 to 16, with each of the words below: 9998 + ... + 9984 pairs. Word 1 or 2 as $top doubles each.
  const std::string pairs_twice = "$a[wrn: /[2-9]|1[0-6]/, dep+: $b] maybe $top[wrn: 1|2, dep*: $a] ";
  constexpr std::size_t pairs = 149'865;
  for (const std::string columns : {"$a.wrn, $b.wrn", "$a.id, $b.id"}) {
    std::map<std::string, std::size_t> groups_by_count;
    for (const Row& row : query(bank, pairs_twice + "count by " + columns)) ++groups_by_count[row[2]];
    CHECK(groups_by_count == std::map<std::string, std::size_t>{{"2", pairs}});
    std::size_t distinct = 0;
    for (Result rows = query(bank, pairs_twice + "select distinct " + columns); rows.next() != nullptr;)
      ++distinct;
    CHECK(distinct == pairs);
  }
}

TEST_CASE("a sort under a limit, and a plain count, need little memory") {
  const Snapshot bank = chain_bank();
  const QueryOptions options{.memory = 1U << 20U};
  CHECK(query(bank, "$a[noun: w1, dep+: $b] select $b.wrn order by $b.wrn desc limit 1", options)
            .next()
            ->cells == std::vector<std::string>{"10000"});
  // w1 is word 2, 102, ... 9902, and has 9998, 9898, ... 98 words below it.
  CHECK(query(bank, "$a[noun: w1, dep+: $b] count", options).next()->cells ==
        std::vector<std::string>{"504800"});
}

}  // namespace
}  // namespace proplet::testing
