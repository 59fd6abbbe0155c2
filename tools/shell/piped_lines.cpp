#include <cstdio>
#include <system_error>

#include "tools/cli/interrupt.hpp"
#include "tools/shell/line_source.hpp"

namespace proplet::tools::shell {
namespace {

class PipedLines final : public LineSource {
 public:
  std::optional<std::string> read_line(const char* /*prompt*/) override {
    std::string line;
    int byte = 0;
    while ((byte = std::getchar()) != EOF && byte != '\n') line += static_cast<char>(byte);
    if (interrupt_token().cancelled()) return std::nullopt;
    if (std::ferror(stdin) != 0) {
      throw Error(ErrorKind::io, "cannot read standard input: " + std::generic_category().message(errno));
    }
    if (byte == EOF && line.empty()) return std::nullopt;
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    if (line.ends_with('\r')) line.pop_back();
    return line;
  }
};

}  // namespace

std::unique_ptr<LineSource> piped_lines() { return std::make_unique<PipedLines>(); }

}  // namespace proplet::tools::shell
