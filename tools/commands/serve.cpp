#include <fmt/core.h>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"
#include "tools/web/server.hpp"

namespace proplet::tools {
namespace {

class Serve final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, path_);
    arguments.option(
        "--port", "N", fmt::format("{} by default; 0 takes any free one", settings_.port),
        [this](const std::string& text) { settings_.port = static_cast<int>(parse_count(text, 0, 65535)); });
    arguments.option("--host", "ADDRESS", "Listen there, not on 127.0.0.1. There is no password",
                     text_into(settings_.host));
    arguments.option(
        "--allow-host", "NAME", "A further name under which browsers may reach the server",
        [this](const std::string& text) { settings_.allowed_hosts.push_back(text); }, Arguments::Times::any);
    arguments.flag("--write", "Allow insert, set, delete, and storing sentences", settings_.writes);
    arguments.option("--timeout", "SECONDS", "The longest that a request may take; 30 by default",
                     [this](const std::string& text) { settings_.timeout = parse_seconds(text); });
    arguments.option("--memory", "SIZE", "For the groups, sorts and joins of one request; 256M by default",
                     [this](const std::string& text) { settings_.memory = parse_size(text); });
  }

  ExitStatus run() override {
    stop_on_interrupt();
    WordBank bank = open_bank(path_);
    try {
      static_cast<void>(bank.snapshot());  // a mistyped path is one failure, not one for each request
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::not_found || !settings_.writes) throw;
      bank.begin().commit();
      bank.release();
    }
    const std::filesystem::path name = absolute(path_).lexically_normal();
    settings_.bank_name = (name.has_filename() ? name : name.parent_path()).filename().string();
    web::serve(bank, settings_, [&](const std::string& address) {
      standard_output() << address << std::endl;
      tell(fmt::format("serving {}{}; Ctrl-C stops", path_.string(),
                       settings_.writes ? ", with writes" : ", read-only"));
    });
    return ExitStatus::done;
  }

 private:
  std::filesystem::path path_;
  web::Settings settings_;
};

}  // namespace

Command serve_command() {
  return {"serve",
          "Explore a bank in a browser",
          {"serve bank", "serve bank --port 8080 --write"},
          std::make_shared<Serve>()};
}

}  // namespace proplet::tools
