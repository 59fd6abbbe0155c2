#include "lang/io/text/text_input.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/shell/line_source.hpp"

namespace proplet::tools::shell {
namespace {

class PipedLines final : public LineSource {
 public:
  explicit PipedLines(std::string encoding) : encoding_(std::move(encoding)) {}

  std::optional<std::string> read_line(const char* /*prompt*/) override {
    try {
      const std::optional<std::string_view> line = input().read_line();
      if (line && !interrupt_token().cancelled()) return std::string(*line);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::cancelled) throw;
    }
    return std::nullopt;
  }

 private:
  /// Opening waits for the first line.
  corpus::TextInput& input() {
    if (!input_) {
      input_.emplace(corpus::TextInput::open_dialogue(encoding_, warn, interrupt_token()));
      input_->pass_damaged_lines();
    }
    return *input_;
  }

  std::string encoding_;
  std::optional<corpus::TextInput> input_;
};

}  // namespace

std::unique_ptr<LineSource> piped_lines(std::string encoding) {
  return std::make_unique<PipedLines>(std::move(encoding));
}

}  // namespace proplet::tools::shell
