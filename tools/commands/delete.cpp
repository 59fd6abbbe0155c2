#include <proplet/upkeep.hpp>
#include <set>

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
    ProgressBar bar;
    const auto show = [&](const UpkeepProgress& progress) { bar.show("deleting", progress.share, ""); };
    const std::uint64_t sentences = erase_documents(bank, ids_, {interrupt_token(), show});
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
