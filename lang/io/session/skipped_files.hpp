#pragma once

#include <proplet/corpus.hpp>

#include <fstream>
#include <map>

namespace proplet::corpus {

struct BadSentence {
  std::string message;  // complete, as in "file:line: cause"
  std::string text;     // as it came, with what separates it from the next one, to be mended and loaded
  ErrorKind kind = ErrorKind::input;
  std::string heading{};               // the line that says how to read the text: its columns, or its links
  bool needs_heading = false;          // even at the start of a file
  bool begins_numbering = false;       // the heading must part its numbers from those of the sentences before
  std::string_view unit = "sentence";  // what a notice calls it
};

/// Keeps bad sentences so that they can be mended and loaded. A file holds one format, so those of a second
/// one go to a file beside it, whose name has that format's extension added.
class SkippedFiles {
 public:
  explicit SkippedFiles(const LoadOptions& options) : options_(options) {}

  void save(CorpusFormat format, const BadSentence& bad);
  void flush();

 private:
  struct File {
    std::filesystem::path path;
    std::ofstream out;
    std::string heading;  // that holds at its end
  };

  const LoadOptions& options_;
  std::map<CorpusFormat, File> files_;
};

/// Whether a load with these options may write to the file.
bool takes_skipped_sentences(const std::filesystem::path& path, const LoadOptions& options);

}  // namespace proplet::corpus
