// The commands that go through a whole bank: check, backup and compact.

#include <fmt/core.h>
#include <proplet/upkeep.hpp>

#include "tools/cli/bank_work.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/values.hpp"
#include "tools/commands/commands.hpp"

namespace proplet::tools {
namespace {

std::string_view activity(UpkeepProgress::Phase phase) {
  using Phase = UpkeepProgress::Phase;
  switch (phase) {
    case Phase::checksums:
      return "reading";
    case Phase::checking:
      return "checking";
    case Phase::locating:
      return "locating";
    case Phase::copying:
      return "copying";
    case Phase::surveying:
      return "surveying";
    case Phase::rewriting:
      return "rewriting";
    case Phase::reclaiming:
      return "freeing";
  }
  return {};
}

/// Runs `work` with a progress bar, which is gone when it returns, and with Ctrl-C.
auto with_progress(const auto& work) {
  ProgressBar bar;
  return work(UpkeepOptions{interrupt_token(), [&](const UpkeepProgress& progress) {
                              bar.show(activity(progress.phase), progress.share);
                            }});
}

/// "812 bytes", "41.3 KiB", "2.7 GiB".
std::string size_of(std::uint64_t bytes) {
  constexpr double step = 1024;
  auto size = static_cast<double>(bytes);
  if (size < step) return quantity(bytes, "byte");
  std::string_view units = "KMGTPE";
  while ((size /= step) >= step) units.remove_prefix(1);
  return fmt::format("{:.1f} {}iB", size, units.front());
}

std::string contents_of(const Stats& stats) {
  return fmt::format("{}, {} and {}", quantity(stats.documents, "document"),
                     quantity(stats.sentences, "sentence"), quantity(stats.proplets, "proplet"));
}

class Check final : public Action {
 public:
  void declare(Arguments& arguments) override { declare_bank(arguments, bank_); }

  ExitStatus run() override {
    stop_on_interrupt();
    const Snapshot snapshot = open_bank(bank_).snapshot();
    const auto start = std::chrono::steady_clock::now();
    const CheckReport report =
        with_progress([&](const UpkeepOptions& options) { return check(snapshot, options); });
    if (report.faults.empty()) {
      tell(fmt::format("checked {} in {}: no faults", contents_of(snapshot.stats()), time_since(start)));
      return ExitStatus::done;
    }
    for (const Fault& fault : report.faults) tell(fault.place + ": " + fault.cause);
    throw Error(ErrorKind::corrupt,
                fmt::format("the bank {} is damaged: found {}{}", bank_.string(),
                            report.has_more ? "more than " : "", quantity(report.faults.size(), "fault")));
  }

 private:
  std::filesystem::path bank_;
};

class Backup final : public Action {
 public:
  void declare(Arguments& arguments) override {
    declare_bank(arguments, bank_);
    arguments.positional("DEST", "A new or an empty folder, outside the bank", text_into(destination_));
  }

  ExitStatus run() override {
    stop_on_interrupt();
    const Snapshot snapshot = open_bank(bank_).snapshot();
    const auto start = std::chrono::steady_clock::now();
    const std::string contents = contents_of(snapshot.stats());
    const std::uint64_t bytes =
        with_progress([&](const UpkeepOptions& options) { return backup(snapshot, destination_, options); });
    tell(fmt::format("copied {} to {} ({}) in {}", contents, destination_.string(), size_of(bytes),
                     time_since(start)));
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
  std::filesystem::path destination_;
};

class Compact final : public Action {
 public:
  void declare(Arguments& arguments) override { declare_bank(arguments, bank_); }

  ExitStatus run() override {
    stop_on_interrupt();
    WordBank bank = open_bank(bank_);
    const auto start = std::chrono::steady_clock::now();
    const CompactSummary summary =
        with_progress([&](const UpkeepOptions& options) { return compact(bank, options); });
    tell(fmt::format("compacted from {} to {} in {}", size_of(summary.bytes_before),
                     size_of(summary.bytes_after), time_since(start)));
    return ExitStatus::done;
  }

 private:
  std::filesystem::path bank_;
};

}  // namespace

Command check_command() {
  return {"check",
          "Verify a bank's checksums, and that its records agree",
          {"check bank"},
          std::make_shared<Check>()};
}

Command backup_command() {
  return {
      "backup", "Check a bank, and copy it to a new one", {"backup bank copy"}, std::make_shared<Backup>()};
}

Command compact_command() {
  return {
      "compact", "Give back the space of what was deleted", {"compact bank"}, std::make_shared<Compact>()};
}

}  // namespace proplet::tools
