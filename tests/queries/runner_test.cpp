#include <fmt/format.h>
#include <proplet/proplet.hpp>

#include <algorithm>
#include <set>

#include "tests/queries/script.hpp"
#include "tests/support.hpp"

namespace proplet::testing {
namespace {

struct Way {
  unsigned threads;
  bool optimise;
};

constexpr Way one_thread{1, true};
constexpr Way four_threads{4, true};
constexpr Way unoptimised{1, false};

void check_mentions(const std::string& message, const std::vector<std::string>& parts) {
  if (parts.empty()) CHECK(message == std::string());
  for (const std::string& part : parts) {
    CHECK_MESSAGE(message.find(part) != std::string::npos, "expected '", part, "' in '", message, "'");
  }
}

void check_result(Result& result, const QueryCase& expected) {
  std::string rows;
  for (const Row& row : result) rows += fmt::format("{}\n", fmt::join(row.cells, "\t"));
  CHECK(rows == expected.rows);
  check_mentions(fmt::format("{}", fmt::join(result.warnings(), "\n")), expected.warnings);
  if (expected.summary) CHECK(result.summary() == *expected.summary);
  if (!expected.columns) return;
  std::string columns;
  for (const Column& column : result.columns()) columns.append(columns.empty() ? "" : "\t") += column.name;
  CHECK(columns == *expected.columns);
}

void check_case(WordBank& bank, const QueryCase& expected, const std::vector<Way>& ways) {
  for (const Way& way : ways) {
    INFO(expected.place, " (threads ", way.threads, ", optimise ", way.optimise, "): ", expected.text);
    QueryOptions options = expected.options;
    options.threads = way.threads;
    options.optimise = way.optimise;
    bool writes = false;
    std::string failure;
    try {
      writes = std::ranges::any_of(prepare_all(expected.text), &Statement::writes);
      Result result = query(bank, expected.text, options);
      check_result(result, expected);
    } catch (const Error& error) {
      failure = error.what();
    }
    check_mentions(failure, expected.errors);
    if (writes) return;
  }
}

void run_script(WordBank bank, const std::filesystem::path& path, const std::vector<Way>& ways) {
  int cases = 0;
  for (const ScriptStep& step : read_script(path)) {
    if (const auto* expected = std::get_if<QueryCase>(&step)) {
      check_case(bank, *expected, ways);
      ++cases;
    } else if (const auto* file = std::get_if<LoadFile>(&step)) {
      file->content ? load_text(bank, *file->content, file->path) : load(bank, source_path(file->path));
    } else {
      bank = WordBank::open(":memory:");
    }
  }
  CHECK(cases > 0);
}

TEST_CASE("query files give their rows") {
  std::set<std::filesystem::path> scripts;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/queries"))) {
    if (entry.path().extension() == ".test") scripts.insert(entry.path());
  }
  REQUIRE(!scripts.empty());
  for (const auto& script : scripts) {
    SUBCASE(script.filename().c_str()) {
      run_script(WordBank::open(":memory:"), script, {one_thread, four_threads, unoptimised});
    }
  }
}

TEST_CASE("the English Web Treebank gives the rows that were worked out from its files") {
  const auto corpus = shared_path("corpora/ewt");
  const auto cases = shared_path("cases/queries.txt");
  if (!corpus || !cases) return;
  const TemporaryFolder folder;
  WordBank bank = WordBank::open(folder / "bank");
  load(bank, *corpus);

  const Stats stats = bank.stats();
  check_mentions(
      read_file(*cases),
      {fmt::format("-- stats: documents {}, sentences {}, propositions {}, proplets {}, token_lines {}\n",
                   stats.documents, stats.sentences, stats.propositions, stats.proplets, stats.token_lines)});
  run_script(bank, *cases, {one_thread, four_threads, unoptimised});
}

}  // namespace
}  // namespace proplet::testing
