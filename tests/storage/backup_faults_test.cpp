// Faults during a backup, which must leave a whole copy or no bank.

#include <fmt/core.h>
#include <proplet/upkeep.hpp>

#include <set>

#include "tests/storage/faulty_disk.hpp"

namespace proplet::testing {
namespace {

using Fault = FaultyDisk::Fault;
using Loss = FaultyDisk::Loss;

struct Original {
  Original() {
    make_varied_bank(folder / "bank");
    files = image_of(folder / "bank");
    state = state_of(folder / "bank");
    disk = std::make_shared<FaultyDisk>(folder.path());
  }
  [[nodiscard]] WordBank open() const { return open_on(folder / "bank", disk); }

  TemporaryFolder folder;
  Image files;
  State state;
  std::shared_ptr<FaultyDisk> disk;
};

TEST_CASE("a backup that fails leaves a whole copy or nothing, and can be tried again") {
  const Original original;
  const std::filesystem::path copy = original.folder / "copy";
  for (const Fault fault : {Fault::error_once, Fault::disk_full}) {
    std::size_t injected = 0;
    const auto back_up = [&](std::size_t failing) {
      std::filesystem::remove_all(copy);
      const WordBank bank = original.open();
      original.disk->plan(fault, failing);
      bool acknowledged = false;
      try {
        acknowledged = backup(bank.snapshot(), copy) > 0;
      } catch (const Error& error) {
        CHECK_MESSAGE(error.kind() == ErrorKind::io, std::string(error.what()));
      }
      const std::size_t operations = original.disk->operations();
      const std::string failure = original.disk->mend();
      INFO("operation ", failing, ": ", failure);
      injected += failure.empty() ? 0 : 1;
      if (!acknowledged && !exists(copy)) backup(bank.snapshot(), copy);
      CHECK(state_of(copy) == original.state);
      CHECK(image_of(original.folder / "bank") == original.files);
      return operations;
    };
    const std::size_t operations = back_up(SIZE_MAX);
    for (const std::size_t failing : sample_below(operations, 12, "backup")) back_up(failing);
    CHECK(injected > 0);
    std::cout << fmt::format("{} injected at {} of {} operations of a backup\n",
                             fault == Fault::disk_full ? "full disks" : "I/O errors", injected, operations);
  }
}

TEST_CASE("a power cut during a backup leaves a whole copy or no bank, and after it the copy") {
  const Original original;
  std::mt19937 random(1);
  std::set<Image> outcomes;
  original.disk->before_each_change([&] {
    for (const Loss loss : {Loss::all_unsynced, Loss::some_unsynced, Loss::nothing}) {
      outcomes.insert(original.disk->after_power_cut(loss, random));
    }
  });
  backup(original.open().snapshot(), original.folder / "copy");

  const TemporaryFolder after;
  restore(original.disk->after_power_cut(Loss::all_unsynced, random), after.path());
  CHECK(state_of(after / "copy") == original.state);
  const std::vector<std::size_t> cuts = sample_below(outcomes.size(), 20, "backup");
  for (const std::size_t cut : cuts) {
    CAPTURE(cut);
    restore(*std::next(outcomes.begin(), static_cast<std::ptrdiff_t>(cut)), after.path());
    const State state = state_of(after / "copy");
    CHECK((state == no_bank || state == original.state));
  }
  std::cout << fmt::format("power cuts tried: {} of {} different outcomes of a backup\n", cuts.size(),
                           outcomes.size());
}

}  // namespace
}  // namespace proplet::testing
