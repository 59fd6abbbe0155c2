#pragma once

#include "lang/io/session/sentence_writer.hpp"
#include "query/notation/record.hpp"

namespace proplet::corpus {

/// Decides which records an export has. A subclass spells them, one a line.
class RecordWriter : public SentenceWriter {
 public:
  explicit RecordWriter(const Snapshot& snapshot);
  void write(const Sentence& sentence, std::string& out) final;

 protected:
  [[nodiscard]] bool is_link(std::string_view attribute) const { return links_.contains(attribute); }
  /// `text` and `sent_id` as they are, any other key as `meta.KEY`.
  static std::string meta_attribute(const std::string& key);
  /// In Base64, as it need not be text, and must not be normalised.
  static std::string encoded_source(const Sentence& sentence);

 private:
  virtual void write_links(const std::vector<std::string>& declared, std::string& out) const = 0;
  virtual void write_document(const Document& document, bool continued, std::string& out) const = 0;
  virtual void write_header(const Sentence& sentence, std::string& out) const = 0;
  virtual void write_proplet(const Proplet& proplet, std::string& out) const = 0;

  notation::AttributeSet links_;
  std::vector<std::string> declared_;
  std::optional<std::uint64_t> document_;
  std::vector<bool> begun_;  // by document number
};

}  // namespace proplet::corpus
