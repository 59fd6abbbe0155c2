#include <fmt/core.h>

#include <proplet/upkeep.hpp>

#include "storage/base/ordered_jobs.hpp"
#include "storage/bulk_load.hpp"

std::uint64_t proplet::erase_documents(WordBank& bank, const std::set<std::string>& ids,
                                       const UpkeepOptions& options) {
  static_cast<void>(bank.snapshot());  // fails where there is no bank, while a transaction would make one
  const auto report = [&](double share) {
    if (options.progress) options.progress({UpkeepProgress::Phase::rewriting, share});
  };
  Transaction transaction = storage::begin_bulk(
      bank, {.threads = storage::thread_count(0), .cancel = options.cancel, .progress = report});
  std::uint64_t sentences = 0;
  for (const std::string& id : ids) {
    const std::uint64_t erased = transaction.erase_document(id);
    if (erased == 0) {
      throw Error(
          ErrorKind::not_found,
          fmt::format("the bank has no document '{}'; to list them, query: [doc: $d] select distinct $d",
                      id));
    }
    sentences += erased;
  }
  transaction.commit();
  return sentences;
}
