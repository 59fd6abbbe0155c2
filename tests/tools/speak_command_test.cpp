#include <fmt/core.h>

#include <vector>

#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

TEST_CASE("speak reports a sentence that it cannot say, and goes on") {
  const Workspace here;
  REQUIRE(run(here, "proplet load bank examples/orders.proplets").status == 0);
  const Outcome passives = run(here, "proplet speak bank --grammar order-german-passive --think think-dsi");
  CHECK(passives.status == 1);
  CHECK(passives.out ==
        "Der Apfel wurde von dem Mädchen gegessen.\nDer Apfel wurde von dem Mann einem Kind gegeben.\n");
  CHECK(contains(passives.err, "cannot say sentence 1 "));
  CHECK(contains(passives.err, "cannot say sentence 3 "));

  const Outcome one = run(here, "proplet speak bank '[noun: $n]' -p n=Julia --grammar speak2 --trace");
  CHECK(one.status == 0);
  CHECK(contains(one.out, "  1  think  V_N_V     Julia         mark Julia in sleep.arg\n  2  speak  -NoP "));
  CHECK(one.out.ends_with("\nJulia slept.\n"));
}

TEST_CASE("speak and grammar refuse a wrong call or a wrong grammar") {
  const Workspace here;
  REQUIRE(run(here, "proplet load bank examples/orders.proplets").status == 0);
  write_file(here / "bad.lag", "grammar think\nstart [core: $a] {missing}\n");
  const std::vector<std::tuple<std::string, int, std::string>> calls = {
      {"speak bank --grammar nothing", 1, "there is no grammar 'nothing'"},
      {"speak bank --grammar walk", 1, "a speak grammar is needed"},
      {"speak bank --grammar speak2 --think speak1", 1, "a think grammar is needed"},
      {"speak bank '[noun: $n] delete $n' --grammar speak2", 1, "cannot insert, set or delete"},
      {"speak bank '[noun: $n] count' --grammar speak2", 1, "must match sentences"},
      {"speak missing --grammar speak2", 1, "missing"},
      {"grammar check bad.lag", 1, "bad.lag:2:19: there is no rule missing"},
      {"grammar check", 2, "GRAMMAR"},
      {"grammar list walk", 2, "GRAMMAR"},
      {"grammar show walk", 2, "list|check|draw"},
  };
  for (const auto& [call, status, cause] : calls) {
    const Outcome outcome = run(here, "proplet " + call);
    const std::string shown = fmt::format("{}\n{}", call, outcome.err);
    INFO(shown);
    CHECK(outcome.status == status);
    CHECK(outcome.out.empty());
    CHECK(contains(outcome.err, cause));
  }
  CHECK(!std::filesystem::exists(here / "missing"));
}

TEST_CASE("grammar lists, checks and draws") {
  const Workspace here;
  CHECK(contains(run(here, "proplet grammar list | tr -s ' '").out, "\nspeak1 speak LA-speak.1"));
  CHECK(run(here, "proplet grammar draw think1").out.starts_with("digraph \"think1\" {\n"));
  write_file(here / "open.lag", "grammar think\nstart [core: $a] {}\n");
  const Outcome checked = run(here, "proplet grammar check open.lag");
  CHECK(checked.status == 0);
  CHECK(contains(checked.err, "open.lag:1:1: the grammar has no final state"));
  CHECK(contains(run(here, "proplet grammar check think2 | tr -s ' '").out, "transitions per rule 2.80\n"));
}

}  // namespace
}  // namespace proplet::testing
