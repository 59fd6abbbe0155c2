#include <fmt/core.h>
#include <unistd.h>

#include "benchmarks/parts.hpp"
#include "benchmarks/systems.hpp"

namespace proplet::bench {

Finished load_grown(const Corpus& corpus, std::uint64_t words, const std::filesystem::path& bank) {
  const std::string files = bank.string() + ".input";
  corpus.write(words, files);
  sync();  // or the load's own writes would wait behind the input's
  // Through GNU time, since a child of this process would count this one's memory as its own.
  Finished load = run_process(
      {"time", "--format=%M", "--output=/dev/stdout", PROPLET_COMMAND, "load", bank.string(), files});
  std::filesystem::remove_all(files);
  return load;
}

void measure_growth(const Setup& setup, Report& report) {
  constexpr std::uint64_t factor = 10;
  announce(fmt::format("{} words", setup.words * factor));
  const std::filesystem::path large = setup.folder / "large.wb";
  const Finished load = load_grown(setup.corpus, setup.words * factor, large);
  const auto add = [&](const char* work, double own, double other) {
    const auto words = static_cast<double>(setup.words);
    report.add({.work = work,
                .own = own / (words * factor),
                .goal = Figure::Goal::at_most,
                .target = 1.3,
                .other = other / words,
                .other_name = "that on a tenth"});
  };
  report.add({.work = "ten times the words: peak memory of the load",
              .own = std::stod(load.output) * 1024,
              .goal = Figure::Goal::at_most,
              .target = 1.25,
              .other = static_cast<double>(LoadOptions().memory),
              .other_name = "the budget",
              .unit = Figure::Unit::bytes});
  add("… load, a word", load.seconds, setup.load.seconds);

  const Series& scan = *std::ranges::find(setup.series, Question::pairs, &Series::question);
  const auto time_scan = [&](const std::filesystem::path& bank, std::size_t cache_bytes) {
    return ask_bank(WordBank::open(bank, {.cache_bytes = cache_bytes}).snapshot(), scan);
  };
  const std::size_t bytes = WordBank::open(large).stats().bytes;
  const Timing cached = time_scan(large, 4 * bytes);
  add("… scan, a word, all pages cached", cached.seconds, time_scan(setup.bank, 4 * bytes).seconds);
  const Timing uncached = time_scan(large, bytes / 100);
  report.compare("a scan with a small cache", "a large cache", uncached, cached);
  add("… scan, a word, cache of 1% of the bank", uncached.seconds,
      time_scan(setup.bank, bytes / 100 / factor).seconds);
}

}  // namespace proplet::bench
