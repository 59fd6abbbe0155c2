#include <doctest/doctest.h>

#include <algorithm>

#include "tests/files.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace proplet::fuzz {
namespace {

TEST_CASE("no input that a fuzzer has found does harm again") {
  std::size_t run = 0;
  for (const Target& target : targets) {
    for (const std::filesystem::path& file : kept_inputs(target)) {
      CAPTURE(file);
      CHECK_NOTHROW(target.run(testing::read_file(file)));
      ++run;
    }
  }
  const std::filesystem::recursive_directory_iterator all(testing::source_path("tests/fuzz/inputs"));
  const auto is_file = [](const auto& entry) { return entry.is_regular_file(); };
  CHECK_MESSAGE(run == std::count_if(begin(all), end(all), is_file), "an input is in no target's folder");
}

TEST_CASE("the fuzzers' seeds pass, and most of them get past the parser") {
  for (const Target& target : targets) {
    const Inputs seeds = target.seeds();
    std::size_t accepted = 0;
    for (const std::string& seed : seeds) {
      CAPTURE(seed);
      CHECK_NOTHROW(accepted += target.run(seed) ? 1 : 0);
    }
    CHECK_MESSAGE(2 * accepted > seeds.size(), std::string(target.name));
  }
}

}  // namespace
}  // namespace proplet::fuzz
