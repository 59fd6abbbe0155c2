#include <future>

#include "tools/python/core/core.hpp"

namespace proplet::python {
namespace {

const char* exception_name(ErrorKind kind) {
  constexpr std::array names = {"InputError",   "NotFoundError", "BusyError",  "StorageError",
                                "CorruptError", "VersionError",  "LimitError", "CancelledError"};
  static_assert(names.size() == static_cast<std::size_t>(ErrorKind::cancelled) + 1);
  return names.at(static_cast<std::size_t>(kind));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
void translate(std::exception_ptr failure) {
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const Error& error) {
    const py::object type = py::module_::import("proplet._errors").attr(exception_name(error.kind()));
    PyErr_SetObject(type.ptr(), to_str(error.what()).ptr());
  }
}

}  // namespace

// Python runs its signal handlers only when asked, and only on its main thread, so the work gets another.
void run_interruptibly(const std::vector<CancelToken>& tokens, const std::function<void()>& work) {
  constexpr std::chrono::milliseconds between_checks(30);
  std::future<void> done = std::async(std::launch::async, work);
  do {
    const py::gil_scoped_release released;
    if (done.wait_for(between_checks) == std::future_status::ready) return done.get();
  } while (PyErr_CheckSignals() == 0);
  {
    const py::gil_scoped_release released;
    for (const CancelToken& token : tokens) token.cancel();
    done.wait();
    for (const CancelToken& token : tokens) token.reset();
  }
  throw py::error_already_set();
}

py::str to_str(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

}  // namespace proplet::python

PYBIND11_MODULE(_core, module) {
  using namespace proplet::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = proplet::version();
  define_model(module);
  define_rows(module);
  define_bank(module);
  define_learning(module);
}
