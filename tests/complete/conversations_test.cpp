#include <proplet/complete.hpp>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

void run_conversations(const std::string& file) {
  std::optional<Completer> completer;
  int exchanges = 0;
  std::istringstream lines(read_file(source_path("tests/complete/" + file)));
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with("--")) continue;
    if (line.starts_with("@ ")) {
      completer.emplace(Grammar::load(line.substr(2)));
      continue;
    }
    const std::size_t arrow = line.find(" =>");
    REQUIRE(arrow != std::string::npos);
    if (!completer) throw std::runtime_error("no grammar before: " + line);
    const std::string expected = line.substr(std::min(arrow + 4, line.size()));
    const Completion completion = completer->evaluate(line.substr(0, arrow));
    INFO(line, "\nerror: ", completion.error);
    if (expected.starts_with("! ")) {
      CHECK(completion.error.find(expected.substr(2)) != std::string::npos);
    } else {
      CHECK(completion.ok());
      CHECK(completion.text() == expected);
    }
    ++exchanges;
  }
  CHECK(exchanges > 0);
}

TEST_CASE("the paper's transcripts hold") { run_conversations("transcripts.txt"); }

TEST_CASE("free orders, unknown values and errors") { run_conversations("cases.txt"); }

}  // namespace
}  // namespace proplet::testing
