#pragma once

#include <proplet/word_bank.hpp>

namespace proplet::corpus {

/// Spells sentences in one format. They come in the bank's order, and may be only some of them.
class SentenceWriter {
 public:
  virtual ~SentenceWriter() = default;
  /// Appends the sentence to `out`, after any header that the file or the sentence's document needs.
  virtual void write(const Sentence& sentence, std::string& out) = 0;
  /// Appends what ends the file.
  virtual void finish(std::string& /*out*/) {}
};

/// `whole_bank` is false where a query chose the sentences.
std::unique_ptr<SentenceWriter> make_conllu_writer(bool whole_bank);
std::unique_ptr<SentenceWriter> make_vrt_writer();
std::unique_ptr<SentenceWriter> make_proplets_writer(const Snapshot& snapshot);
std::unique_ptr<SentenceWriter> make_jsonl_writer(const Snapshot& snapshot);

/// The line that begins an export, with the link attributes beyond the standard ones.
std::string proplets_export_header(const std::vector<std::string>& links);
std::string jsonl_export_header(const std::vector<std::string>& links);

}  // namespace proplet::corpus
