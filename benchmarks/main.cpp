#include <fmt/core.h>
#include <fmt/os.h>

#include <CLI/CLI.hpp>
#include <thread>

#include "benchmarks/evaluations.hpp"
#include "benchmarks/parts.hpp"

namespace proplet::bench {
namespace {

struct Options {
  std::vector<std::filesystem::path> corpus;
  std::vector<std::string> only;
  std::filesystem::path folder;
  std::filesystem::path corpora;
  std::string command = PROPLET_COMMAND;
  std::string spacy_python = "python3";
  bool show_wrong = false;
  bool skip_peer = false;
  std::size_t stories = SIZE_MAX;
  std::uint64_t words = 10'000'000;
  Number commits = 100'000;
  bool generate = false;
  bool skip_growth = false;
  std::string json;

  [[nodiscard]] Evaluation evaluation() const { return {command, corpora, folder, show_wrong}; }
};

std::string describe_machine() {
  std::ifstream info("/proc/cpuinfo");
  std::string line;
  while (std::getline(info, line) && !line.starts_with("model name")) {
  }
  const std::string model = info ? ", " + line.substr(line.find(": ") + 2) : "";
  return fmt::format("{} cores{}", std::thread::hardware_concurrency(), model);
}

Snapshot load_original(const Options& options, const std::filesystem::path& folder) {
  WordBank bank = WordBank::open(folder / "original.wb");
  if (options.corpus.empty()) {
    load_text(bank, generate_treebank(std::min<std::uint64_t>(options.words / 2 + 1, 1'000'000)),
              "generated.conllu");
  } else {
    load(bank, options.corpus);
  }
  bank.release();
  return bank.snapshot();
}

Figures measure_speed(const Options& options) {
  announce("preparing the corpus");
  const Snapshot original = load_original(options, options.folder);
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
  return Figures::parse(report.json());
}

std::string run_script(const std::string& name, std::vector<std::string> arguments) {
  if (std::string_view(PROPLET_PYTHON).empty())
    throw std::runtime_error(name + " needs -DPROPLET_BUILD_PYTHON=ON");
  arguments.insert(arguments.begin(), {"env", std::string("PYTHONPATH=") + PROPLET_PYTHON_PATH,
                                       PROPLET_PYTHON, "-B", PROPLET_SCRIPTS "/" + name});
  return run_process(arguments).output;
}

Figures measure_content(const Options& options) {
  const Evaluation evaluation = options.evaluation();
  if (!is_directory(evaluation.corpora / "ewt-parts")) {
    fmt::print(stderr, "skipped: content, since there is no folder {}\n",
               (evaluation.corpora / "ewt-parts").string());
    return Figures::object();
  }
  announce("content by every way in");
  std::vector<std::string> arguments = {evaluation.corpora};
  if (evaluation.show_wrong) arguments.emplace_back("--show-wrong");
  const std::string output = run_script("content.py", arguments);
  const std::size_t last_line = output.rfind('{');
  const Figures figures = Figures::parse(output.substr(last_line));
  fmt::print("{}", output.substr(0, last_line));
  for (const auto& figure : figures.items())
    fmt::print("{:<40}{:>8.1f}\n", figure.key(), figure.value().get<double>());
  return {{"content", figures}};
}

Figures measure_shards(const Options& options) {
  announce("preparing the shards' files");
  const std::filesystem::path folder = options.folder / "shards";
  create_directory(folder);
  Corpus(load_original(options, folder), folder).write(options.words, folder / "files");
  fmt::print("- machine: {}\n{}", describe_machine(),
             run_script("shards.py", {folder / "files", folder, folder / "figures.json"}));
  Figures figures = Figures::parse(std::ifstream(folder / "figures.json"));
  remove_all(folder);
  return figures;
}

struct Part {
  const char* name;
  const char* summary;
  Figures (*run)(const Options&);
};
constexpr std::array parts = {
    Part{"speed", "times and sizes beside SQLite and DuckDB, whose answers must be the same", measure_speed},
    Part{"shards", "loads and queries on 1 and 2 Dask workers, beside one bank", measure_shards},
    Part{"babi", "how many questions of the bAbI tasks `proplet talk` answers rightly",
         [](const Options& options) { return evaluate_babi(options.evaluation(), options.stories); }},
    Part{"english", "what the grammar `english` accepts, its links and its speed, beside Link Grammar",
         [](const Options& options) { return evaluate_english(options.evaluation(), !options.skip_peer); }},
    Part{"content", "the links of running text after a default load, and how well a treebank is spoken",
         measure_content},
    Part{"learned", "the scores of `english-ud` and of a grammar trained for German, and speed beside spaCy",
         [](const Options& options) {
           return evaluate_learned(options.evaluation(), options.skip_peer ? "" : options.spacy_python);
         }}};

void run(const Options& options) {
  Figures figures = Figures::object();
  for (const Part& part : parts) {
    if (!options.only.empty() && std::ranges::count(options.only, part.name) == 0) continue;
    if (!figures.empty()) fmt::print("\n");
    figures.update(part.run(options));
    std::fflush(stdout);
    // After each part, so that a later failure does not lose the figures.
    if (!options.json.empty()) fmt::output_file(options.json).print("{}\n", figures.dump(2));
  }
}

void declare_options(CLI::App& app, Options& options) {
  std::vector<std::string> names;
  std::string description = "Measures PropletDB. The parts:\n";
  for (const Part& part : parts) {
    names.emplace_back(part.name);
    description += fmt::format("  {:<9}{}\n", part.name, part.summary);
  }
  app.description(description + "An evaluation is skipped if its data is not among the corpora.\n");
  app.add_option("--only", options.only, "Run just these parts, with commas between; by default all")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(names));
  app.add_option("--corpora", options.corpora,
                 "The folder that holds babi, sentences, ewt-parts, german-pud and the English corpora: ewt, "
                 "childes, atis and craft");
  app.add_option("--json", options.json, "Also write the figures to this file");
  app.add_option("--folder", options.folder, "An empty folder for scratch files; ./dev gives one")
      ->required()
      ->check(CLI::ExistingDirectory);

  app.add_option("corpus", options.corpus,
                 "For speed and shards: CoNLL-U files or folders; by default the English corpora, or else a "
                 "generated one");
  app.option_defaults()->group("Speed");
  app.add_flag("--generate", options.generate, "Use a generated corpus, even if the English ones are there");
  app.add_option("--words", options.words, "The size to grow the corpus to")
      ->check(CLI::Range(1'000, 1'000'000'000))
      ->capture_default_str();
  app.add_option("--commits", options.commits, "How many small commits to make")->capture_default_str();
  app.add_flag("--skip-growth", options.skip_growth, "Leave out the load of ten times the words");

  app.option_defaults()->group("Evaluations");
  app.add_flag("--show-wrong", options.show_wrong,
               "Print each wrong answer and refused line, with its place");
  app.add_flag("--skip-peer", options.skip_peer, "Measure the grammars without Link Grammar and spaCy");
  app.add_option("--spacy-python", options.spacy_python, "A Python that has spaCy and en_core_web_sm")
      ->envname("PROPLET_SPACY_PYTHON");
  app.add_option("--stories", options.stories, "Use only the first so many stories of each bAbI task")
      ->check(CLI::Range(1, 1'000'000));
  app.add_option("--command", options.command,
                 "The proplet command for babi and learned; by default the one just built");
}

}  // namespace
}  // namespace proplet::bench

int main(int argc, char** argv) try {
  proplet::bench::Options options;
  CLI::App app("", "./dev bench");
  proplet::bench::declare_options(app, options);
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
