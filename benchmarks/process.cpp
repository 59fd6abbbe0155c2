#include "benchmarks/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "benchmarks/work.hpp"

namespace proplet::bench {

Finished try_process(const std::vector<std::string>& arguments, const Redirections& files) {
  std::vector<std::string> copies = arguments;
  std::vector<char*> pointers(copies.size() + 1);
  std::ranges::transform(copies, pointers.begin(), [](std::string& argument) { return argument.data(); });
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error(ErrorKind::io, "cannot make a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  if (!files.input.empty())
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, files.input.c_str(), O_RDONLY, 0);
  if (!files.errors.empty()) {
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, files.errors.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  }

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
  if (status == -1) throw Error(ErrorKind::io, arguments.front() + " could not be run");
  finished.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  return finished;
}

Finished run_process(const std::vector<std::string>& arguments) {
  Finished finished = try_process(arguments, {});
  if (finished.status != 0) throw Error(ErrorKind::io, arguments.front() + " failed");
  return finished;
}

}  // namespace proplet::bench
