// Runs the files of cases, as README.md here describes.

#include <proplet/proplet.hpp>

#include "tests/support.hpp"

namespace proplet::testing {
namespace {

struct Case {
  std::string text;
  std::vector<std::string> lines{};
};

std::string spoken(const WordBank& bank) {
  std::string text;
  Speaker(bank.snapshot(), Grammar::load("english")).say_all("", [&](const Utterance& utterance) {
    text.append(text.empty() ? "" : " ").append(utterance.text + utterance.fault);
  });
  return text;
}

void check_heard(const Case& one) {
  INFO(one.text);
  WordBank bank = WordBank::open(":memory:");
  const Parse heard = hear(bank, Grammar::load("english"), one.text);
  CHECK(heard.refusal.value_or(Refusal()).message == "");
  if (!heard.ok()) return;
  std::string expected = one.text;
  for (const std::string& line : one.lines) {
    INFO(line);
    if (line.starts_with("~ ")) {
      expected = line.substr(2);
    } else if (line.starts_with("= ")) {
      CHECK(std::to_string(heard.reading_count) == line.substr(2));
    } else if (line.starts_with("! ")) {
      query(bank, line.substr(2));
    } else {
      Result result = query(bank, line);
      CHECK(result.begin() != result.end());
    }
  }
  CHECK(spoken(bank) == expected);
}

void run_cases(const std::filesystem::path& file) {
  std::vector<Case> cases;
  std::istringstream lines(read_file(file));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("* ")) {
      CHECK_MESSAGE(!parse(Grammar::load("english"), line.substr(2)).ok(), line);
    } else if (line.starts_with("> ")) {
      cases.push_back({line.substr(2)});
    } else if (!line.empty() && !line.starts_with("--")) {
      REQUIRE_FALSE(cases.empty());
      cases.back().lines.push_back(line);
    }
  }
  REQUIRE_FALSE(cases.empty());
  for (const Case& one : cases) check_heard(one);
}

TEST_CASE("each file of cases is heard and spoken back, and its faults are refused") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/english"))) {
    if (entry.path().extension() != ".txt") continue;
    INFO(entry.path().filename().string());
    run_cases(entry.path());
    ++files;
  }
  CHECK(files > 0);
}

TEST_CASE("the shared cases hold") {
  if (const auto file = shared_path("cases/english.txt")) run_cases(*file);
}

TEST_CASE("an adverb between two verbs has both readings of 7.4") {
  const Parse result = parse(Grammar::load("english"), "The dog which saw Mary quickly barked.");
  std::vector<std::string> modified;
  for (const std::vector<Sentence>& reading : result.readings) {
    for (const Proplet& proplet : reading.front().proplets) {
      if (proplet.core == "quick") modified.push_back(proplet.values("mdd").at(0).text);
    }
  }
  REQUIRE(modified.size() >= 2);
  CHECK(modified[0] == "see");
  CHECK(modified[1] == "bark");
}

}  // namespace
}  // namespace proplet::testing
