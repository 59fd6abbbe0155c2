#pragma once

// What the readers of the corpus formats share.

#include <proplet/corpus.hpp>

#include <set>
#include <unordered_map>

#include "lang/io/session/metadata.hpp"
#include "lang/io/session/replacements.hpp"
#include "lang/io/session/skipped_files.hpp"
#include "lang/io/session/unnamed_documents.hpp"
#include "lang/io/text/text_input.hpp"

namespace proplet::corpus {

/// One of a load's inputs.
struct SourceFile {
  std::uint64_t number = 0;  // from 1
  std::string path{};
};

/// One load, as a format's reader sees it. For the calling thread only.
class LoadContext {
 public:
  LoadContext(Transaction& transaction, const LoadOptions& options);

  [[nodiscard]] Transaction& transaction() { return transaction_; }
  [[nodiscard]] const LoadOptions& options() const { return options_; }
  /// The threads asked for, or fewer if their jobs would fill more than a quarter of the load's memory.
  [[nodiscard]] unsigned affordable_threads(std::size_t bytes_per_job) const;
  /// For sentences that name no document: its id and its file are the base name of the current file.
  [[nodiscard]] const Document& file_document() const { return file_document_; }
  [[nodiscard]] const SourceFile& file() const { return file_; }

  /// Later sentences go into a new document. Call it just before the document's first sentence: no
  /// document is open when a reader starts.
  void begin_document(const Document& document) { begin_document(document, file_, {}); }
  /// The same for a document that may come from an earlier file, and has fields of its own.
  void begin_document(const Document& document, const SourceFile& file, Fields fields);
  /// Later sentences continue the document with this id that this load began last, else a new one.
  void continue_document(const Document& document);
  /// Counts a document that is about to begin. If the bank had its id, replaces that one or warns. Returns
  /// the comments to add to its first sentence: its own fields, and over them those of the metadata.
  [[nodiscard]] Fields admit_document(const std::string& id, const SourceFile& file, Fields fields = {},
                                      bool is_guess = false);
  /// Of the document that was admitted last.
  [[nodiscard]] const Replacements& replacements() const { return replacements_; }
  /// Null unless the load replaces, and the bank has such documents.
  [[nodiscard]] const conllu::UnnamedDocuments* unnamed_documents();
  /// Whether this load has begun a document with this id.
  [[nodiscard]] bool has_admitted(const std::string& id) const { return file_of_id_.contains(id); }

  /// Appends to the transaction, counts the sentence, and returns its first prn.
  Prn append(Sentence sentence);
  /// Counts sentences that were appended in another way. Like append(), it reports progress, and throws
  /// if the load was cancelled.
  void count(std::uint64_t sentences, std::uint64_t proplets);
  void count_heard(bool is_unparsed, bool is_by_fallback) {
    summary_.unparsed_sentences += is_unparsed ? 1 : 0;
    summary_.fallback_sentences += is_by_fallback ? 1 : 0;
  }
  /// Where the counters of the hear grammar stood after the last plain text; empty before the first.
  [[nodiscard]] std::vector<std::uint64_t>& last_counts() { return last_counts_; }
  /// Throws the sentence's error or, with skip_bad, counts, names and saves it.
  void reject(CorpusFormat format, const BadSentence& bad);
  void notice(const std::string& message) const;
  /// For what many files of a folder are likely to share. Only the first place is named.
  void notice_once(const std::string& place, std::string_view remark);

  // For load(), around the readers.

  /// `share` says how much of the whole load's input has been read.
  void begin_file(const std::string& path, const std::string& base_name,
                  std::function<std::optional<double>()> share);
  /// The caller has said which document the input is, so no other is guessed.
  void trust_name() { trusts_name_ = true; }
  /// `share` is not asked again.
  void end_file();
  /// Gives the last notice, and flushes the file of skipped sentences.
  LoadSummary finish();

 private:
  void report_progress();

  Transaction& transaction_;
  const LoadOptions& options_;
  SourceFile file_;
  Document file_document_;
  Metadata metadata_;
  Fields fields_;  // for the next sentence, which begins a document
  std::function<std::optional<double>()> share_;
  LoadSummary summary_;
  std::unordered_map<std::string, std::uint64_t> file_of_id_;  // the last file that began each document
  std::uint64_t repeated_ids_ = 0;
  std::uint64_t reported_proplets_ = 0;
  std::vector<std::uint64_t> last_counts_;
  SkippedFiles skipped_;
  Replacements replacements_;
  bool trusts_name_ = false;
  std::optional<conllu::UnnamedDocuments> unnamed_;
  std::set<std::string> remarks_;
};

void read_conllu(TextInput& input, LoadContext& context);
void read_vrt(TextInput& input, LoadContext& context);
void read_proplets(TextInput& input, LoadContext& context);
void read_jsonl(TextInput& input, LoadContext& context);

}  // namespace proplet::corpus
