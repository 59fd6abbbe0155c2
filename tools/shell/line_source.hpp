#pragma once

#include "tools/shell/completion.hpp"

namespace proplet::tools::shell {

class LineSource {
 public:
  virtual ~LineSource() = default;
  /// The next line, without its end. None at the end of input, or if Ctrl-C ended the wait.
  virtual std::optional<std::string> read_line(const char* prompt) = 0;
  /// Adds to the history, if there is one.
  virtual void remember(const std::string& /*entry*/) {}
};

/// Is given the line up to the cursor.
using Completer = std::function<Completions(std::string_view)>;

/// The terminal, with editing, completion, and a history that outlasts the process.
std::unique_ptr<LineSource> line_editor(Completer completer);
/// Standard input as it comes, with no prompt, however it was saved. An empty `encoding` is detected.
std::unique_ptr<LineSource> piped_lines(const std::string& encoding);

/// Gives each line that is not blank to `take`, with its place, as "line 3: ". Returns whether all were good.
bool take_lines(LineSource& lines, const char* prompt,
                const std::function<bool(const std::string& line, const std::string& place)>& take);

}  // namespace proplet::tools::shell
