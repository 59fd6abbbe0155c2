// Times english-ud as whole processes, beside spaCy, and on sentences of growing length.

#include <fmt/core.h>
#include <fmt/os.h>
#include <sched.h>

#include <algorithm>
#include <sstream>

#include "benchmarks/evaluations.hpp"
#include "benchmarks/process.hpp"
#include "benchmarks/report.hpp"
#include "lang/la/learn/vectors/kernels.hpp"

namespace proplet::bench {
namespace {

using Arguments = std::vector<std::string>;

constexpr int copies = 8;
constexpr int runs = 3;

Arguments on_one_core(Arguments arguments) {
  arguments.insert(arguments.begin(), {"taskset", "--cpu-list", std::to_string(sched_getcpu())});
  return arguments;
}

class Timer {
 public:
  explicit Timer(const Evaluation& evaluation) : evaluation_(evaluation) {}

  void write(const std::string& text) const { fmt::output_file(file()).print("{}", text); }
  [[nodiscard]] std::string file() const { return evaluation_.folder / "text.txt"; }
  [[nodiscard]] Arguments load(const Arguments& options) const {
    Arguments arguments{evaluation_.command, "load", bank(), file(), "--grammar", "english-ud"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return arguments;
  }

  /// The shortest of a few runs, each without a bank.
  [[nodiscard]] double seconds(const Arguments& arguments) const {
    double best = HUGE_VAL;
    for (int run = 0; run < runs; ++run) {
      const Finished finished =
          try_process(arguments, {.input = {}, .errors = evaluation_.folder / "errors"});
      if (finished.status != 0) run_process(arguments);  // which shows the error, and throws
      best = std::min(best, finished.seconds);
      remove_all(bank());
    }
    return best;
  }

 private:
  [[nodiscard]] std::filesystem::path bank() const { return evaluation_.folder / "heard.wb"; }

  const Evaluation& evaluation_;
};

/// The same words, in lines of this length.
std::string in_lines(const std::string& text, std::size_t length, std::size_t words) {
  std::istringstream in(text);
  std::string lines;
  std::string word;
  for (std::size_t i = 1; i <= words && in >> word; ++i) lines.append(word) += i % length == 0 ? '\n' : ' ';
  return lines;
}

std::optional<std::pair<std::string, double>> time_spacy(const std::string& python, const Timer& timer,
                                                         const std::filesystem::path& errors) {
  if (python.empty()) return std::nullopt;
  announce("timing spaCy");
  // Settings of OpenBLAS that the machine may have would only slow the peer.
  const Finished finished =
      try_process(on_one_core({"env", "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", python, "-B",
                               std::string(PROPLET_PEERS) + "/spacy_speed.py", timer.file()}),
                  {.input = {}, .errors = errors});
  std::pair<std::string, double> result;
  if (finished.status != 0 || !(std::istringstream(finished.output) >> result.first >> result.second))
    return std::nullopt;
  return result;
}

}  // namespace

Figures time_learned(const Evaluation& evaluation, const std::string& text, std::uint64_t words,
                     const std::string& spacy_python) {
  const Timer timer(evaluation);
  std::string all;
  for (int copy = 0; copy < copies; ++copy) all.append(text).append("\n\n");
  timer.write(all);
  const auto total = static_cast<double>(words * copies);
  const auto spacy = time_spacy(spacy_python, timer, evaluation.folder / "errors");

  Figures figures;
  fmt::print("| work on {:.0f} words | words a second | times spaCy |\n|---|--:|--:|\n", total);
  const auto add = [&](const std::string& name, double rate, bool compares) {
    figures[name] = rate;
    fmt::print("| {} | {:.0f} | {} |\n", name, rate,
               compares && spacy ? fmt::format("{:.1f}", rate * spacy->second / total) : "");
  };
  if (spacy) add(fmt::format("spaCy {}, one core", spacy->first), total / spacy->second, false);
  for (const learning::Kernels* kernels : learning::usable_kernels()) {
    Arguments arguments = timer.load({"--threads", "1"});
    arguments.insert(arguments.begin(), {"env", fmt::format("PROPLET_VECTORS={}", kernels->name)});
    add(fmt::format("load, one core, {}", kernels->name), total / timer.seconds(on_one_core(arguments)),
        true);
  }
  add("load, all cores", total / timer.seconds(timer.load({})), false);
  constexpr std::size_t words_in_lines = 100'000;
  for (const std::size_t length : {10, 100, 1000}) {
    timer.write(in_lines(all, length, words_in_lines));
    add(fmt::format("load, one core, sentences of {} words", length),
        words_in_lines / timer.seconds(on_one_core(timer.load({"--threads", "1", "--tokenised"}))), false);
  }
  const double first =
      timer.seconds({evaluation.command, "parse", "--grammar", "english-ud", "The mill was sold in May."});
  figures["seconds for a first sentence"] = first;
  fmt::print("\nThe aim on one core is 8 times spaCy. A whole `parse` of one sentence takes {:.0f} ms.\n",
             1000 * first);
  if (!spacy)
    fmt::print(
        "skipped: the row of spaCy, which needs a Python with spacy and en_core_web_sm (--spacy-python)\n");
  return figures;
}

}  // namespace proplet::bench
