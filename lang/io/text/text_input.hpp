#pragma once

#include <proplet/error.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "lang/io/text/damage.hpp"

namespace proplet::corpus {

inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20U;
/// Input that never ends a line must not keep a load busy for ever, even one that skips.
inline constexpr std::size_t max_skipped_line_bytes = std::size_t{1} << 30U;

using Notice = std::function<void(const std::string&)>;

class Decoder;

/// A stream of UTF-8 lines, whatever the compression, encoding and line ends of its source. Every line
/// ends in \n, the last one too, and none starts with a byte-order mark. The text is not normalised.
/// Damaged text is an error that names the line, thrown once the lines before it have been read.
class TextInput {
 public:
  /// The path "-" is standard input. An empty `encoding` is detected, and `notice` hears of a guess. `memory`
  /// is that of a load, and lets a zstd file have a longer window than usual.
  static TextInput open(const std::filesystem::path& path, const std::string& encoding, Notice notice,
                        const CancelToken& cancel = {}, std::size_t memory = 0);
  /// Standard input, for a writer who waits for the answer to each line: it waits for no more than a line.
  static TextInput open_dialogue(const std::string& encoding, Notice notice, const CancelToken& cancel);
  /// `content` must outlive the input.
  static TextInput from_memory(std::string_view content, std::string name, const std::string& encoding,
                               Notice notice, std::size_t memory = 0);
  TextInput(TextInput&& other) noexcept;
  ~TextInput();

  /// What messages call the input.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The number of the last line that was read, from 1.
  [[nodiscard]] std::uint64_t line_number() const { return line_number_; }
  /// How much of the source has been read, 0 to 1; none for a pipe.
  [[nodiscard]] std::optional<double> share() const;

  /// The next line without its \n, valid until the next call; none at the end.
  std::optional<std::string_view> read_line();
  /// The next whole lines, some hundred kilobytes of them, valid until the next call; empty at the end.
  std::string_view read_block();
  /// The next whole lines, without reading or validating them: at least `bytes` unless the input ends.
  std::string_view peek(std::size_t bytes);

  /// From now on, lines that are not UTF-8 are passed on, for a reader that checks and skips them itself.
  void pass_damaged_lines() { passes_damage_ = true; }
  /// From now on, an overlong line is no error, but has a damage mark in place of its middle.
  void shorten_overlong_lines() { shortens_lines_ = true; }
  /// Whether the last line has been read, and the source was cut off in it.
  [[nodiscard]] bool stopped_short() const;

 private:
  TextInput(std::string name, std::unique_ptr<Decoder> decoder);
  bool fill();
  bool keep_to_line_limit(std::size_t from);
  void unify_line_ends(std::size_t from);
  void drop_byte_order_marks(std::size_t from);
  [[nodiscard]] Error error_at(std::size_t offset, ErrorKind kind, std::string_view cause) const;
  std::string_view take_lines(std::size_t size);
  [[nodiscard]] std::string_view whole_lines() const;

  std::string name_;
  std::unique_ptr<Decoder> decoder_;
  std::string buffer_;  // what has been read, then whole lines, then the start of a line
  std::size_t read_end_ = 0;
  std::size_t lines_end_ = 0;
  std::uint64_t line_number_ = 0;
  std::optional<Error> failure_;      // of the line that follows the whole ones
  std::size_t carriage_returns_ = 0;  // at the end of the last block, held back in case \n follows
  bool at_end_ = false;
  bool passes_damage_ = false;
  bool shortens_lines_ = false;
  std::size_t shortened_size_ = 0;  // of the begun line, up to the end of its mark; 0 if it has none
  std::size_t left_out_ = 0;        // of that line
};

}  // namespace proplet::corpus
