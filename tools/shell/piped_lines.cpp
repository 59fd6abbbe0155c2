#include <proplet/corpus.hpp>

#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/shell/line_source.hpp"

namespace proplet::tools::shell {
namespace {

class PipedLines final : public LineSource {
 public:
  explicit PipedLines(const std::string& encoding)
      : next_line_(read_input_lines(encoding, warn, interrupt_token())) {}

  std::optional<std::string> read_line(const char* /*prompt*/) override {
    try {
      std::optional<std::string> line = next_line_();
      if (line && !interrupt_token().cancelled()) return line;
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::cancelled) throw;
    }
    return std::nullopt;
  }

 private:
  std::function<std::optional<std::string>()> next_line_;
};

}  // namespace

std::unique_ptr<LineSource> piped_lines(const std::string& encoding) {
  return std::make_unique<PipedLines>(encoding);
}

}  // namespace proplet::tools::shell
