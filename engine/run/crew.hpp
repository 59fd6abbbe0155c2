#pragma once

#include <mutex>
#include <thread>

#include "engine/run/worker.hpp"

namespace proplet::engine {

/// The threads of one plan, each with a worker and a sink of its own. The calling thread is the first,
/// and the others are started only once the work has proved long enough to repay them.
template <class SinkType>
class Crew {
 public:
  struct Hand {
    std::unique_ptr<SinkType> sink;
    std::unique_ptr<Worker> worker;
  };
  using Hire = std::function<Hand()>;

  Crew(Limits& limits, Hire hire) : limits_(limits), hire_(std::move(hire)) { hands_.push_back(hire_()); }

  [[nodiscard]] std::vector<Hand>& hands() { return hands_; }

  /// Calls `work(hand)` on up to `threads` threads until it has returned false on each, which it does
  /// when nothing is left after its piece.
  template <class Work>
  void run(unsigned threads, Work work) {
    constexpr std::chrono::microseconds worth_threads{100};
    if (!work(hands_.front())) return;
    const auto start = std::chrono::steady_clock::now();
    do {
      if (!work(hands_.front())) return;
    } while (threads == 1 || std::chrono::steady_clock::now() - start < worth_threads);

    while (hands_.size() < threads) hands_.push_back(hire_());
    std::exception_ptr failure;
    std::once_flag first_failure;
    const auto work_on = [&](Hand* hand) {
      try {
        while (work(*hand)) {
        }
      } catch (...) {
        std::call_once(first_failure, [&] { failure = std::current_exception(); });
        limits_.abandon();
      }
    };
    {
      std::vector<std::jthread> helpers;
      for (unsigned i = 1; i < threads; ++i) helpers.emplace_back(work_on, &hands_[i]);
      work_on(&hands_.front());
    }
    if (failure) std::rethrow_exception(failure);
  }

  /// Runs all of the source, in any order.
  void run_all(unsigned threads, const Source& source) {
    Morsels morsels(source, false, false);
    std::mutex mutex;
    run(threads, [&](Hand& hand) {
      std::unique_lock lock(mutex);
      if (morsels.done()) return false;
      const PrnRange piece = morsels.take(*hand.worker->context().reader);
      const bool more = !morsels.done();
      lock.unlock();
      hand.worker->run(piece);
      return more;
    });
  }

 private:
  Limits& limits_;
  Hire hire_;
  std::vector<Hand> hands_;
};

}  // namespace proplet::engine
