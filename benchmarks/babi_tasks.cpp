#include "benchmarks/babi_tasks.hpp"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <fstream>
#include <map>

namespace proplet::bench::babi {
namespace {

constexpr int counting_task = 7;
constexpr int lists_task = 8;
constexpr int routes_task = 19;

std::vector<std::string> values_of(const std::string& answer, int task) {
  static const std::map<std::string, std::string> counts = {
      {"none", "0"}, {"one", "1"},   {"two", "2"},   {"three", "3"}, {"four", "4"}, {"five", "5"},
      {"six", "6"},  {"seven", "7"}, {"eight", "8"}, {"nine", "9"},  {"ten", "10"}};
  static const std::map<std::string, std::string> directions = {
      {"n", "north"}, {"e", "east"}, {"s", "south"}, {"w", "west"}};
  if (task == lists_task && answer == "nothing") return {};
  std::vector<std::string> values = absl::StrSplit(answer, ',');
  if (task != counting_task && task != routes_task) return values;
  const auto& names = task == counting_task ? counts : directions;
  for (std::string& value : values) {
    if (names.contains(value)) value = names.at(value);
  }
  return values;
}

void read_stories(Task& task, std::size_t most_stories) {
  static const RE2 shape(R"((\d+) +([^\t]*\S)\s*(?:\t(\S+)\t([\d ]+)\s*)?)");
  std::ifstream file(task.file);
  if (!file) throw std::runtime_error("cannot read " + task.file.string());
  std::size_t number = 0;
  for (std::string text; std::getline(file, text);) {
    Line line;
    line.number = ++number;
    const auto require = [&](bool holds, const char* complaint) {
      if (!holds) throw std::runtime_error(fmt::format("{}:{}: {}", task.file.string(), number, complaint));
    };
    std::size_t position = 0;
    std::string answer;
    std::string support;
    require(RE2::FullMatch(text, shape, &position, &line.text, &answer, &support), "this is no line of bAbI");
    if (position == 1) {
      if (task.stories.size() == most_stories) return;
      task.stories.emplace_back();
    }
    require(!task.stories.empty() && position == task.stories.back().size() + 1, "the line is misnumbered");
    Story& story = task.stories.back();
    line.is_question = !answer.empty();
    if (line.is_question) line.values = values_of(answer, task.number);
    for (const absl::string_view digits : absl::StrSplit(support, ' ', absl::SkipEmpty())) {
      std::size_t earlier = 0;
      require(absl::SimpleAtoi(digits, &earlier) && earlier >= 1 && earlier < position,
              "the support is no earlier line");
      line.support.push_back(story[earlier - 1].text);
    }
    story.push_back(std::move(line));
  }
}

}  // namespace

bool Task::asks_for_routes() const { return number == routes_task; }

std::vector<Task> read_tasks(const std::filesystem::path& folder, std::size_t most_stories) {
  const RE2 file_name(R"(qa(\d+)_(.+)\.txt)");
  std::vector<Task> tasks;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    Task task;
    task.file = entry.path();
    if (!RE2::FullMatch(task.file.filename().string(), file_name, &task.number, &task.name)) continue;
    std::ranges::replace(task.name, '-', ' ');
    RE2::Replace(&task.name, "_(.+)", " (\\1)");
    read_stories(task, most_stories);
    tasks.push_back(std::move(task));
  }
  std::ranges::sort(tasks, {}, [](const Task& task) { return std::tie(task.number, task.name); });
  return tasks;
}

}  // namespace proplet::bench::babi
