#pragma once

// Reads the bAbI tasks (Weston et al.), with their answers put as `proplet talk` puts its values.

#include <filesystem>
#include <string>
#include <vector>

namespace proplet::bench::babi {

struct Line {
  std::size_t number = 0;  // in the file
  std::string text;
  bool is_question = false;
  std::vector<std::string> values;
  std::vector<std::string> support;  // texts of statements
};
using Story = std::vector<Line>;

struct Task {
  int number = 0;
  std::string name;
  std::filesystem::path file;
  std::vector<Story> stories;

  [[nodiscard]] bool asks_for_routes() const;
};

/// One for each file named like qa1_single-supporting-fact_train.txt, in the order of their numbers.
std::vector<Task> read_tasks(const std::filesystem::path& folder, std::size_t most_stories);

}  // namespace proplet::bench::babi
