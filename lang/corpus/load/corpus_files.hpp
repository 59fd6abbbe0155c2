#pragma once

#include <proplet/corpus.hpp>

namespace proplet::corpus {

struct CorpusFile {
  std::filesystem::path path;
  std::optional<std::uint64_t> bytes{};  // none for a pipe
};

/// The files that a load of these paths reads, in order: each that is named, and the corpus files in each
/// folder. Throws for a path that is missing, a folder that has none, and a file that is clearly none.
std::vector<CorpusFile> find_corpus_files(const std::vector<std::filesystem::path>& paths,
                                          const LoadOptions& options);

}  // namespace proplet::corpus
