#include "lang/io/proplets/record_writer.hpp"

#include <absl/strings/escaping.h>

#include "storage/base/spelling.hpp"

namespace proplet::corpus {

RecordWriter::RecordWriter(const Snapshot& snapshot)
    : links_(spelling::standard_links.begin(), spelling::standard_links.end()) {
  for (const std::string& attribute : snapshot.link_attributes()) {
    if (links_.insert(attribute).second) declared_.push_back(attribute);
  }
}

void RecordWriter::write(const Sentence& sentence, std::string& out) {
  if (!document_) write_links(declared_, out);
  if (document_ != sentence.document_number) {
    document_ = sentence.document_number;
    if (begun_.size() <= *document_) begun_.resize(*document_ + 1);
    write_document(sentence.document, begun_[*document_], out);
    begun_[*document_] = true;
  }
  write_header(sentence, out);
  for (const Proplet& proplet : sentence.proplets) write_proplet(proplet, out);
}

std::string RecordWriter::meta_attribute(const std::string& key) {
  return key == "text" || key == "sent_id" ? key : "meta." + key;
}

std::string RecordWriter::encoded_source(const Sentence& sentence) {
  return absl::Base64Escape(sentence.source);
}

}  // namespace proplet::corpus
