#include "storage/upkeep/pass.hpp"

#include <algorithm>
#include <future>

namespace proplet::storage {

ShareDone reporter(const UpkeepOptions& options, UpkeepProgress::Phase phase) {
  return [&options, phase](double share) {
    if (options.progress) options.progress({phase, std::min(share, 1.0)});
    options.cancel.throw_if_cancelled();
  };
}

Pass::Pass(const Version& version, const UpkeepOptions& options, UpkeepProgress::Phase phase)
    : version_(version),
      cancel_(options.cancel),
      done_(reporter(options, phase)),
      total_bytes_(record_bytes(*version.records().database())) {
  report();
}

void Pass::report() const { done_(static_cast<double>(read_bytes_) / static_cast<double>(total_bytes_ + 1)); }

void Pass::throw_if_stopped() const {
  cancel_.throw_if_cancelled();
  if (failed_) throw Error(ErrorKind::cancelled, "cancelled");
}

void Pass::scan(Family family, std::string_view prefix, const Visit& visit) {
  constexpr std::uint64_t bytes_between_reports = 1U << 18U;
  std::uint64_t unreported = 0;
  version_.records().scan(family, prefix, [&](std::string_view key, std::string_view value) {
    if (!key.starts_with(prefix)) return false;
    visit(key, value);
    unreported += key.size() + value.size();
    if (unreported < bytes_between_reports) return true;
    read_bytes_ += std::exchange(unreported, 0);
    throw_if_stopped();
    if (std::this_thread::get_id() == caller_) report();
    return true;
  });
  read_bytes_ += unreported;
}

void Pass::run(const std::vector<std::function<void()>>& jobs) {
  std::exception_ptr first_failure;
  const auto guarded = [&](const std::function<void()>& work) {
    try {
      work();
    } catch (...) {
      if (!failed_.exchange(true)) first_failure = std::current_exception();
    }
  };
  std::vector<std::future<void>> running;
  guarded([&] {
    for (const auto& job : jobs) running.push_back(std::async(std::launch::async, guarded, job));
    for (const std::future<void>& job : running) {
      while (job.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) report();
    }
  });
  running.clear();  // waits for them
  if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace proplet::storage
