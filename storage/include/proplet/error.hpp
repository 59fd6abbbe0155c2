#pragma once

// How the library fails, and how it is stopped. Both are values that own what they hold.

#include <atomic>
#include <memory>
#include <stdexcept>
#include <string>

namespace proplet {

enum class ErrorKind {
  input,      // a file, query, grammar or argument is wrong; the message names the place
  not_found,  // there is no such bank, file or document
  busy,       // another handle holds the bank, and the wait ran out
  io,         // the operating system refused a read or a write
  corrupt,    // stored bytes are damaged
  version,    // the bank was written in a newer format
  limit,      // a stated limit or the memory budget was passed
  cancelled,  // a CancelToken or a timeout stopped the work
};

/// Every failure of the library. what() is a complete message for a person. It is safe to print: control
/// characters other than line ends and tabs, and bytes that are not UTF-8, stand as escapes such as \x00.
class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& message);
  [[nodiscard]] ErrorKind kind() const noexcept { return kind_; }

 private:
  ErrorKind kind_;
};

/// Stops long work. Copies share one flag; cancel() is safe from any thread and from a signal handler.
class CancelToken {
 public:
  void cancel() const noexcept { flag_->store(true, std::memory_order_relaxed); }
  void reset() const noexcept { flag_->store(false, std::memory_order_relaxed); }
  [[nodiscard]] bool cancelled() const noexcept { return flag_->load(std::memory_order_relaxed); }
  void throw_if_cancelled() const {
    if (cancelled()) throw Error(ErrorKind::cancelled, "cancelled");
  }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace proplet
