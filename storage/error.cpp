#include <proplet/error.hpp>

#include "storage/base/printable.hpp"

namespace proplet {
namespace {

std::string printable_lines(std::string_view message) {
  std::string shown;
  for (;;) {
    const std::size_t end = message.find_first_of("\n\t");
    shown += printable(message.substr(0, end));
    if (end == std::string_view::npos) return shown;
    shown += message[end];
    message.remove_prefix(end + 1);
  }
}

}  // namespace

Error::Error(ErrorKind kind, const std::string& message)
    : std::runtime_error(printable_lines(message)), kind_(kind) {}

}  // namespace proplet
