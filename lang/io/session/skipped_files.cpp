#include "lang/io/session/skipped_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace proplet::corpus {
namespace {

namespace fs = std::filesystem;

fs::path path_beside(fs::path first, CorpusFormat format) {
  if (format == CorpusFormat::conllu) return first.concat(".conllu");
  if (format == CorpusFormat::text) return first.concat(".txt");
  if (format == CorpusFormat::vrt) return first.concat(".vrt");
  if (format == CorpusFormat::csv) return first.concat(".csv");
  return first.concat(format == CorpusFormat::jsonl ? ".jsonl" : ".proplets");
}

Error write_failure(const fs::path& path) {
  return {ErrorKind::io,
          fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(errno))};
}

}  // namespace

void SkippedFiles::save(CorpusFormat format, const BadSentence& bad) {
  if (options_.skipped_file.empty()) return;
  const auto [entry, is_new] = files_.try_emplace(format);
  File& file = entry->second;
  if (is_new) {
    file.path = files_.size() == 1 ? options_.skipped_file : path_beside(options_.skipped_file, format);
    if (files_.size() > 1 && options_.notice) {
      options_.notice(fmt::format("skipped sentences of this format go to {}", file.path.string()));
    }
    file.out.open(file.path, std::ios::binary);
  }
  const bool wants_heading = is_new ? bad.needs_heading : bad.begins_numbering || bad.heading != file.heading;
  if (wants_heading && !bad.text.starts_with(bad.heading)) file.out << bad.heading;
  file.heading = bad.heading;
  if (!(file.out << bad.text)) throw write_failure(file.path);
}

void SkippedFiles::flush() {
  for (auto& [format, file] : files_) {
    if (!file.out.flush()) throw write_failure(file.path);
  }
}

bool takes_skipped_sentences(const fs::path& path, const LoadOptions& options) {
  if (!options.skip_bad || options.skipped_file.empty()) return false;
  const fs::path& first = options.skipped_file;
  const std::array targets = {first,
                              path_beside(first, CorpusFormat::conllu),
                              path_beside(first, CorpusFormat::proplets),
                              path_beside(first, CorpusFormat::jsonl),
                              path_beside(first, CorpusFormat::text),
                              path_beside(first, CorpusFormat::vrt),
                              path_beside(first, CorpusFormat::csv)};
  std::error_code missing;
  return std::any_of(targets.begin(), targets.end(),
                     [&](const fs::path& target) { return equivalent(path, target, missing); });
}

}  // namespace proplet::corpus
