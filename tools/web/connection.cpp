#include "tools/web/connection.hpp"

#include <poll.h>

#include <condition_variable>

#include "tools/cli/interrupt.hpp"

namespace proplet::tools::web {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t max_header_bytes = std::size_t{32} << 10U;
constexpr std::chrono::seconds time_to_arrive(5);
constexpr std::chrono::seconds time_to_leave(5);
constexpr std::chrono::milliseconds between_checks(50);

thread_local CancelToken current_token;

/// A browser leaves = and ? as they are in the value of an argument, where httplib would cut the value.
std::string with_values_escaped(std::string_view request_line) {
  enum class Part { path, name, value } part = Part::path;
  std::string escaped;
  for (const char byte : request_line) {
    if (part != Part::path && (byte == '?' || (byte == '=' && part == Part::value))) {
      escaped += byte == '?' ? "%3F" : "%3D";
      continue;
    }
    escaped += byte;
    if (byte == '?' || (byte == '&' && part != Part::path)) part = Part::name;
    if (byte == '=' && part == Part::name) part = Part::value;
  }
  return escaped;
}

class BoundedStream final : public httplib::Stream {
 public:
  BoundedStream(socket_t socket, std::chrono::milliseconds timeout)
      : socket_(socket), write_deadline_(read_deadline_ + timeout + time_to_leave) {}

  [[nodiscard]] bool is_readable() const override { return wait(POLLIN, read_deadline_); }
  [[nodiscard]] bool is_writable() const override { return wait(POLLOUT, write_deadline_); }

  ssize_t read(char* bytes, std::size_t size) override {
    if (!request_line_) request_line_ = with_values_escaped(receive_line());
    if (line_read_ == request_line_->size()) return receive(bytes, size);
    const std::size_t count = request_line_->copy(bytes, size, line_read_);
    line_read_ += count;
    return static_cast<ssize_t>(count);
  }

  ssize_t write(const char* bytes, std::size_t size) override {
    for (std::size_t done = 0; done < size;) {
      const ssize_t count =
          is_writable() ? send(socket_, bytes + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL) : -1;
      if (count < 0) return -1;
      done += static_cast<std::size_t>(count);
    }
    return static_cast<ssize_t>(size);
  }

  /// To close with input unread would reset the connection, and the client might lose the answer.
  void finish() {
    shutdown(socket_, SHUT_WR);
    std::array<char, 16384> unread{};
    const Clock::time_point deadline = Clock::now() + std::chrono::seconds(1);
    while (wait(POLLIN, deadline) && recv(socket_, unread.data(), unread.size(), MSG_DONTWAIT) > 0) {
    }
    close(socket_);
  }

  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  [[nodiscard]] socket_t socket() const override { return socket_; }

 private:
  ssize_t receive(char* bytes, std::size_t size) {
    if (bytes_left_ == 0 || !is_readable()) return -1;
    const ssize_t count = recv(socket_, bytes, std::min(size, bytes_left_), MSG_DONTWAIT);
    if (count > 0) bytes_left_ -= static_cast<std::size_t>(count);
    return count;
  }

  std::string receive_line() {
    std::string line;
    for (char byte = 0; byte != '\n' && line.size() < max_header_bytes && receive(&byte, 1) == 1;)
      line += byte;
    return line;
  }

  [[nodiscard]] bool wait(short event, Clock::time_point deadline) const {
    for (pollfd watched{socket_, event, 0}; Clock::now() < deadline && !interrupt_token().cancelled();) {
      if (poll(&watched, 1, between_checks.count()) > 0) return true;
    }
    return false;
  }

  socket_t socket_;
  std::optional<std::string> request_line_;
  std::size_t line_read_ = 0;
  std::size_t bytes_left_ = max_header_bytes + max_body_bytes;
  Clock::time_point read_deadline_ = Clock::now() + time_to_arrive;
  Clock::time_point write_deadline_;
};

void watch(const std::stop_token& done, socket_t socket, Clock::time_point deadline,
           const CancelToken& token) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any sleeper;
  while (!sleeper.wait_for(lock, done, between_checks, [&] { return done.stop_requested(); })) {
    pollfd watched{socket, POLLRDHUP, 0};
    if (Clock::now() >= deadline || interrupt_token().cancelled() || poll(&watched, 1, 0) > 0)
      return token.cancel();
  }
}

}  // namespace

const CancelToken& BoundedServer::request_token() { return current_token; }

bool BoundedServer::process_and_close_socket(socket_t socket) {
  BoundedStream stream(socket, timeout_);
  current_token = {};
  std::jthread watcher;
  bool is_closed = false;
  const bool is_served = process_request(stream, true, is_closed, [&](httplib::Request& request) {
    // Many ranges, or slow compression, would multiply the cost of an answer.
    request.ranges.clear();
    request.headers.erase("Accept-Encoding");
    watcher = std::jthread(watch, socket, Clock::now() + timeout_, current_token);
  });
  watcher = {};
  stream.finish();
  return is_served;
}

}  // namespace proplet::tools::web
