// Runs the files of dialogues, as README.md here describes.

#include <proplet/proplet.hpp>
#include <set>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

DialogueOptions options_of(const std::string& line) {
  DialogueOptions options;
  std::istringstream words(line);
  for (std::string word; words >> word;) {
    if (word == "--wordnet") options.wordnet = true;
    if (word == "--author") words >> options.star.author;
    if (word == "--space") words >> options.star.space;
  }
  return options;
}

void check_turn(Dialogue& dialogue, const std::string& line) {
  INFO(line);
  const std::size_t arrow = line.find(" =>");
  const Reply reply = dialogue.talk(line.substr(0, arrow));
  CHECK(reply.error == "");
  CHECK((reply.kind == Reply::Kind::question) == (arrow != std::string::npos));
  if (arrow == std::string::npos) return;
  const std::size_t bar = line.find("| ");
  std::istringstream words(line.substr(0, bar).substr(arrow + 3));
  const std::multiset<std::string> expected{std::istream_iterator<std::string>(words), {}};
  INFO("the answer is ", reply.answer);
  CHECK(std::multiset(reply.values.begin(), reply.values.end()) == expected);
  if (bar != std::string::npos) CHECK(reply.answer == line.substr(bar + 2));
}

void run_dialogues(const std::filesystem::path& file) {
  std::optional<Dialogue> dialogue;
  std::istringstream lines(read_file(file));
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with("--")) {
      dialogue.reset();
      continue;
    }
    const bool has_options = line.starts_with("! ");
    if (!dialogue) dialogue.emplace(WordBank::open(":memory:"), options_of(has_options ? line : ""));
    if (!has_options) check_turn(*dialogue, line);
  }
}

TEST_CASE("each kind of question looks through each construction") {
  run_dialogues(source_path("tests/dialogue/questions.txt"));
}

TEST_CASE("generic and conditional sentences are rules") {
  run_dialogues(source_path("tests/dialogue/inference.txt"));
}

TEST_CASE("everyday knowledge follows things through places, hands and time") {
  run_dialogues(source_path("tests/dialogue/everyday.txt"));
}

TEST_CASE("the shared dialogues hold") {
  if (const auto file = shared_path("cases/dialogues.txt")) run_dialogues(*file);
}

}  // namespace
}  // namespace proplet::testing
