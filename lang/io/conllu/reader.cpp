// Cuts a file into chunks, maps them on all cores, and appends them in order.

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "lang/io/conllu/appender.hpp"
#include "lang/io/conllu/parser.hpp"
#include "storage/base/ordered_jobs.hpp"

namespace proplet::corpus {
namespace conllu {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_sentence_bytes = std::size_t{64} << 20U;
constexpr std::size_t max_sentence_lines = 1'000'000;
constexpr std::size_t bytes_per_job = 5 * chunk_bytes;
constexpr std::size_t sample_bytes = std::size_t{16} << 10U;

/// A file has eight columns only if it shows that from its start. Else such a line has been cut off.
Layout initial_layout(TextInput& input) {
  Layout layout;
  for (const std::string_view line : Pieces(input.peek(sample_bytes).substr(0, sample_bytes), '\n')) {
    if (is_blank(line) || is_comment(line)) continue;
    const std::string_view cells = trimmed(line);
    const auto count = static_cast<std::size_t>(std::count(cells.begin(), cells.end(), '\t')) + 1;
    if (count > short_conllx_columns) return {};
    if (count == short_conllx_columns) layout.allow_short_conllx();
  }
  return layout;
}

/// Whether the first sentences all have placeholders for heads, and one is too long for that to be chance.
bool shows_placeholders(TextInput& input, const Layout& layout) {
  SentenceSplitter sentence(input.peek(sample_bytes).substr(0, sample_bytes), 1);
  SentenceParser parser(true);
  bool is_telling = false;
  while (sentence.next(true) && !parser.parse(sentence.lines(), layout) && !parser.sentence().words.empty()) {
    if (!parser.sentence().has_placeholder_heads) return false;
    is_telling = is_telling || parser.sentence().words.size() > 2;
  }
  return is_telling;
}

/// Leaves in `layout` the last one that the lines declare.
void follow_declarations(std::string_view lines, Layout& layout) {
  while (const void* found = memmem(lines.data(), lines.size(), layout_key.data(), layout_key.size())) {
    const auto at = static_cast<std::size_t>(static_cast<const char*>(found) - lines.data());
    const std::size_t start = lines.rfind('\n', at) + 1;
    const std::size_t end = lines.find('\n', at);
    if (auto declared = Layout::declared_by(lines.substr(start, end - start))) layout = std::move(*declared);
    lines.remove_prefix(end + 1);
  }
}

class Reader {
 public:
  Reader(TextInput& input, LoadContext& context)
      : input_(input),
        context_(context),
        layout_(initial_layout(input)),
        expects_placeholders_(shows_placeholders(input, layout_)),
        appender_(context, input.name()),
        jobs_(context.affordable_threads(bytes_per_job),
              [this](MappedChunk chunk) { appender_.add(std::move(chunk)); }) {}

  void run() {
    for (std::size_t searched = 0; read_block();) {
      if (text_.size() < chunk_bytes) continue;
      const std::size_t start = last_sentence_start(text_, searched);
      if (start != 0) submit(start);
      searched = text_.size();
      if (text_.size() > max_sentence_bytes)
        refuse_sentence(fmt::format("{} MiB", max_sentence_bytes >> 20U));
      if (input_.line_number() + 1 - first_line_ > max_sentence_lines)
        refuse_sentence(fmt::format("{} lines", max_sentence_lines));
    }
    submit(text_.size());
    jobs_.finish();
    appender_.finish();
  }

 private:
  bool read_block() {
    context_.options().cancel.throw_if_cancelled();
    try {
      const std::string_view block = input_.read_block();
      text_ += block;
      return !block.empty();
    } catch (const Error& error) {
      // A bad sentence earlier in the file is the one to report.
      if (error.kind() == ErrorKind::cancelled) throw;
      submit(last_sentence_start(text_, 0));
      jobs_.finish();
      throw;
    }
  }

  [[noreturn]] void refuse_sentence(const std::string& limit) {
    jobs_.finish();
    throw Error(ErrorKind::limit,
                fmt::format("{}:{}: the sentence is longer than the limit of {}; sentences are separated by "
                            "blank lines",
                            input_.name(), first_line_, limit));
  }

  /// Hands the first `size` bytes of the text to a job.
  void submit(std::size_t size) {
    if (size == 0) return;
    std::string rest;
    rest.reserve(size < chunk_bytes / 2 ? 0 : chunk_bytes + chunk_bytes / 2);
    rest.append(text_, size);
    text_.resize(size);
    Chunk chunk{std::exchange(text_, std::move(rest)),
                first_line_,
                layout_,
                input_.name(),
                context_.file_document(),
                context_.options().skip_bad,
                expects_placeholders_};
    first_line_ = input_.line_number() + 1 - count_line_ends(text_);
    follow_declarations(chunk.text, layout_);
    jobs_.submit([chunk = std::move(chunk)] { return map_chunk(chunk); });
  }

  TextInput& input_;
  LoadContext& context_;
  std::string text_;  // read, but not yet submitted
  std::uint64_t first_line_ = 1;
  Layout layout_;  // at the start of text_
  bool expects_placeholders_;
  Appender appender_;
  storage::OrderedJobs<MappedChunk> jobs_;
};

}  // namespace
}  // namespace conllu

void read_conllu(TextInput& input, LoadContext& context) { conllu::Reader(input, context).run(); }

}  // namespace proplet::corpus
