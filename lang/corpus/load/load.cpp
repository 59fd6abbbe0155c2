#include <fmt/core.h>

#include "lang/corpus/load/corpus_files.hpp"
#include "lang/corpus/load/format_guess.hpp"
#include "lang/corpus/load/text_loader.hpp"
#include "lang/io/tables/table.hpp"
#include "lang/io/text/converter.hpp"
#include "storage/base/ordered_jobs.hpp"
#include "storage/bulk_load.hpp"

namespace proplet {
namespace {

using corpus::LoadContext;
using corpus::TextInput;

/// Hands each input to the reader of its format.
class Inputs {
 public:
  explicit Inputs(LoadContext& context) : context_(context), options_(context.options()) {}

  void read(TextInput& input) {
    input.pass_damaged_lines();
    if (options_.skip_bad) input.shorten_overlong_lines();
    read_as(options_.format ? *options_.format : corpus::tell_format(input, options_), input);
    context_.end_file();
  }

  void finish_texts() {
    if (texts_) texts_->finish();
    texts_.reset();
  }

 private:
  void read_as(CorpusFormat format, TextInput& input) {
    if (format == CorpusFormat::text || format == CorpusFormat::markdown) {
      if (!options_.format && corpus::is_table_name(input.name()))
        context_.notice(input.name() + ": read as plain text; --text-field would read it as a table");
      return read_text(input, format, context_, texts());
    }
    if (format == CorpusFormat::csv) return read_table_records(input, context_, texts());
    const bool is_records = format == CorpusFormat::jsonl && corpus::may_hold_texts(input, options_);
    if (is_records && !options_.text_field.empty()) return read_json_records(input, context_, texts());

    finish_texts();
    if (format == CorpusFormat::conllu) return read_conllu(input, context_);
    if (format == CorpusFormat::vrt) return read_vrt(input, context_);
    if (format == CorpusFormat::proplets) return read_proplets(input, context_);
    if (!is_records) return read_jsonl(input, context_);
    const std::string hint =
        "if each line is a document, name the field that holds its text with --text-field";
    try {
      read_jsonl(input, context_);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::input) throw;
      throw Error(error.kind(), fmt::format("{}\nThe file was read as proplets; {}", error.what(), hint));
    }
    context_.notice(fmt::format("{}: read as proplets; {}", input.name(), hint));
  }

  corpus::TextLoader& texts() { return texts_ ? *texts_ : texts_.emplace(context_); }

  LoadContext& context_;
  const LoadOptions& options_;
  std::optional<corpus::TextLoader> texts_;  // while texts follow each other
};

std::string base_name(const TextInput& input) {
  return std::filesystem::path(input.name()).filename().string();
}

/// Runs `read` in one bulk transaction.
LoadSummary load_with(WordBank& bank, const LoadOptions& options,
                      const std::function<void(LoadContext&, Inputs&)>& read) {
  LoadSummary summary;
  const auto report_indexing = [&](double share) {
    if (options.progress) options.progress({LoadProgress::Phase::indexing, share, summary.proplets});
  };
  Transaction transaction = storage::begin_bulk(
      bank, {options.memory, storage::thread_count(options.threads), options.cancel, report_indexing});
  LoadContext context(transaction, options);
  Inputs inputs(context);
  read(context, inputs);
  inputs.finish_texts();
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
  return load_with(bank, options, [&](LoadContext& context, Inputs& inputs) {
    double done = 0;
    for (const corpus::CorpusFile& file : files) {
      TextInput input =
          TextInput::open(file.path, options.encoding, options.notice, options.cancel, options.memory);
      const auto bytes = static_cast<double>(file.bytes.value_or(0));
      context.begin_file(input.name(), base_name(input), [&]() -> std::optional<double> {
        if (files.size() == 1) return input.share();
        if (!total) return std::nullopt;
        return (done + bytes * input.share().value_or(0)) / std::max(*total, 1.0);
      });
      inputs.read(input);
      done += bytes;
    }
  });
}

LoadSummary load(WordBank& bank, const std::filesystem::path& path, const LoadOptions& options) {
  return load(bank, std::vector{path}, options);
}

LoadSummary load_text(WordBank& bank, std::string_view content, const std::string& name,
                      const LoadOptions& options) {
  TextInput input = TextInput::from_memory(content, name.empty() ? "text" : name, options.encoding,
                                           options.notice, options.memory);
  return load_with(bank, options, [&](LoadContext& context, Inputs& inputs) {
    if (!name.empty()) context.trust_name();
    context.begin_file(input.name(), input.name(), [&] { return input.share(); });
    inputs.read(input);
  });
}

}  // namespace proplet
