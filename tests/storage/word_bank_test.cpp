#include <proplet/word_bank.hpp>

#include <thread>

#include "storage/bulk_load.hpp"
#include "tests/support.hpp"

using namespace proplet;
using namespace proplet::testing;
using doctest::Contains;

namespace {

Sentence barking(const std::string& who) {
  return {{{"noun", who, {{"fnc", {Value::link("bark")}}}}, {"verb", "bark", {{"arg", {Value::link(who)}}}}}};
}

void add(WordBank& bank, Sentence sentence) {
  Transaction transaction = bank.begin();
  transaction.append(std::move(sentence));
  transaction.commit();
}

template <class Action>
std::optional<ErrorKind> failure_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

const OpenOptions impatient{.lock_wait = std::chrono::milliseconds(30)};

}  // namespace

TEST_CASE("links are found by core value, and heads follow from them") {
  WordBank bank = WordBank::open(":memory:");
  add(bank, {{{"adj", "big", {{"mdd", {Value::link("dog")}}}},
              {"noun", "dog", {{"fnc", {Value::link("chase")}}, {"mdr", {Value::link("big")}}}},
              {"verb", "chase", {{"arg", {Value::link("dog"), Value::link("dog"), Value::link("cat")}}}},
              {"noun", "dog", {{"fnc", {Value::link("chase")}}}}}});
  const std::vector<Proplet> proplets = bank.snapshot().sentence(1).value().proplets;
  CHECK(to_string(proplets[0]) == "[adj: big, mdd: dog@1.2, prn: 1]");
  CHECK(to_string(proplets[2]) == "[verb: chase, arg: dog@1.2 dog@1.4 cat, prn: 1]");
  CHECK(proplets[2].values("arg").back().kind == Value::Kind::plain);
  CHECK(std::vector{proplets[0].head, proplets[1].head, proplets[2].head, proplets[3].head} ==
        std::vector{2U, 3U, 0U, 3U});
  CHECK(proplets[1].subject);
  CHECK_FALSE(proplets[3].subject);
}

TEST_CASE("a sentence that cannot be stored is refused with its cause") {
  WordBank bank = WordBank::open(":memory:");
  add(bank, barking("dog"));
  CHECK_THROWS_WITH(add(bank, {}), Contains("at least one proplet"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", ""}}}), Contains("core value is empty"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", "cat", {}, 1}}}), Contains("lowest free prn is 2"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", "cat", {{"head", {Value::plain("x")}}}}}}),
                    Contains("fixed meaning"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", "cat", {}, 0, 1, 0, 1}}}), Contains("closes a cycle"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", "\xff"}}}), Contains("UTF-8"));
  CHECK_THROWS_WITH(add(bank, {{{"noun", "a"}, {"noun", "a"}, {"verb", "b", {{"arg", {Value::link("a")}}}}}}),
                    Contains("write a@2.1 or a@2.2"));
  CHECK(bank.stats().sentences == 1);
}

TEST_CASE("text is stored and found in NFC") {
  WordBank bank = WordBank::open(":memory:");
  add(bank, barking("cafe\u0301"));
  CHECK((*bank.token_line("caf\u00e9").begin()).core == "caf\u00e9");
  CHECK(bank.token_line("cafe\u0301").size() == 1);
  CHECK(bank.snapshot().core_values("ca", 5) == std::vector<std::string>{"caf\u00e9"});
}

TEST_CASE("a sentence is joined to the one before, and the chain closes when one is erased") {
  WordBank bank = WordBank::open(":memory:");
  for (const char* verb : {"sleep", "sing", "dream"}) {
    Transaction transaction = bank.begin();
    Sentence sentence{{{"verb", verb}}};
    if (std::optional<Sentence> before = transaction.last_sentence()) {
      Proplet& last = before->proplets.front();
      last.set("next", {Value::link(verb, {transaction.next_prn(), 1})});
      sentence.proplets.front().set("prev", {Value::link(last.core, last.address())});
      transaction.replace(*before);
    }
    transaction.append(sentence);
    transaction.commit();
  }
  CHECK(to_string(*bank.snapshot().proplet({2, 1})) == "[verb: sing, prev: sleep@1, next: dream@3, prn: 2]");
  Transaction transaction = bank.begin();
  transaction.erase_sentence(2);
  transaction.commit();
  CHECK(to_string(*bank.snapshot().proplet({1, 1})) == "[verb: sleep, next: dream@3, prn: 1]");
  CHECK(to_string(*bank.snapshot().proplet({3, 1})) == "[verb: dream, prev: sleep@1, prn: 3]");
}

TEST_CASE("readers beside a writer see whole transactions only") {
  WordBank bank = WordBank::open(":memory:");
  constexpr std::uint64_t commits = 300;
  std::atomic<int> torn{0};
  const auto read = [&] {
    for (std::uint64_t seen = 0; seen < commits;) {
      const Snapshot snapshot = bank.snapshot();
      seen = snapshot.stats().sentences;
      Cursor cursor = snapshot.cursor("dog");
      const bool linked =
          seen == 0 || (cursor.last() && cursor.follow("fnc") && cursor.address() == Address{seen, 2});
      if (!linked || snapshot.token_line("bark").size() != seen) ++torn;
    }
  };
  {
    const std::jthread first(read);
    const std::jthread second(read);
    const std::jthread third(read);
    for (std::uint64_t i = 0; i < commits; ++i) add(bank, barking("dog"));
  }
  CHECK(torn == 0);
}

TEST_CASE("a snapshot of an empty bank stays empty after the first load") {
  WordBank bank = WordBank::open(":memory:");
  const Snapshot before = bank.snapshot();
  Transaction load = storage::begin_bulk(bank, {});
  load.append(barking("dog"));
  load.commit();
  CHECK(before.token_line("dog").size() == 0);
  CHECK_FALSE(before.sentence(1));
  CHECK(bank.token_line("dog").size() == 1);
}

TEST_CASE("only a committed write makes a bank") {
  const TemporaryFolder folder;
  WordBank bank = WordBank::open(folder / "deep/bank");
  CHECK(failure_of([&] { return bank.snapshot(); }) == ErrorKind::not_found);
  bank.begin().append(barking("dog"));
  CHECK(std::filesystem::is_empty(folder.path()));
  add(bank, barking("dog"));
  CHECK(bank.stats().format_version == 1);
}

TEST_CASE("a folder that holds something else is left alone") {
  const TemporaryFolder folder;
  write_file(folder / "notes.txt", "mine");
  WordBank bank = WordBank::open(folder.path());
  CHECK_THROWS_WITH(add(bank, barking("dog")), Contains("holds other files"));
  CHECK(failure_of([&] { return bank.stats(); }) == ErrorKind::not_found);
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("a newer format is refused by name") {
  const TemporaryFolder folder;
  write_file(folder / "PROPLET", "PropletDB Word Bank\nformat 99\n");
  WordBank bank = WordBank::open(folder.path());
  CHECK_THROWS_WITH(static_cast<void>(bank.stats()), Contains("format version 99"));
  CHECK(failure_of([&] { add(bank, barking("dog")); }) == ErrorKind::version);
}

TEST_CASE("a writer and other handles exclude one another, but an idle reader is in no one's way") {
  const TemporaryFolder folder;
  WordBank writer = WordBank::open(folder / "bank", impatient);
  const WordBank reader = WordBank::open(folder / "bank", impatient);
  add(writer, barking("dog"));
  CHECK_THROWS_WITH(static_cast<void>(reader.stats()), Contains("which is writing"));
  writer.release();
  {
    const Snapshot held = reader.snapshot();
    CHECK(writer.stats().sentences == 1);
    CHECK(failure_of([&] { add(writer, barking("fox")); }) == ErrorKind::busy);
  }
  add(writer, barking("fox"));
  writer.release();
  CHECK(reader.token_line("fox").size() == 1);
}

TEST_CASE("a transaction ends with its commit, and a thread has one at a time") {
  WordBank bank = WordBank::open(":memory:");
  Transaction transaction = bank.begin();
  CHECK(failure_of([&] { return bank.begin(); }) == ErrorKind::busy);
  transaction.commit();
  CHECK_THROWS_WITH(transaction.append(barking("dog")), Contains("has ended"));
}
