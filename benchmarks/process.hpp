#pragma once

// Runs programs, without a shell.

#include <filesystem>
#include <string>
#include <vector>

namespace proplet::bench {

struct Finished {
  double seconds = 0;
  int status = 0;  // negative for a signal
  std::string output;
};

/// Files for standard input and standard error. Without one, the stream is the benchmark's own.
struct Redirections {
  std::filesystem::path input;
  std::filesystem::path errors;
};

/// The program must succeed.
Finished run_process(const std::vector<std::string>& arguments);
/// The program must start, but may fail.
Finished try_process(const std::vector<std::string>& arguments, const Redirections& files);

}  // namespace proplet::bench
