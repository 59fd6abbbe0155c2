#pragma once

// Runs the built command as a user would: from bash, in a scratch folder.

#include <sys/types.h>

#include "tests/support.hpp"

namespace proplet::testing {

/// A folder to work in, which has `examples`, `build/proplet`, and `../shared` if the project has.
class Workspace {
 public:
  Workspace();
  /// With examples/sample.conllu loaded into `bank`.
  void load_sample() const;
  std::filesystem::path operator/(const std::filesystem::path& name) const { return folder_ / "work" / name; }

 private:
  TemporaryFolder folder_;
};

struct Outcome {
  int status = 0;  // negative for a signal
  std::string out;
  std::string err;  // on a terminal, it is part of `out`
};

/// A command line under way. Start it with `exec` to signal the command rather than bash.
class Process {
 public:
  enum class Streams { pipes, terminal };
  Process(const Workspace& workspace, const std::string& command_line, Streams streams = Streams::pipes);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void type(std::string_view input) const;
  /// Reads on from the last such text to the next, and returns what came with it. Fails if none comes.
  std::string read_through(std::string_view text);
  void signal(int number) const;
  /// Waits for the end, without closing standard input. `out` holds what read_through() has not returned.
  Outcome wait();
  /// The same, once standard input is closed.
  Outcome finish();

 private:
  bool read_more();

  TemporaryFolder errors_;
  pid_t pid_ = -1;
  int input_ = -1;
  int output_ = -1;
  std::string unread_;
};

Outcome run(const Workspace& workspace, const std::string& command_line);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace proplet::testing
