#include "tests/queries/script.hpp"

#include <utility>

#include "tests/files.hpp"

namespace proplet::testing {
namespace {

class ScriptReader {
 public:
  explicit ScriptReader(const std::filesystem::path& path) : name_(path.string()), in_(read_file(path)) {}

  std::vector<ScriptStep> read() {
    std::vector<ScriptStep> steps;
    QueryOptions options;
    while (advance()) {
      if (line_.empty() || line_.starts_with("--")) continue;
      if (line_ == "@new") {
        steps.emplace_back(NewBank());
      } else if (const auto path = after("@load ")) {
        steps.emplace_back(LoadFile{*path});
      } else if (const auto name = after("@input ")) {
        advance();
        steps.emplace_back(LoadFile{*name, lines_up_to("@end")});
      } else if (line_.starts_with('@')) {
        read_option(options);
      } else {
        steps.emplace_back(read_case(std::exchange(options, {})));
      }
    }
    return steps;
  }

 private:
  bool advance() {
    ++number_;
    return static_cast<bool>(std::getline(in_, line_));
  }

  [[nodiscard]] std::string place() const { return name_ + ':' + std::to_string(number_); }

  [[nodiscard]] std::optional<std::string> after(std::string_view prefix) const {
    return line_.starts_with(prefix) ? std::optional(line_.substr(prefix.size())) : std::nullopt;
  }

  std::string lines_up_to(const std::string& closer) {
    const std::string unclosed = place() + ": there is no closing " + closer;
    std::string lines;
    while (line_ != closer) {
      lines += line_ + '\n';
      if (!advance()) throw std::runtime_error(unclosed);
    }
    return lines;
  }

  void read_option(QueryOptions& options) const {
    if (const auto binding = after("@param ")) {
      const std::size_t equals = binding->find('=');
      options.parameters[binding->substr(0, equals)] = binding->substr(equals + 1);
    } else if (const auto id = after("@doc ")) {
      options.document = *id;
    } else if (line_ == "@newest-first") {
      options.newest_first = true;
    } else {
      throw std::runtime_error(place() + ": unknown directive " + line_);
    }
  }

  QueryCase read_case(QueryOptions options) {
    QueryCase found;
    found.place = place();
    found.options = std::move(options);
    found.text = lines_up_to("----");
    while (advance() && !line_.empty()) {
      if (const auto error = after("error: ")) {
        found.errors.push_back(*error);
      } else if (const auto warning = after("warning: ")) {
        found.warnings.push_back(*warning);
      } else if (const auto columns = after("columns: ")) {
        found.columns = columns;
      } else if (const auto summary = after("summary: ")) {
        found.summary = summary;
      } else {
        found.rows += (line_ == "(empty)" ? "" : line_) + '\n';
      }
    }
    return found;
  }

  std::string name_;
  std::istringstream in_;
  std::string line_;
  std::size_t number_ = 0;
};

}  // namespace

std::vector<ScriptStep> read_script(const std::filesystem::path& path) { return ScriptReader(path).read(); }

}  // namespace proplet::testing
