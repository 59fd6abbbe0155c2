#include <proplet/upkeep.hpp>

#include "storage/bulk_load.hpp"
#include "tests/storage/bank_model.hpp"
#include "tests/support.hpp"

using namespace proplet;
using namespace proplet::testing;

namespace {

void require_no_fault(const Snapshot& snapshot) {
  for (const Fault& fault : check(snapshot).faults) FAIL(fault.place, ": ", fault.cause);
}

void run_random_transaction(WordBank& bank, BankModel& model, bool check_isolation) {
  const bool is_bulk = model.pick(10) == 0;
  const bool is_dropped = model.pick(12) == 0;
  const std::size_t operations = 1 + model.pick(is_bulk ? 500 : 8);
  BankModel before = model;
  const Snapshot earlier = bank.snapshot();
  {
    // So small a budget makes the members and the symbols spill.
    Transaction transaction = is_bulk ? storage::begin_bulk(bank, {100'000, 3}) : bank.begin();
    model.begin();
    for (std::size_t i = 0; i < operations; ++i) model.random_operation(transaction, is_bulk);
    if (!is_dropped) transaction.commit();
  }
  if (check_isolation) before.check(earlier);
  if (is_dropped) model = before;
}

void run_random_operations(unsigned seed, const std::filesystem::path& path, const OpenOptions& options) {
  CAPTURE(seed);
  BankModel model(seed);
  WordBank bank = WordBank::open(path, options);
  bank.begin().commit();
  for (int round = 0; round < 80; ++round) {
    CAPTURE(round);
    run_random_transaction(bank, model, round % 40 == 10);
    if (path != ":memory:" && model.pick(10) == 0) bank = WordBank::open(path, options);
    if (round % 30 == 29) compact(bank);
    if (round % 20 == 19) model.check(bank.snapshot());
    if (round % 4 == 3) require_no_fault(bank.snapshot());
  }
}

}  // namespace

TEST_CASE("a bank on disk agrees with a model under random operations and reopening") {
  for (unsigned seed = 1; seed <= 3; ++seed) {
    const TemporaryFolder folder;
    run_random_operations(seed, folder / "bank", {});
  }
}

TEST_CASE("a scratch bank agrees with the model") { run_random_operations(4, ":memory:", {}); }

TEST_CASE("a cache of a few pages changes no answer") {
  run_random_operations(5, ":memory:", {.cache_bytes = 150'000});
}
