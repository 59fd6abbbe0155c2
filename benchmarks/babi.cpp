// Tells each story of bAbI to `proplet talk`, and scores the answers.

#include <absl/strings/ascii.h>
#include <fmt/format.h>
#include <fmt/os.h>

#include <atomic>
#include <fstream>
#include <future>
#include <sstream>
#include <thread>

#include "benchmarks/babi_tasks.hpp"
#include "benchmarks/evaluations.hpp"
#include "benchmarks/process.hpp"
#include "benchmarks/report.hpp"

namespace proplet::bench {
namespace {

using Texts = std::vector<std::string>;

constexpr std::size_t pass_percent = 95;

struct Reply {
  bool ok = false;
  std::string error;
  std::optional<Texts> values;
  Texts support;
};

struct Score {
  std::size_t questions = 0;
  std::size_t right = 0;
  std::size_t supported = 0;
  std::size_t refused = 0;
  std::string mistakes;  // a line for each

  void add(const Score& other) {
    questions += other.questions;
    right += other.right;
    supported += other.supported;
    refused += other.refused;
    mistakes += other.mistakes;
  }
  [[nodiscard]] double percent(std::size_t count) const {
    return questions == 0 ? 0 : 100.0 * static_cast<double>(count) / static_cast<double>(questions);
  }
  [[nodiscard]] bool passes() const { return questions > 0 && 100 * right >= pass_percent * questions; }
};

Reply read_reply(const std::string& line) {
  const auto object = Figures::parse(line);
  Reply reply{object.at("ok").get<bool>(), object.value("error", ""), {}, object.value("support", Texts())};
  if (reply.ok && object.contains("values")) reply.values = object.at("values").get<Texts>();
  return reply;
}

/// One reply for each line.
std::vector<Reply> tell(const babi::Story& story, const std::string& command, const Redirections& files) {
  {
    auto input = fmt::output_file(files.input.string());
    for (const babi::Line& line : story) input.print("{}\n", line.text);
  }
  const Finished finished = try_process({command, "talk", ":memory:", "--format", "jsonl"}, files);
  Texts lines;
  std::istringstream output(finished.output);
  for (std::string line; std::getline(output, line);) lines.push_back(line);
  // Status 1 only says that a line was refused.
  if ((finished.status != 0 && finished.status != 1) || lines.size() != story.size()) {
    std::ostringstream errors;
    errors << std::ifstream(files.errors).rdbuf();
    throw std::runtime_error(fmt::format("talk ended with {} {} after {} replies to {} lines\n{}",
                                         finished.status < 0 ? "signal" : "status", std::abs(finished.status),
                                         lines.size(), story.size(), errors.str()));
  }
  std::vector<Reply> replies(lines.size());
  std::ranges::transform(lines, replies.begin(), read_reply);
  return replies;
}

Texts comparable(Texts values, bool keep_order) {
  for (std::string& value : values) absl::AsciiStrToLower(&value);
  if (keep_order) return values;
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

Score score_line(const babi::Task& task, const babi::Line& line, const Reply& reply) {
  const bool in_order = task.asks_for_routes();
  const bool is_right = line.is_question && reply.values &&
                        comparable(*reply.values, in_order) == comparable(line.values, in_order);
  const auto is_cited = [&](const std::string& text) { return std::ranges::count(reply.support, text) > 0; };
  Score score;
  score.questions = line.is_question ? 1 : 0;
  score.right = is_right ? 1 : 0;
  score.supported = line.is_question && reply.ok && std::ranges::all_of(line.support, is_cited) ? 1 : 0;
  score.refused = reply.ok ? 0 : 1;
  if (line.is_question ? is_right : reply.ok) return score;

  score.mistakes = fmt::format("{}:{}: {} ", task.file.filename().string(), line.number, line.text);
  if (line.is_question) score.mistakes += fmt::format("expected [{}], ", fmt::join(line.values, ", "));
  if (reply.values && line.is_question) {
    score.mistakes += fmt::format("given [{}]\n", fmt::join(*reply.values, ", "));
  } else {
    score.mistakes += reply.ok ? "given no values\n" : fmt::format("refused: {}\n", reply.error);
  }
  return score;
}

Score score_story(const babi::Task& task, const babi::Story& story, const std::string& command,
                  const Redirections& files) try {
  const std::vector<Reply> replies = tell(story, command, files);
  Score score;
  for (std::size_t i = 0; i < story.size(); ++i) score.add(score_line(task, story[i], replies[i]));
  return score;
} catch (const std::exception& error) {
  throw std::runtime_error(
      fmt::format("in the story at {}:{}: {}", task.file.string(), story.front().number, error.what()));
}

Score score_task(const babi::Task& task, const Evaluation& evaluation) {
  const std::size_t size = task.stories.size();
  std::vector<Score> scores(size);
  std::atomic<std::size_t> next = 0;
  const auto work = [&](unsigned worker) {
    const Redirections files{evaluation.folder / fmt::format("story-{}.txt", worker),
                             evaluation.folder / fmt::format("errors-{}.txt", worker)};
    try {
      for (std::size_t i = next++; i < size; i = next++)
        scores[i] = score_story(task, task.stories[i], evaluation.command, files);
    } catch (...) {
      next = size;  // stops the others
      throw;
    }
  };
  std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (unsigned i = 0; i < workers.size(); ++i) workers[i] = std::async(std::launch::async, work, i);
  for (auto& worker : workers) worker.get();

  Score sum;
  for (const Score& score : scores) sum.add(score);
  return sum;
}

Figures report(const std::vector<babi::Task>& tasks, const std::vector<Score>& scores) {
  const auto print_row = [](const auto&... cells) {
    fmt::print("| {:<36} | {:>9} | {:>6} | {:>13} | {:>12} |\n", cells...);
  };
  const auto print_score = [&](const std::string& name, const Score& score) {
    print_row(name, score.questions, fmt::format("{:.1f}%", score.percent(score.right)), score.refused,
              fmt::format("{:.1f}%", score.percent(score.supported)));
  };
  print_row("bAbI task", "questions", "right", "lines refused", "full support");
  print_row("---", "--:", "--:", "--:", "--:");
  Figures figures;
  Score sum;
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const Score& score = scores[i];
    print_score(fmt::format("{} {}", tasks[i].number, tasks[i].name), score);
    sum.add(score);
    figures["tasks"].push_back({{"task", tasks[i].number},
                                {"name", tasks[i].name},
                                {"questions", score.questions},
                                {"right", score.right},
                                {"lines refused", score.refused},
                                {"full support", score.supported}});
  }
  print_score("all", sum);
  const auto passed = std::ranges::count_if(scores, &Score::passes);
  fmt::print("\n{} of {} tasks reach {}%.\n", passed, tasks.size(), pass_percent);
  figures["tasks passed"] = passed;
  return figures;
}

}  // namespace

Figures evaluate_babi(const Evaluation& evaluation, std::size_t most_stories) {
  const std::filesystem::path folder = evaluation.corpora / "babi";
  if (!is_directory(folder)) {
    fmt::print(stderr, "skipped: bAbI, since there is no folder {}\n", folder.string());
    return Figures::object();
  }
  const std::vector<babi::Task> tasks = babi::read_tasks(folder, most_stories);
  if (tasks.empty()) throw std::runtime_error(folder.string() + " has no file named like qa1_name.txt");
  std::vector<Score> scores;
  for (const babi::Task& task : tasks) {
    announce(fmt::format("bAbI {} of {}: {}, {} stories", scores.size() + 1, tasks.size(), task.name,
                         task.stories.size()));
    scores.push_back(score_task(task, evaluation));
    if (evaluation.show_wrong) fmt::print("{}", scores.back().mistakes);
    std::fflush(stdout);
  }
  return {{"babi", report(tasks, scores)}};
}

}  // namespace proplet::bench
