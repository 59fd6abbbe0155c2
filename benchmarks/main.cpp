#include <fmt/core.h>
#include <fmt/os.h>

#include <CLI/CLI.hpp>
#include <thread>

#include "benchmarks/parts.hpp"

namespace proplet::bench {
namespace {

struct Options {
  std::vector<std::filesystem::path> corpus;
  std::filesystem::path folder;
  std::filesystem::path corpora;
  std::uint64_t words = 10'000'000;
  Number commits = 100'000;
  bool generate = false;
  bool skip_growth = false;
  std::string json;
};

std::string describe_machine() {
  std::ifstream info("/proc/cpuinfo");
  std::string line;
  while (std::getline(info, line) && !line.starts_with("model name")) {
  }
  const std::string model = info ? ", " + line.substr(line.find(": ") + 2) : "";
  return fmt::format("{} cores{}", std::thread::hardware_concurrency(), model);
}

Snapshot load_original(const Options& options) {
  WordBank bank = WordBank::open(options.folder / "original.wb");
  if (options.corpus.empty()) {
    load_text(bank, generate_treebank(std::min<std::uint64_t>(options.words / 2 + 1, 1'000'000)),
              "generated.conllu");
  } else {
    load(bank, options.corpus);
  }
  bank.release();
  return bank.snapshot();
}

void run(const Options& options) {
  announce("preparing the corpus");
  const Snapshot original = load_original(options);
  const Stats stats = original.stats();
  Setup setup{options.folder,
              options.words,
              Corpus(original, options.folder),
              {},
              {},
              (options.folder / "grown.wb").string(),
              {}};
  setup.load = load_grown(setup.corpus, setup.words, setup.bank);
  setup.columns = setup.corpus.cut(setup.words);
  setup.series = choose_series(setup.columns);

  Report report;
  report.note("machine", describe_machine());
  report.note("corpus",
              fmt::format("{} {} words, grown to {}, with {} token lines", stats.proplets,
                          options.corpus.empty() ? "generated" : "real", setup.columns.words.size() - 1,
                          WordBank::open(setup.bank).stats().token_lines));
  measure_beside_peers(setup, report);
  if (options.commits > 0) measure_commits(setup, options.commits, report);
  report.add({.work = "size of the corpus as it is, a word",
              .own = static_cast<double>(stats.bytes) / static_cast<double>(stats.proplets),
              .goal = Figure::Goal::at_most,
              .target = 1,
              .other = 32,
              .other_name = "32 B",
              .unit = Figure::Unit::bytes});
  if (!options.skip_growth) measure_growth(setup, report);
  fmt::print("{}", report.table());
  if (!options.json.empty()) fmt::output_file(options.json).print("{}", report.json());
}

}  // namespace
}  // namespace proplet::bench

int main(int argc, char** argv) try {
  proplet::bench::Options options;
  CLI::App app("Measures PropletDB beside SQLite and DuckDB, and checks that all give the same answers.",
               "./dev bench");
  app.add_option("corpus", options.corpus,
                 "CoNLL-U files or folders; by default the English corpora, or else a generated one");
  app.add_option("--corpora", options.corpora, "Where the English corpora are");
  app.add_flag("--generate", options.generate, "Use a generated corpus, even if they are there");
  app.add_option("--words", options.words, "The size to grow it to")
      ->check(CLI::Range(1'000, 1'000'000'000))
      ->capture_default_str();
  app.add_option("--commits", options.commits, "How many small commits to make")->capture_default_str();
  app.add_flag("--skip-growth", options.skip_growth, "Leave out the load of ten times the words");
  app.add_option("--json", options.json, "Also write the figures to this file");
  app.add_option("--folder", options.folder, "An empty folder for scratch files")
      ->required()
      ->check(CLI::ExistingDirectory);
  CLI11_PARSE(app, argc, argv);
  if (options.corpus.empty() && !options.generate && exists(options.corpora / "ewt")) {
    for (const char* name : {"ewt", "childes", "atis", "craft"})
      options.corpus.push_back(options.corpora / name);
  }
  proplet::bench::run(options);
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
