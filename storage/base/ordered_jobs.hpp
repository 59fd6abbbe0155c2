#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <future>
#include <thread>

namespace proplet::storage {

/// The number of threads to use when the user asked for `requested`, where 0 means all cores.
inline unsigned thread_count(unsigned requested) {
  constexpr unsigned most = 256;
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  return std::min(requested != 0 ? requested : cores, most);
}

/// Runs up to `threads` jobs at once, and hands their results to `consume` on the calling thread, in the
/// order of submission. A job's exception is thrown from there. Destruction waits for running jobs.
template <class Result>
class OrderedJobs {
 public:
  OrderedJobs(unsigned threads, std::function<void(Result)> consume)
      : threads_(threads), consume_(std::move(consume)) {}

  template <class Job>
  void submit(Job job) {
    if (threads_ <= 1) {
      consume_(job());
      return;
    }
    running_.push_back(std::async(std::launch::async, std::move(job)));
    if (running_.size() > threads_) consume_oldest();
  }

  void finish() {
    while (!running_.empty()) consume_oldest();
  }

 private:
  void consume_oldest() {
    std::future<Result> oldest = std::move(running_.front());
    running_.pop_front();
    consume_(oldest.get());
  }

  unsigned threads_;
  std::function<void(Result)> consume_;
  std::deque<std::future<Result>> running_;
};

}  // namespace proplet::storage
