#include "tools/cli/interrupt.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace proplet::tools {
namespace {

volatile std::sig_atomic_t unreadable_file = -1;

void cancel(int /*signal*/) { interrupt_token().cancel(); }

void cancel_and_break_input(int signal) {
  const int saved = errno;
  cancel(signal);
  // A reader that tries again must fail. The end of input would look like a whole file.
  dup2(unreadable_file, STDIN_FILENO);
  errno = saved;
}

/// Without SA_RESTART, so that a blocked read or write returns.
void handle(int signal, void (*handler)(int), unsigned flags) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;  // as in a job that a script put in the background
  interrupt_token();                         // a handler must not be the one to construct it
  action.sa_handler = handler;
  action.sa_flags = static_cast<int>(flags);
  sigaction(signal, &action, nullptr);
}

}  // namespace

const CancelToken& interrupt_token() {
  // Never destroyed, since a signal may come while the process exits.
  static const auto* const token = new CancelToken;
  return *token;
}

void stop_on_interrupt() {
  unreadable_file = open("/dev/null", O_WRONLY | O_CLOEXEC);
  handle(SIGINT, cancel_and_break_input, SA_RESETHAND);
  handle(SIGTERM, cancel_and_break_input, SA_RESETHAND);
}

void cancel_on_interrupt() { handle(SIGINT, cancel, 0); }

}  // namespace proplet::tools
