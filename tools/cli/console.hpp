#pragma once

// Results go to standard output, and all else to standard error.

#include <proplet/output.hpp>

#include <ostream>

namespace proplet::tools {

/// The reader of standard output has gone, as `head` does. That is no failure.
struct ClosedPipe : std::exception {};

/// Call first: turns the signals of a failed write into errors, and keeps files off descriptors 0 to 2.
void prepare_standard_streams();

/// Buffered. A write that fails throws ClosedPipe, or an Error that gives the cause.
std::ostream& standard_output();
/// Forgets what is buffered, and that a write has failed.
void discard_standard_output();

/// A message on standard error, with any control characters but its line ends made harmless.
void tell(std::string_view message);
void warn(std::string_view message);
void report_failure(const std::exception& failure);

bool is_terminal(int descriptor);
/// In columns; 0 if it is no terminal.
std::size_t terminal_width(int descriptor);
/// A table on a terminal, else tsv.
OutputOptions default_output();

/// "1 file", "16,622 sentences".
std::string quantity(std::uint64_t count, std::string_view noun);
/// "0.4 ms", "12 ms", "3.2 s".
std::string time_since(std::chrono::steady_clock::time_point start);

}  // namespace proplet::tools
