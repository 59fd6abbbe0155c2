#include "tests/tools/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

namespace proplet::testing {
namespace {

// Only so that a command that hangs fails its test.
constexpr int patience_ms = 120'000;

int checked(int result, const char* call) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), call);
  return result;
}

int open_terminal() {
  const int terminal = checked(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), "posix_openpt");
  checked(unlockpt(terminal), "unlockpt");
  const winsize size{.ws_row = 50, .ws_col = 110, .ws_xpixel = 0, .ws_ypixel = 0};
  checked(ioctl(terminal, TIOCSWINSZ, &size), "ioctl");
  return terminal;
}

/// In a session of its own, so that Ctrl-C on its terminal reaches nothing else.
pid_t spawn_bash(const std::string& script, const posix_spawn_file_actions_t& files) {
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  const std::array<const char*, 4> words = {"bash", "-c", script.c_str(), nullptr};
  pid_t pid = -1;
  const int failure =
      posix_spawnp(&pid, "bash", &files, &attributes, const_cast<char**>(words.data()), environ);
  posix_spawnattr_destroy(&attributes);
  if (failure != 0) throw std::system_error(failure, std::generic_category(), "bash");
  return pid;
}

}  // namespace

Workspace::Workspace() {
  std::filesystem::create_directories(*this / "build");
  std::filesystem::create_symlink(PROPLET_COMMAND, *this / "build/proplet");
  std::filesystem::copy(source_path("examples"), *this / "examples",
                        std::filesystem::copy_options::recursive);
  std::filesystem::create_symlink(source_path("../shared"), folder_ / "shared");
}

void Workspace::load_sample() const {
  REQUIRE(run(*this, "proplet load bank examples/sample.conllu").status == 0);
}

Process::Process(const Workspace& workspace, const std::string& command_line, Streams streams) {
  std::signal(SIGPIPE, SIG_IGN);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addchdir_np(&files, (workspace / ".").c_str());
  write_file(errors_ / "err", "");
  std::array<int, 2> in = {-1, -1};
  std::array<int, 2> out = {-1, -1};
  if (streams == Streams::terminal) {
    output_ = open_terminal();
    input_ = checked(fcntl(output_, F_DUPFD_CLOEXEC, 0), "fcntl");
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, ptsname(output_), O_RDWR, 0);
    posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDERR_FILENO);
  } else {
    checked(pipe2(in.data(), O_CLOEXEC), "pipe");
    checked(pipe2(out.data(), O_CLOEXEC), "pipe");
    input_ = in[1];
    output_ = out[0];
    posix_spawn_file_actions_adddup2(&files, in[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, out[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, (errors_ / "err").c_str(), O_WRONLY, 0);
  }
  const std::string setup =
      "set -o pipefail; unset PROPLET_HISTORY; export HOME=$PWD PATH=$PWD/build:$PATH TERM=xterm "
      "NO_COLOR=1\n";
  pid_ = spawn_bash(setup + command_line, files);
  posix_spawn_file_actions_destroy(&files);
  close(in[0]);
  close(out[1]);
}

Process::~Process() {
  if (pid_ > 0) {
    kill(-pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
  close(input_);
  close(output_);
}

void Process::type(std::string_view input) const {
  while (!input.empty()) {
    input.remove_prefix(checked(static_cast<int>(write(input_, input.data(), input.size())), "write"));
  }
}

bool Process::read_more() {
  pollfd waiting{.fd = output_, .events = POLLIN, .revents = 0};
  if (poll(&waiting, 1, patience_ms) == 0) throw std::runtime_error("the command hangs after: " + unread_);
  std::array<char, 4096> bytes{};
  const ssize_t count = read(output_, bytes.data(), bytes.size());
  if (count > 0) unread_.append(bytes.data(), count);
  return count > 0;
}

std::string Process::read_through(std::string_view text) {
  while (!contains(unread_, text)) {
    if (!read_more()) throw std::runtime_error("expected '" + std::string(text) + "' in: " + unread_);
  }
  const std::size_t end = unread_.find(text) + text.size();
  return std::exchange(unread_, unread_.substr(end)).substr(0, end);
}

void Process::signal(int number) const { checked(kill(pid_, number), "kill"); }

Outcome Process::wait() {
  while (read_more()) {
  }
  int status = 0;
  checked(waitpid(std::exchange(pid_, -1), &status, 0), "waitpid");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), unread_, read_file(errors_ / "err")};
}

Outcome Process::finish() {
  close(std::exchange(input_, -1));
  return wait();
}

Outcome run(const Workspace& workspace, const std::string& command_line) {
  return Process(workspace, command_line).finish();
}

}  // namespace proplet::testing
