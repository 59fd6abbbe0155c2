#pragma once

// cpp-httplib alone would read a header of any size for any time, and cannot tell a handler that its client
// has gone.

#include <httplib.h>

#include <proplet/error.hpp>

namespace proplet::tools::web {

inline constexpr std::size_t max_body_bytes = std::size_t{64} << 10U;

/// Takes one request a connection, of bounded size and time.
class BoundedServer final : public httplib::Server {
 public:
  explicit BoundedServer(std::chrono::milliseconds timeout) : timeout_(timeout) {}

  /// Of the request on this thread. It is cancelled when the time is up, the client leaves, or Ctrl-C comes.
  static const CancelToken& request_token();

 private:
  bool process_and_close_socket(socket_t socket) override;

  std::chrono::milliseconds timeout_;
};

}  // namespace proplet::tools::web
