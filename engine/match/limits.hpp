#pragma once

#include <proplet/error.hpp>

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

namespace proplet::engine {

/// What may stop one run of a query. Its threads share it.
class Limits {
 public:
  /// A timeout of 0 is none.
  void start(std::optional<CancelToken> cancel, std::chrono::milliseconds timeout, std::size_t memory);

  /// Throws a cancelled error if the run is to stop.
  void check() const;
  /// Tells the other threads to stop, because one has failed.
  void abandon() { abandoned_ = true; }

  /// Throws a limit error once all holders together pass the budget. `what` says what they hold.
  void charge(std::ptrdiff_t bytes, const char* what);
  void refund(std::size_t bytes) noexcept { used_ -= static_cast<std::ptrdiff_t>(bytes); }

 private:
  std::optional<CancelToken> cancel_;
  std::chrono::milliseconds timeout_{0};
  std::chrono::steady_clock::time_point deadline_;
  std::size_t memory_ = 0;
  std::atomic<std::ptrdiff_t> used_{0};
  std::atomic<bool> abandoned_{false};
};

/// Makes room for `more` elements in a vector or string. Copying a huge one takes too long to go unchecked.
template <class Buffer>
void make_room(Buffer& buffer, std::size_t more, const Limits& limits) {
  constexpr std::size_t slice = std::size_t{1} << 17U;
  if (buffer.size() + more <= buffer.capacity() || buffer.size() < slice) return;
  Buffer larger;
  larger.reserve(std::max(2 * buffer.capacity(), buffer.size() + more));
  for (std::size_t done = 0; done < buffer.size(); done += slice) {
    limits.check();
    larger.insert(larger.end(), buffer.data() + done, buffer.data() + std::min(done + slice, buffer.size()));
  }
  buffer = std::move(larger);
}

/// One holder's share of the memory budget.
class MemoryShare {
 public:
  MemoryShare(Limits& limits, const char* what) : limits_(&limits), what_(what) {}
  MemoryShare(MemoryShare&& other) noexcept
      : limits_(other.limits_), what_(other.what_), bytes_(std::exchange(other.bytes_, 0)) {}
  MemoryShare& operator=(MemoryShare&& other) noexcept {
    std::swap(limits_, other.limits_);
    std::swap(what_, other.what_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~MemoryShare() { limits_->refund(bytes_); }

  [[nodiscard]] const Limits& limits() const { return *limits_; }

  void resize(std::size_t bytes) {
    if (bytes == bytes_) return;
    const std::size_t before = std::exchange(bytes_, bytes);
    limits_->charge(static_cast<std::ptrdiff_t>(bytes - before), what_);
  }

 private:
  Limits* limits_;
  const char* what_;
  std::size_t bytes_ = 0;
};

}  // namespace proplet::engine
