#include "tools/cli/bank_work.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

constexpr std::array<std::pair<std::string_view, OutputFormat>, 4> stats_formats = {{
    {"table", OutputFormat::table},
    {"tsv", OutputFormat::tsv},
    {"csv", OutputFormat::csv},
    {"jsonl", OutputFormat::jsonl},
}};

class ShowStats final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    declare_format(arguments, "table by default", stats_formats, format_);
  }

  ExitStatus run() override {
    stop_on_interrupt();
    print_stats(open_bank(bank_).stats(), format_);
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  OutputFormat format_ = OutputFormat::table;
};

}  // namespace

Command stats_command() {
  return {"stats",
          "Show how much a bank holds",
          {"stats bank", "stats bank --format jsonl"},
          std::make_shared<ShowStats>()};
}

}  // namespace proplet::tools
