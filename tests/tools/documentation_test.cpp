// Runs the `$ proplet ...` lines of the ```console blocks in README.md and docs/, on a terminal, with one
// scratch folder for each page. What follows such a line must be what it prints. A line `...` stands for
// any lines, and times and sizes may differ.

#include <re2/re2.h>

#include <algorithm>
#include <set>
#include <span>

#include "tests/tools/process.hpp"

namespace proplet::testing {
namespace {

using Lines = std::vector<std::string>;

struct Example {
  std::string command;
  std::string output{};
};

bool is_unfinished(const std::string& command) {
  return command.ends_with('\\') || std::ranges::count(command, '\'') % 2 == 1;
}

std::vector<Example> examples_of(const std::filesystem::path& page) {
  std::vector<Example> examples;
  std::istringstream in(read_file(page));
  bool in_block = false;
  bool in_example = false;
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("```")) {
      in_block = line == "```console";
      in_example = false;
    } else if (in_example && is_unfinished(examples.back().command)) {
      examples.back().command += '\n' + line;
    } else if (in_block && line.starts_with("$ ")) {
      in_example = true;
      examples.push_back({line.substr(2)});
    } else if (in_example) {
      examples.back().output += line + '\n';
    }
  }
  return examples;
}

/// Less what differs from run to run, and what a page cannot show.
Lines comparable(std::string text) {
  RE2::GlobalReplace(&text, R"(\r[^\n]*\x1b\[K|[ \t\r]+(\n))", R"(\1)");
  RE2::GlobalReplace(&text, R"( *\b[0-9.]+ (ms|s)\b)", " TIME");
  RE2::GlobalReplace(&text, R"((bytes"?:?) *[0-9]+)", R"(\1 SIZE)");
  RE2::GlobalReplace(&text, R"([0-9.]+ [KMG]iB)", "SIZE");
  Lines lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

bool agree(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  if (shown.front() == "...") {
    return agree(shown.subspan(1), printed) || (!printed.empty() && agree(shown, printed.subspan(1)));
  }
  return !printed.empty() && shown.front() == printed.front() && agree(shown.subspan(1), printed.subspan(1));
}

/// Returns the number of examples that it ran.
int check_page(const std::filesystem::path& page) {
  const Workspace here;
  int count = 0;
  for (const Example& example : examples_of(page)) {
    // The examples after such a one may rest on it.
    if (contains(example.command, "../shared") && !shared_path("corpora")) break;
    const Outcome outcome = Process(here, example.command, Process::Streams::terminal).wait();
    INFO(page.string(), "\n$ ", example.command, "\nshows:\n", example.output, "prints:\n", outcome.out);
    CHECK(agree(comparable(example.output), comparable(outcome.out)));
    CHECK((outcome.status != 0) == contains(example.output, "error: "));
    ++count;
  }
  return count;
}

TEST_CASE("the examples in the documentation print what it shows") {
  std::set<std::filesystem::path> pages;
  for (const char* folder : {".", "docs"}) {
    for (const auto& entry : std::filesystem::directory_iterator(source_path(folder))) {
      if (entry.path().extension() == ".md") pages.insert(entry.path());
    }
  }
  int examples = 0;
  for (const auto& page : pages) examples += check_page(page);
  CHECK(examples > 0);
}

TEST_CASE("the demo runs") {
  const Outcome demo = run(Workspace(), "bash examples/demo.sh");
  CHECK(demo.status == 0);
  CHECK(contains(demo.out, "[mill]"));
  CHECK(contains(demo.out, "Thomas Reed.\n  The old mill at Harwick was built"));
  CHECK(!contains(demo.err, "warning"));
}

}  // namespace
}  // namespace proplet::testing
