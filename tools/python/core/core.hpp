#pragma once

// The compiled half of the Python module. proplet/_core.pyi describes what it offers.

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <mutex>
#include <proplet/proplet.hpp>

namespace proplet::python {

namespace py = pybind11;

/// Runs `work` without the GIL. If a signal handler raises meanwhile, as Ctrl-C's does, it cancels the
/// tokens, waits for the work to end, and passes that exception on.
void run_interruptibly(const std::vector<CancelToken>& tokens, const std::function<void()>& work);

/// Bytes that are not UTF-8, as a path may have, become U+FFFD.
py::str to_str(std::string_view text);

using Notice = std::function<void(const std::string&)>;
using Progress = std::function<void(const std::string& phase, std::optional<double> share)>;

struct Bank {
  CancelToken wait;  // ends a wait for another process
  WordBank handle;

  Bank(const std::filesystem::path& path, double wait_seconds, std::size_t cache_bytes)
      : handle(WordBank::open(
            path, {cache_bytes,
                   std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(wait_seconds)),
                   wait})) {}

  /// Gives `work` a token that Ctrl-C cancels.
  template <typename Work>
  auto run(Work work, const CancelToken& cancel = {}) {
    decltype(work(cancel)) result{};
    run_interruptibly({wait, cancel}, [&] { result = work(cancel); });
    return result;
  }
};

/// A running query, which Python threads may share.
struct Rows {
  CancelToken cancel{};
  std::mutex mutex{};  // taken without the GIL
  std::optional<Result> result{};
  std::vector<Column> columns{};
  std::vector<std::string> warnings{};
  std::string summary{};

  void start(Result started);
};

struct QuerySettings {
  Parameters parameters;
  double timeout = 0;  // in seconds
  unsigned threads = 0;
  std::size_t memory = 0;
  bool is_cql = false;

  [[nodiscard]] QueryLanguage language() const {
    return is_cql ? QueryLanguage::cql : QueryLanguage::proplet;
  }
  [[nodiscard]] QueryOptions options(const CancelToken& cancel) const;
};

void define_model(py::module_& module);
void define_rows(py::module_& module);
void define_bank(py::module_& module);
void define_learning(py::module_& module);

}  // namespace proplet::python
