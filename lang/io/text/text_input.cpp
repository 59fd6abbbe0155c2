#include "lang/io/text/text_input.hpp"

#include <fmt/core.h>
#include <proplet/corpus.hpp>

#include <utility>

#include <proplet/corpus.hpp>
#include "lang/io/text/decoder.hpp"
#include "lang/io/text/pieces.hpp"
#include "storage/base/text.hpp"

namespace proplet {
namespace corpus {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr char dos_end_of_file = '\x1A';

}  // namespace

TextInput TextInput::open(const std::filesystem::path& path, const std::string& encoding, Notice notice,
                          const CancelToken& cancel, std::size_t memory) {
  const std::string name = path == "-" ? "stdin" : path.string();
  auto bytes = decompressed(open_file(path, cancel, Pace::blocks), name, memory);
  return {name, std::make_unique<Decoder>(std::move(bytes), name, encoding, std::move(notice))};
}

TextInput TextInput::open_dialogue(const std::string& encoding, Notice notice, const CancelToken& cancel) {
  const std::string name = "stdin";
  auto bytes = decompressed(open_file("-", cancel, Pace::lines), name);
  return {name, std::make_unique<Decoder>(std::move(bytes), name, encoding, std::move(notice), Pace::lines)};
}

TextInput TextInput::from_memory(std::string_view content, std::string name, const std::string& encoding,
                                 Notice notice, std::size_t memory) {
  auto bytes = decompressed(open_memory(content), name, memory);
  auto decoder = std::make_unique<Decoder>(std::move(bytes), name, encoding, std::move(notice));
  return {std::move(name), std::move(decoder)};
}

TextInput::TextInput(std::string name, std::unique_ptr<Decoder> decoder)
    : name_(std::move(name)), decoder_(std::move(decoder)) {}
TextInput::TextInput(TextInput&& other) noexcept = default;
TextInput::~TextInput() = default;

std::optional<double> TextInput::share() const { return decoder_->share(); }

bool TextInput::stopped_short() const { return decoder_->is_cut() && read_end_ == buffer_.size(); }

std::optional<std::string_view> TextInput::read_line() {
  const std::string_view lines = peek(1);
  const std::string_view line = take_lines(lines.empty() ? 0 : lines.find('\n') + 1);
  if (line.empty()) return std::nullopt;
  return line.substr(0, line.size() - 1);
}

std::string_view TextInput::read_block() { return take_lines(peek(1).size()); }

std::string_view TextInput::peek(std::size_t bytes) {
  while (whole_lines().size() < bytes && fill()) {
  }
  return whole_lines();
}

std::string_view TextInput::whole_lines() const {
  return std::string_view(buffer_).substr(read_end_, lines_end_ - read_end_);
}

std::string_view TextInput::take_lines(std::size_t size) {
  if (size == 0 && failure_) throw Error(*failure_);
  std::string_view lines = whole_lines().substr(0, size);
  if (const auto damage = passes_damage_ ? std::nullopt : find_damage(lines)) {
    lines = lines.substr(0, lines.rfind('\n', damage->offset) + 1);
    if (lines.empty()) throw error_at(read_end_, ErrorKind::input, damage->cause);
  }
  read_end_ += lines.size();
  line_number_ += count_line_ends(lines);
  return lines;
}

Error TextInput::error_at(std::size_t offset, ErrorKind kind, std::string_view cause) const {
  const std::string_view before = std::string_view(buffer_).substr(read_end_, offset - read_end_);
  return {kind, fmt::format("{}:{}: {}", name_, line_number_ + count_line_ends(before) + 1, cause)};
}

bool TextInput::fill() {
  if (at_end_) return false;
  buffer_.erase(0, read_end_);
  lines_end_ -= std::exchange(read_end_, 0);
  const std::size_t old_size = buffer_.size();
  at_end_ = !decoder_->read(buffer_);
  unify_line_ends(old_size);
  if (at_end_ && decoder_->fault().empty()) {
    if (buffer_.size() > lines_end_ && buffer_.back() == dos_end_of_file) buffer_.pop_back();
    if (buffer_.size() > lines_end_ && buffer_.back() != '\n') buffer_ += '\n';
  }

  const std::size_t fresh = buffer_.empty() ? 0 : std::min(old_size, buffer_.size() - 1);
  const bool ends_line = buffer_.find('\n', fresh) != npos;
  if (!keep_to_line_limit(std::max(fresh, lines_end_))) {
    at_end_ = true;
    return false;
  }
  if (ends_line) {
    drop_byte_order_marks(lines_end_);
    lines_end_ = buffer_.rfind('\n') + 1;
  }
  if (at_end_ && !decoder_->fault().empty())
    failure_ = error_at(lines_end_, ErrorKind::input, decoder_->fault());
  return true;
}

/// The text from the offset `from` on is new. It is shorter than the limit, so only the line that was
/// already begun can pass that. False if the input must end here.
bool TextInput::keep_to_line_limit(std::size_t from) {
  constexpr std::size_t kept_bytes = 200;  // at each end, where a record says which sentence it is in
  const auto line_end = [&] { return std::min(buffer_.find('\n', from), buffer_.size()); };
  const auto cause = [] {
    return fmt::format("the line is longer than the limit of {} MiB", max_line_bytes >> 20U);
  };
  if (shortened_size_ == 0 && line_end() - lines_end_ <= max_line_bytes) return true;
  if (!shortens_lines_ || left_out_ > max_skipped_line_bytes) {
    failure_ = error_at(lines_end_, ErrorKind::limit, cause());
    return false;
  }
  if (shortened_size_ == 0) {
    const std::string mark = damage_mark(cause());
    buffer_.replace(lines_end_ + kept_bytes, mark.size(), mark);
    shortened_size_ = kept_bytes + mark.size();
  }
  const std::size_t middle = lines_end_ + shortened_size_;
  const std::size_t end = line_end();
  const std::size_t surplus = end - middle - std::min(end - middle, kept_bytes);
  const bool is_whole = end < buffer_.size();
  buffer_.erase(middle, surplus);
  left_out_ = is_whole ? 0 : left_out_ + surplus;
  if (is_whole) shortened_size_ = 0;
  return true;
}

/// A lone \r ends a line. So does \n with any number of \r before it, which repeated conversions leave.
void TextInput::unify_line_ends(std::size_t from) {
  if (carriage_returns_ == 0 && buffer_.find('\r', from) == npos) return;
  const std::string block = buffer_.substr(from);
  buffer_.resize(from);
  for (std::size_t at = 0; at < block.size();) {
    if (block[at] == '\r') {
      // A run that long is blank lines, and must not pile up.
      if (++carriage_returns_ == block_bytes) buffer_.append(std::exchange(carriage_returns_, 0), '\n');
      ++at;
      continue;
    }
    const std::size_t lone = std::exchange(carriage_returns_, 0);
    if (block[at] != '\n') buffer_.append(lone, '\n');
    const std::size_t end = std::min(block.find('\r', at), block.size());
    buffer_.append(block, at, end - at);
    at = end;
  }
  if (at_end_) buffer_.append(std::exchange(carriage_returns_, 0), '\n');
}

/// Joined files have a mark wherever one of them starts. Within a line, U+FEFF is text.
void TextInput::drop_byte_order_marks(std::size_t from) {
  std::size_t kept = buffer_.find(byte_order_mark, from);
  if (kept == npos) return;
  for (std::size_t at = kept; at < buffer_.size();) {
    const bool starts_line = kept == from || buffer_[kept - 1] == '\n';
    if (starts_line && std::string_view(buffer_).substr(at).starts_with(byte_order_mark)) {
      at += byte_order_mark.size();
    } else {
      buffer_[kept++] = buffer_[at++];
    }
  }
  buffer_.resize(kept);
}

}  // namespace corpus

std::function<std::optional<std::string>()> read_input_lines(const std::string& encoding,
                                                             const corpus::Notice& notice,
                                                             const CancelToken& cancel) {
  // Opening waits for the first line, so it is put off until that is asked for.
  return [=, input = std::make_shared<std::optional<corpus::TextInput>>()]() -> std::optional<std::string> {
    if (!*input)
      input->emplace(corpus::TextInput::open_dialogue(encoding, notice, cancel)).pass_damaged_lines();
    const std::optional<std::string_view> line = input->value().read_line();
    return line ? std::optional<std::string>(*line) : std::nullopt;
  };
}

std::string read_text_file(const std::filesystem::path& path, const std::string& encoding,
                           const std::function<void(const std::string&)>& notice) {
  constexpr std::size_t max_bytes = std::size_t{16} << 20U;
  auto input = corpus::TextInput::open(path, encoding, notice);
  std::string content;
  for (auto block = input.read_block(); !block.empty(); block = input.read_block()) {
    if (content.size() + block.size() > max_bytes + 1) {  // the last line end may have been added
      throw Error(ErrorKind::limit, fmt::format("{}: the text is longer than the limit of {} MiB",
                                                input.name(), max_bytes >> 20U));
    }
    content += block;
  }
  return content;
}

}  // namespace proplet
