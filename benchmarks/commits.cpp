#include <fmt/core.h>

#include <cmath>

#include "benchmarks/parts.hpp"
#include "benchmarks/systems.hpp"

namespace proplet::bench {
namespace {

/// Returns the seconds that a commit took, on average.
double commit_each(const Snapshot& from, WordBank& to, Number count) {
  to.begin().commit();
  double seconds = 0;
  Number done = 0;
  from.for_each_sentence([&](Sentence sentence) {
    // A sentence that arrives alone has no neighbours yet.
    for (Proplet& proplet : sentence.proplets) {
      proplet.set("next", {});
      proplet.set("prev", {});
    }
    seconds += seconds_of([&] {
      Transaction transaction = to.begin();
      transaction.append(std::move(sentence));
      transaction.commit();
    });
    return ++done < count;
  });
  return seconds / count;
}

}  // namespace

void measure_commits(const Setup& setup, Number commits, Report& report) {
  commits = std::min(commits, static_cast<Number>(setup.columns.sentences.size() - 1));
  const Number timed = std::min<Number>(commits, 2'000);
  announce(fmt::format("{} small commits", commits));
  const std::uint64_t words = setup.columns.end_of(commits) - 1;
  load_grown(setup.corpus, words, setup.folder / "bulk.wb");
  const Snapshot bulk = WordBank::open(setup.folder / "bulk.wb").snapshot();

  const double by_sqlite = Sqlite(setup.folder / "commits.sqlite", setup.columns).commit_sentences(timed);
  WordBank bank = WordBank::open(setup.folder / "commits.wb");
  const double own = commit_each(bulk, bank, timed);
  report.add({.work = "a durable commit of one sentence",
              .own = own,
              .sqlite = by_sqlite,
              .goal = Figure::Goal::ahead,
              .target = 1});

  // How fast the disk syncs has no bearing on what the commits leave, so the many go to a bank in memory.
  WordBank scratch = WordBank::open(":memory:");
  commit_each(bulk, scratch, commits);
  const Snapshot committed = scratch.snapshot();
  const std::vector<Series> all = choose_series(setup.corpus.cut(words));
  double own_logs = 0;
  double bulk_logs = 0;
  for (const Series& series : all) {
    const Timing after_commits = ask_bank(committed, series);
    const Timing after_load = ask_bank(bulk, series);
    report.compare("after small commits, " + series.label, "the bulk-loaded bank", after_commits, after_load);
    own_logs += std::log(after_commits.seconds) / static_cast<double>(all.size());
    bulk_logs += std::log(after_load.seconds) / static_cast<double>(all.size());
  }
  report.add({.work = fmt::format("the queries after {} such commits", commits),
              .own = std::exp(own_logs),
              .goal = Figure::Goal::at_most,
              .target = 2,
              .other = std::exp(bulk_logs),
              .other_name = "that after a load"});
}

}  // namespace proplet::bench
