#pragma once

#include <proplet/error.hpp>

namespace proplet::tools {

/// The token that Ctrl-C cancels.
const CancelToken& interrupt_token();

/// From now on Ctrl-C and SIGTERM cancel the token, and end a wait for standard input or output. A second
/// signal ends the process at once, which a bank survives as it does a crash.
void stop_on_interrupt();

/// For the shell, which goes on: each Ctrl-C cancels the token and does no more.
void cancel_on_interrupt();

}  // namespace proplet::tools
