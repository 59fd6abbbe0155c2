#include "tools/cli/interrupt.hpp"

#include <csignal>

namespace proplet::tools {
namespace {

void cancel(int /*signal*/) { interrupt_token().cancel(); }

/// Without SA_RESTART, so that a blocked read or write returns.
void cancel_at(int signal, unsigned flags) {
  struct sigaction action {};
  sigaction(signal, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;  // as in a job that a script put in the background
  interrupt_token();                         // a handler must not be the one to construct it
  action.sa_handler = cancel;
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
  cancel_at(SIGINT, SA_RESETHAND);
  cancel_at(SIGTERM, SA_RESETHAND);
}

void cancel_on_interrupt() { cancel_at(SIGINT, 0); }

}  // namespace proplet::tools
