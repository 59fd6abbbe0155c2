#include <fmt/core.h>

#include <set>

#include "storage/base/ordered_jobs.hpp"
#include "storage/bulk_load.hpp"
#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class DeleteDocuments final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.option(
        "--doc", "ID", "The document to remove; may be repeated",
        [this](const std::string& id) { ids_.insert(id); }, Arguments::Times::at_least_once);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    WordBank bank = open_bank(bank_);
    static_cast<void>(bank.snapshot());  // fails where there is no bank, while begin() would make one
    ProgressBar bar;
    const auto show = [&](double share) { bar.show("deleting", share, ""); };
    Transaction transaction = storage::begin_bulk(
        bank, {.threads = storage::thread_count(0), .cancel = interrupt_token(), .progress = show});
    std::uint64_t sentences = 0;
    for (const std::string& id : ids_) {
      const std::uint64_t erased = transaction.erase_document(id);
      if (erased == 0) {
        throw Error(ErrorKind::not_found, fmt::format("{} has no document '{}'; to list them, query: {}",
                                                      bank_.string(), id, "[doc: $d] select distinct $d"));
      }
      sentences += erased;
    }
    transaction.commit();
    bar.erase();
    tell("deleted " + quantity(sentences, "sentence"));
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  std::set<std::string> ids_;
};

}  // namespace

Command delete_command() {
  return {"delete",
          "Remove documents from a bank",
          {"delete bank --doc chapter-1"},
          std::make_shared<DeleteDocuments>()};
}

}  // namespace proplet::tools
