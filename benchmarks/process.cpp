#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "benchmarks/work.hpp"

namespace proplet::bench {

Finished run_process(const std::vector<std::string>& arguments) {
  std::vector<std::string> copies = arguments;
  std::vector<char*> pointers(copies.size() + 1);
  std::ranges::transform(copies, pointers.begin(), [](std::string& argument) { return argument.data(); });
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error(ErrorKind::io, "cannot make a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);

  Finished finished;
  int status = -1;

  finished.seconds = seconds_of([&] {
    pid_t child = 0;
    const bool started =
        posix_spawnp(&child, pointers.front(), &actions, nullptr, pointers.data(), environ) == 0;
    close(ends[1]);
    std::array<char, 4096> buffer{};
    for (ssize_t length = 0; (length = read(ends[0], buffer.data(), buffer.size())) > 0;) {
      finished.output.append(buffer.data(), static_cast<std::size_t>(length));
    }
    if (started) waitpid(child, &status, 0);
  });
  close(ends[0]);
  posix_spawn_file_actions_destroy(&actions);
  if (status != 0) throw Error(ErrorKind::io, arguments.front() + " could not be run, or failed");

  return finished;
}

}  // namespace proplet::bench
