// What a transaction sees of its own changes.

#include <proplet/upkeep.hpp>

#include "storage/bulk_load.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

/// One-word sentences at propositions 1 to 9, each of which leads on to the next.
WordBank chained_bank() {
  WordBank bank = WordBank::open(":memory:");
  Transaction transaction = bank.begin();
  for (Prn prn = 1; prn <= 9; ++prn) {
    const Value next = Value::link("w" + std::to_string(prn + 1), {prn + 1, 1});
    transaction.append({{{"verb", "w" + std::to_string(prn), {{"next", {next}}}}}});
  }
  transaction.commit();
  return bank;
}

TEST_CASE("the last sentence is the one before an erased one, as it was last written") {
  WordBank bank = chained_bank();
  Transaction transaction = bank.begin();
  transaction.append({{{"verb", "tenth", {{"sem", {Value::gap(), Value::plain("new")}}}}}});
  transaction.append({{{"verb", "eleventh"}}});
  transaction.erase_sentence(11);
  CHECK(to_string(transaction.last_sentence()->proplets.at(0)) == "[verb: tenth, sem: # new, prn: 10]");
  Sentence eighth = *transaction.snapshot().sentence(8);
  eighth.proplets[0].core = "eighth";
  transaction.replace(eighth);
  transaction.erase_sentence(10);
  transaction.erase_sentence(9);
  CHECK(transaction.last_sentence()->proplets.at(0).core == "eighth");
}

TEST_CASE("a load spells a rewritten last sentence, even after its words have spilled") {
  WordBank bank = chained_bank();
  Transaction transaction = storage::begin_bulk(bank, {.memory = 1000});
  Sentence last = *transaction.last_sentence();
  last.proplets[0].core = "ninth";
  transaction.replace(last);
  transaction.append({{{"verb", "tenth"}, {"verb", "eleventh"}}});
  CHECK(transaction.last_sentence()->proplets == last.proplets);
}

TEST_CASE("a chain passes over erased sentences by the links that they last had") {
  WordBank bank = chained_bank();
  Transaction transaction = bank.begin();
  Sentence third = *transaction.snapshot().sentence(3);
  third.proplets[0].set("next", {Value::link("w6", {6, 1})});
  transaction.replace(third);
  for (const Prn prn : {7, 2, 3, 6}) transaction.erase_sentence(prn);
  transaction.commit();
  CHECK(to_string(*bank.snapshot().proplet({1, 1})) == "[verb: w1, next: w8@8, prn: 1]");
  CHECK(to_string(*bank.snapshot().proplet({5, 1})) == "[verb: w5, next: w8@8, prn: 5]");
  CHECK(check(bank.snapshot()).faults.empty());
}

}  // namespace
}  // namespace proplet::testing
