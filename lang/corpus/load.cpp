#include "lang/corpus/converter.hpp"
#include "lang/corpus/corpus_files.hpp"
#include "lang/corpus/format_guess.hpp"
#include "storage/bulk_load.hpp"
#include "storage/ordered_jobs.hpp"

namespace proplet {
namespace {

using corpus::LoadContext;
using corpus::TextInput;

void read_input(TextInput& input, LoadContext& context) {
  input.pass_damaged_lines();
  if (context.options().skip_bad) input.shorten_overlong_lines();
  const std::optional<CorpusFormat> given = context.options().format;
  switch (given ? *given : corpus::tell_format(input, context.options())) {
    case CorpusFormat::conllu:
      return read_conllu(input, context);
    case CorpusFormat::proplets:
      return read_proplets(input, context);
    case CorpusFormat::jsonl:
      return read_jsonl(input, context);
    case CorpusFormat::text:
      return read_text(input, context);
  }
}

std::string base_name(const TextInput& input) {
  return std::filesystem::path(input.name()).filename().string();
}

/// Runs `read` in one bulk transaction.
LoadSummary load_with(WordBank& bank, const LoadOptions& options,
                      const std::function<void(LoadContext&)>& read) {
  LoadSummary summary;
  const auto report_indexing = [&](double share) {
    if (options.progress) options.progress({LoadProgress::Phase::indexing, share, summary.proplets});
  };
  Transaction transaction = storage::begin_bulk(
      bank, {options.memory, storage::thread_count(options.threads), options.cancel, report_indexing});
  LoadContext context(transaction, options);
  read(context);
  summary = context.finish();
  transaction.commit();
  return summary;
}

/// None if a pipe is among the files.
std::optional<double> total_bytes(const std::vector<corpus::CorpusFile>& files) {
  double total = 0;
  for (const corpus::CorpusFile& file : files) {
    if (!file.bytes) return std::nullopt;
    total += static_cast<double>(*file.bytes);
  }
  return total;
}

}  // namespace

LoadSummary load(WordBank& bank, const std::vector<std::filesystem::path>& paths,
                 const LoadOptions& options) {
  corpus::check_encoding(options.encoding);
  const std::vector<corpus::CorpusFile> files = corpus::find_corpus_files(paths, options);
  const std::optional<double> total = total_bytes(files);
  return load_with(bank, options, [&](LoadContext& context) {
    double done = 0;
    for (const corpus::CorpusFile& file : files) {
      TextInput input = TextInput::open(file.path, options.encoding, options.notice, options.cancel);
      const auto bytes = static_cast<double>(file.bytes.value_or(0));
      context.begin_file(base_name(input), [&]() -> std::optional<double> {
        if (files.size() == 1) return input.share();
        if (!total) return std::nullopt;
        return (done + bytes * input.share().value_or(0)) / std::max(*total, 1.0);
      });
      read_input(input, context);
      done += bytes;
    }
  });
}

LoadSummary load(WordBank& bank, const std::filesystem::path& path, const LoadOptions& options) {
  return load(bank, std::vector{path}, options);
}

LoadSummary load_text(WordBank& bank, std::string_view content, const std::string& name,
                      const LoadOptions& options) {
  TextInput input =
      TextInput::from_memory(content, name.empty() ? "text" : name, options.encoding, options.notice);
  return load_with(bank, options, [&](LoadContext& context) {
    context.begin_file(input.name(), [&] { return input.share(); });
    read_input(input, context);
  });
}

}  // namespace proplet
