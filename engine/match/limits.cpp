#include "engine/match/limits.hpp"

#include <fmt/core.h>

namespace proplet::engine {

void Limits::start(std::optional<CancelToken> cancel, std::chrono::milliseconds timeout, std::size_t memory) {
  constexpr std::chrono::milliseconds longest = std::chrono::years(100);  // the clock's range is finite
  cancel_ = std::move(cancel);
  timeout_ = std::min(timeout, longest);
  if (timeout.count() > 0) deadline_ = std::chrono::steady_clock::now() + timeout_;
  memory_ = memory;
  abandoned_ = false;
}

void Limits::check() const {
  if (cancel_) cancel_->throw_if_cancelled();
  if (timeout_.count() > 0 && std::chrono::steady_clock::now() > deadline_) {
    throw Error(ErrorKind::cancelled, fmt::format("the query was stopped by its timeout of {:g} s",
                                                  std::chrono::duration<double>(timeout_).count()));
  }
  if (abandoned_.load(std::memory_order_relaxed)) throw Error(ErrorKind::cancelled, "cancelled");
}

void Limits::charge(std::ptrdiff_t bytes, const char* what) {
  if (static_cast<std::size_t>(used_ += bytes) <= memory_ || bytes < 0) return;
  throw Error(ErrorKind::limit,
              fmt::format("the query's {} need more than its memory budget of {:.4g} MiB: raise it with "
                          "--memory, or narrow the query",
                          what, static_cast<double>(memory_) / (1U << 20U)));
}

}  // namespace proplet::engine
