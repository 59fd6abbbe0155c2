#include "tools/shell/shell.hpp"

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/encoding_option.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

class Shell final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    declare_query_options(arguments, query_, output_);
    declare_encoding(arguments, encoding_);
  }

  ExitStatus run() override {
    shell::Session session{open_bank(bank_, query_.memory), query_, output_};
    return shell::run(session, encoding_) ? ExitStatus::done : ExitStatus::failure;
  }

 private:
  std::filesystem::path bank_;
  std::string encoding_;
  QueryOptions query_;
  OutputOptions output_ = default_output();
};

}  // namespace

Command shell_command() {
  return {"shell",
          "Query a bank interactively, with history and completion",
          {"shell bank", "shell :memory:", "shell bank < script.txt"},
          std::make_shared<Shell>()};
}

}  // namespace proplet::tools
