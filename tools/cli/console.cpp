#include "tools/cli/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "storage/base/printable.hpp"
#include "tools/cli/interrupt.hpp"

namespace proplet::tools {
namespace {

/// Unlike std::cout, it tells a closed pipe from a full disk, and lets Ctrl-C end a blocked write.
class OutputBuffer final : public std::streambuf {
 public:
  OutputBuffer() { discard(); }
  void discard() { setp(bytes_.begin(), bytes_.end()); }

 private:
  int sync() override {
    std::string_view pending(pbase(), pptr());
    discard();
    while (!pending.empty()) {
      interrupt_token().throw_if_cancelled();
      const ssize_t written = ::write(STDOUT_FILENO, pending.data(), pending.size());
      if (written >= 0) {
        pending.remove_prefix(static_cast<std::size_t>(written));
      } else if (errno == EPIPE) {
        throw ClosedPipe();
      } else if (errno != EINTR) {
        throw Error(ErrorKind::io,
                    "cannot write to standard output: " + std::generic_category().message(errno));
      }
    }
    return 0;
  }

  int_type overflow(int_type byte) override {
    sync();
    return byte == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(byte));
  }

  std::array<char, std::size_t{64} << 10U> bytes_{};
};

OutputBuffer& output_buffer() {
  static OutputBuffer buffer;
  return buffer;
}

bool is_set(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0';
}

}  // namespace

void prepare_standard_streams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // Else a bank's file could take the place of a closed stream, and have messages written into it.
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
  standard_output().exceptions(std::ios::badbit);
}

std::ostream& standard_output() {
  static std::ostream stream(&output_buffer());
  return stream;
}

void discard_standard_output() {
  output_buffer().discard();
  standard_output().clear();
}

void tell(std::string_view message) {
  std::string shown;
  while (!message.empty()) {
    const std::string_view line = message.substr(0, message.find('\n'));
    shown.append(printable(line)) += '\n';
    message.remove_prefix(std::min(line.size() + 1, message.size()));
  }
  std::fwrite(shown.data(), 1, shown.size(), stderr);
}

void warn(std::string_view message) { tell(fmt::format("warning: {}", message)); }

void report_failure(const std::exception& failure) {
  // After Ctrl-C, whatever failed did so because of it.
  if (interrupt_token().cancelled()) return tell("interrupted");
  try {
    output_buffer().pubsync();
  } catch (const std::exception&) {
    // The first failure is the one to report.
  }
  const bool out_of_memory = dynamic_cast<const std::bad_alloc*>(&failure) != nullptr;
  tell(fmt::format("error: {}", out_of_memory ? "out of memory; try a smaller --memory" : failure.what()));
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

std::size_t terminal_width(int descriptor) {
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) != 0) return 0;
  return size.ws_col == 0 ? 80 : size.ws_col;
}

OutputOptions default_output() {
  if (!is_terminal(STDOUT_FILENO)) return {.format = OutputFormat::tsv};
  return {
      .format = OutputFormat::table, .width = terminal_width(STDOUT_FILENO), .colour = !is_set("NO_COLOR")};
}

std::string quantity(std::uint64_t count, std::string_view noun) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

std::string time_since(std::chrono::steady_clock::time_point start) {
  const double ms =
      std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  return ms < 1000 ? fmt::format("{:.{}f} ms", ms, ms < 10 ? 1 : 0) : fmt::format("{:.1f} s", ms / 1000);
}

}  // namespace proplet::tools
