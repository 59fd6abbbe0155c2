// SIGKILL for real processes, at seeded points of their work on the bank's files.

#include <fmt/core.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <random>

#include "tests/lang/corpus_support.hpp"
#include "tests/storage/bank_states.hpp"
#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

/// Counts the changes in a folder, until a process that has `lifeline` open has ended.
class FolderWatch {
 public:
  FolderWatch(const std::filesystem::path& folder, const std::filesystem::path& lifeline) {
    write_file(lifeline, "");
    REQUIRE(inotify_add_watch(events_, folder.c_str(), IN_CREATE | IN_MODIFY | IN_DELETE | IN_MOVED_TO) >= 0);
    lifeline_ = inotify_add_watch(events_, lifeline.c_str(), IN_CLOSE_WRITE);
    REQUIRE(lifeline_ >= 0);
  }
  FolderWatch(const FolderWatch&) = delete;
  FolderWatch& operator=(const FolderWatch&) = delete;
  ~FolderWatch() { close(events_); }

  std::size_t await(std::size_t changes) const {
    alignas(inotify_event) std::array<char, 4096> buffer{};
    std::size_t seen = 0;
    while (seen < changes) {
      const ssize_t length = read(events_, buffer.data(), buffer.size());
      REQUIRE(length > 0);
      for (ssize_t at = 0; at < length; ++seen) {
        const auto* event = reinterpret_cast<const inotify_event*>(buffer.data() + at);
        if (event->wd == lifeline_) return seen;
        at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
      }
    }
    return seen;
  }

 private:
  int events_ = inotify_init1(IN_CLOEXEC);
  int lifeline_ = -1;
};

struct Job {
  std::string setup;
  /// The arguments that make the first commit, the first two, and so on. The last is what gets killed.
  std::vector<std::string> commits;
  std::string acknowledgement;  // printed after each commit
};

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

void kill_during(const Job& job) {
  const Workspace here;
  const std::filesystem::path bank = here / "bank";
  write_file(here / "more.conllu", repeated(read_file(source_path("examples/sample.conllu")), 3));
  REQUIRE(run(here, "mkdir bank; " + job.setup).status == 0);
  const Image start = image_of(bank);
  std::vector<State> states = {state_of(bank)};
  std::size_t changes = 0;
  for (const std::string& arguments : job.commits) {
    restore(start, bank);
    const FolderWatch watch(bank, here / "lifeline");
    Process whole(here, "exec 9>>lifeline proplet " + arguments);
    changes = watch.await(SIZE_MAX);
    const Outcome outcome = whole.finish();
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    REQUIRE(occurrences(outcome.out + outcome.err, job.acknowledgement) == states.size());
    states.push_back(state_of(bank));
  }

  std::size_t kills = 0;
  std::mt19937 random(1);
  for (std::size_t round = 0; round < 6 * test_scale(); ++round) {
    const std::size_t moment = 1 + random() % (round == 0 ? 1 : changes);
    INFO(job.commits.back(), ", killed after change ", moment);
    restore(start, bank);
    const FolderWatch watch(bank, here / "lifeline");
    Process victim(here, "exec 9>>lifeline proplet " + job.commits.back());
    watch.await(moment);
    victim.signal(SIGKILL);
    const Outcome outcome = victim.wait();
    kills += outcome.status == -SIGKILL ? 1 : 0;
    const std::size_t acknowledged = occurrences(outcome.out + outcome.err, job.acknowledgement);
    const State state = state_of(bank);
    CHECK(std::find(states.begin() + static_cast<std::ptrdiff_t>(acknowledged), states.end(), state) !=
          states.end());

    const Outcome next =
        run(here, "proplet query bank --wait 0 'insert [noun: aftermath]' && proplet check bank");
    CHECK_MESSAGE(next.status == 0, next.out, next.err);
    CHECK(litter_in(bank) == std::string());
  }
  CHECK(kills > 0);
  std::cout << fmt::format("kills: {} of proplet {:.30}\n", kills, job.commits.back());
}

const std::string loaded = "proplet load bank examples/sample.conllu";

TEST_CASE("a killed load leaves the old or the new state") {
  kill_during({"true", {"load bank more.conllu"}, "loaded"});
  kill_during({loaded, {"load bank more.conllu"}, "loaded"});
  kill_during({loaded, {"load bank --replace more.conllu"}, "loaded"});
}

TEST_CASE("a killed writer has lost no commit that it acknowledged") {
  Job inserts{loaded, {}, "inserted"};
  Job hearing{"true", {}, "\"ok\":true"};
  for (std::size_t count = 1; count <= 4; ++count) {
    inserts.commits.push_back("query bank '" + repeated("insert [noun: cat];", count) + "'");
    hearing.commits.push_back("hear bank -g hear1 --format jsonl <<< '" + repeated("Julia sleeps.\n", count) +
                              "'");
  }
  kill_during(inserts);
  kill_during(hearing);
}

TEST_CASE("a killed delete or compact leaves the old or the new state") {
  kill_during({loaded, {"delete bank --doc market --doc cafe"}, "deleted"});
  kill_during({loaded + " && proplet delete bank --doc market", {"compact bank"}, "compacted"});
}

TEST_CASE("after a killed first load there is no bank, and a file of the user's there stays") {
  const Workspace here;
  Process load(here, "exec proplet load bank -");
  load.type(repeated(read_file(source_path("examples/sample.conllu")), 200));  // more than a pipe holds
  load.signal(SIGKILL);
  load.wait();
  const Outcome stats = run(here, "proplet stats bank");
  CHECK(stats.status == 1);
  check_mentions(stats.err, "there is no Word Bank at");
  write_file(here / "bank/notes.txt", "mine");
  here.load_sample();
  CHECK(litter_in(here / "bank") == "notes.txt ");
}

}  // namespace
}  // namespace proplet::testing
