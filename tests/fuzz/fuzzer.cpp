// libFuzzer's entry points. It leaves arguments that start with two dashes to us:
//
//   proplet_fuzzer --target=NAME [--seeds=FOLDER] [LIBFUZZER-ARG...]
//
// With --seeds, the target's seeds and kept inputs are first written into the folder.

#include <cstdlib>
#include <iostream>

#include "tests/files.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace {

using namespace proplet;

const fuzz::Target* chosen = nullptr;

std::string_view option(std::span<char*> arguments, std::string_view prefix) {
  for (const std::string_view argument : arguments) {
    if (argument.starts_with(prefix)) return argument.substr(prefix.size());
  }
  return {};
}

void write_seeds(const std::filesystem::path& folder) {
  fuzz::Inputs seeds = chosen->seeds();
  for (const auto& file : fuzz::kept_inputs(*chosen)) seeds.push_back(testing::read_file(file));
  for (std::size_t i = 0; i < seeds.size(); ++i) testing::write_file(folder / std::to_string(i), seeds[i]);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** values) {
  const std::span arguments(*values, static_cast<std::size_t>(*count));
  for (const fuzz::Target& target : fuzz::targets) {
    if (target.name == option(arguments, "--target=")) chosen = &target;
  }
  if (chosen == nullptr) {
    std::cerr << "--target= must name one of:";
    for (const fuzz::Target& target : fuzz::targets) std::cerr << ' ' << target.name;
    std::cerr << '\n';
    std::exit(2);
  }
  if (const std::string_view folder = option(arguments, "--seeds="); !folder.empty()) write_seeds(folder);
  return 0;
}

// With noexcept, the stack that is reported is that of the throw.
// NOLINTNEXTLINE(bugprone-exception-escape)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) noexcept {
  chosen->run({data, size});
  return 0;
}
