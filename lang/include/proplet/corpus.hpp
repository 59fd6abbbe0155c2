#pragma once

// Reading files into a bank and writing them out again. Each function keeps nothing that it is given, and
// may run on any thread. Failures are thrown as proplet::Error; what a callback throws passes through.

#include <proplet/grammar.hpp>
#include <proplet/query.hpp>

namespace proplet {

/// Markdown and CSV, which includes TSV, can only be loaded. `vrt` is the vertical format of CWB and Sketch
/// Engine.
enum class CorpusFormat { conllu, proplets, jsonl, text, markdown, csv, vrt };

struct LoadProgress {
  enum class Phase { reading, indexing };
  Phase phase = Phase::reading;
  std::optional<double> share{};  // of this phase, 0 to 1; none where the input's size is unknown
  std::uint64_t proplets = 0;     // read so far
};

struct LoadOptions {
  std::optional<CorpusFormat> format{};  // by default, told from the content
  std::string encoding{};                // by default, detected
  bool skip_bad = false;                 // leave out bad sentences, and name each in a notice
  std::filesystem::path skipped_file{};  // with skip_bad: where to write them, to be mended
  bool replace = false;                  // remove the bank's documents whose ids come again
  std::optional<Grammar> grammar{};      // that hears plain text; by default, english
  bool by_line = false;                  // each line of plain text is one sentence
  unsigned threads = 0;                  // 0 for all cores
  std::size_t memory = std::size_t{1} << 30U;
  CancelToken cancel{};
  /// Both are called on the calling thread.
  std::function<void(const LoadProgress&)> progress{};
  std::function<void(const std::string&)> notice{};
  bool tokenised = false;  // each line of plain text is one sentence, whose words stand between spaces
  /// Makes a document of each record of JSON Lines or CSV, with the text in this field. The field `id` is the
  /// document's id, and any other becomes `doc.KEY`.
  std::string text_field{};
  /// A CSV or TSV file with a header. Its first column names a document or a file, and any other becomes
  /// `doc.KEY`.
  std::filesystem::path metadata{};
  bool strict = false;  // a sentence that the rules refuse stays unparsed, and does not go to the fallback
  std::vector<std::string>
      columns{};  // of a vertical file, such as word, tag and lemma; by default, as it declares
};

struct LoadSummary {
  std::uint64_t files = 0;
  std::uint64_t documents = 0;
  std::uint64_t sentences = 0;
  std::uint64_t proplets = 0;
  std::uint64_t skipped_sentences = 0;
  std::uint64_t unparsed_sentences = 0;  // of plain text; they are kept as unlinked words
  std::uint64_t replaced_documents = 0;
  std::uint64_t fallback_sentences = 0;  // that the rules refused, and the fallback heard
};

/// Loads files, folders (searched through, in name order) or "-" for standard input. All or nothing: bad
/// input is an error that names file, line and cause, and the bank stays as it was.
LoadSummary load(WordBank& bank, const std::vector<std::filesystem::path>& paths,
                 const LoadOptions& options = {});
LoadSummary load(WordBank& bank, const std::filesystem::path& path, const LoadOptions& options = {});
/// The same for the content of one file. `name`, whole, stands where a file's base name would.
LoadSummary load_text(WordBank& bank, std::string_view content, const std::string& name,
                      const LoadOptions& options = {});

/// A file such as a query or a grammar, or standard input for "-", as UTF-8 with \n line ends, whatever its
/// compression and line ends. An empty `encoding` is detected, and `notice` hears of a guess.
std::string read_text_file(const std::filesystem::path& path, const std::string& encoding = {},
                           const std::function<void(const std::string&)>& notice = {});
/// Reads standard input in the same way, but a line at a time: each call of the result waits for one line,
/// and gives none at the end. A line with damaged bytes is passed on as it is.
std::function<std::optional<std::string>()> read_input_lines(
    const std::string& encoding = {}, const std::function<void(const std::string&)>& notice = {},
    const CancelToken& cancel = {});

/// Visits each sentence that holds a match of the query once, in the bank's order, or all for an empty query.
/// `notice` hears the query's warnings.
void for_each_sentence(const Snapshot& snapshot, std::string_view query, const QueryOptions& options,
                       const std::function<void(const Sentence&)>& visit,
                       const std::function<void(const std::string&)>& notice = {});

struct ExportOptions {
  CorpusFormat format = CorpusFormat::conllu;
  std::string query{};  // if not empty, only the sentences that it matches
  Parameters parameters{};
  CancelToken cancel{};
  std::function<void(double share)> progress{};
  std::function<void(const std::string&)> notice{};
};

/// Returns the number of sentences written. It stops with an io error if the stream fails.
std::uint64_t export_corpus(const Snapshot& snapshot, std::ostream& out, const ExportOptions& options = {});

/// Spells sentences, such as those of parse(), as an export would. Those that are in no bank get the sentence
/// ids from `first_id` on.
std::string to_conllu(const std::vector<Sentence>& sentences, std::uint64_t first_id = 1);

}  // namespace proplet
