#include "tests/fuzz/targets/reused_bank.hpp"

#include "storage/access.hpp"
#include "storage/bank.hpp"
#include "storage/store/writes.hpp"
#include "storage/write/interner.hpp"

namespace proplet::fuzz {
namespace {

using namespace storage;

Records records_in(const std::shared_ptr<Database>& database) {
  const DatabaseView view(database);
  Records records;
  for (std::size_t i = 0; i < family_count; ++i) {
    const auto family = static_cast<Family>(i);
    view.scan(family, "", [&](std::string_view key, std::string_view value) {
      records.emplace(std::pair(family, std::string(key)), value);
      return true;
    });
  }
  return records;
}

void write_difference(const std::shared_ptr<Database>& database, const Records& wanted) {
  const Records held = records_in(database);
  const std::unique_ptr<Writes> writes = batch_writes(database, false);
  for (const auto& [place, value] : held) {
    if (!wanted.contains(place)) writes->open(place.first)->erase(place.second);
  }
  for (const auto& [place, value] : wanted) {
    const auto found = held.find(place);
    if (found == held.end() || found->second != value) writes->open(place.first)->put(place.second, value);
  }
  writes->commit();
}

}  // namespace

Records records_of(const WordBank& bank) {
  return records_in(Access::version(bank.snapshot()).records().database());
}

WordBank& ReusedBank::holding(const Records& records) {
  constexpr unsigned most_uses = 100;  // what has been erased slows every scan
  if (++uses_ % most_uses == 0) bank_ = WordBank::open(":memory:");
  Bank::Turn turn(Access::bank(bank_).shared_from_this());
  const std::shared_ptr<Database>& database = turn.base()->records().database();
  write_difference(database, records);
  const Version opened(database, 0);
  turn.publish(opened.catalog(), opened.shared_attributes(), nullptr);
  return bank_;
}

WordBank& ReusedBank::empty() {
  static const Records none = records_of(WordBank::open(":memory:"));
  return holding(none);
}

}  // namespace proplet::fuzz
