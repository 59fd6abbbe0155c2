// Writes files of bracket notation.

#include <fmt/format.h>

#include "lang/io/proplets/record_writer.hpp"
#include "query/parse/reading.hpp"
#include "storage/base/spelling.hpp"

namespace proplet::corpus {
namespace {

/// In a list, the parser takes a bare `fnc:` for a missing comma.
std::string listed(const std::string& text) {
  return text.size() > 1 && text.find(':') != std::string::npos ? spelling::quoted(text)
                                                                : spelling::word(text);
}

std::string attribute(const std::string& name) {
  return syntax::grammar::wide_space_bytes(name) != 0 ? spelling::quoted(name) : spelling::attribute(name);
}

class PropletsWriter : public RecordWriter {
 public:
  using RecordWriter::RecordWriter;

 private:
  void write_links(const std::vector<std::string>& declared, std::string& out) const override {
    out += proplets_export_header(declared);
  }

  void write_document(const Document& document, bool continued, std::string& out) const override {
    out += fmt::format("\n[doc: {}, file: {}{}]\n", spelling::word(document.id),
                       spelling::word(document.file), continued ? ", continued: true" : "");
  }

  void write_header(const Sentence& sentence, std::string& out) const override {
    out += fmt::format("\n[sent: {}", sentence.number);
    for (const auto& [key, value] : sentence.meta) {
      out += fmt::format(", {}: {}", attribute(meta_attribute(key)), spelling::word(value));
    }
    if (sentence.treebank) out += ", treebank: true";
    if (!sentence.source.empty()) out += ", source: " + spelling::quoted(encoded_source(sentence));
    out += "]\n";
  }

  void write_feature(const Feature& feature, Prn from, std::string& out) const {
    out.append(", ").append(attribute(feature.attribute)) += ':';
    const bool links = is_link(feature.attribute);
    for (const Value& value : feature.values) {
      out += ' ';
      if (value.kind == Value::Kind::gap) {
        out += '#';
        continue;
      }
      out += feature.values.size() > 1 ? listed(value.text) : spelling::word(value.text);
      if (value.kind == Value::Kind::plain) {
        if (links) out += "@0";
      } else if (value.ambiguous) {
        out += '@' + to_string(value.target);
      } else if (value.target.prn != from) {
        out += '@' + std::to_string(value.target.prn);
      }
    }
  }

  void write_proplet(const Proplet& proplet, std::string& out) const override {
    out += fmt::format("[{}: {}", attribute(proplet.kind), spelling::word(proplet.core));
    for (const Feature& feature : proplet.features) write_feature(feature, proplet.prn, out);
    if (proplet.subject) out += ", subject: true";
    if (proplet.area == Area::context) out += ", area: context";
    if (proplet.mode == Mode::absolute) out += ", mode: absolute";
    out += fmt::format(", prn: {}, wrn: {}, head: {}]\n", proplet.prn, proplet.wrn, proplet.head);
  }
};

}  // namespace

std::string proplets_export_header(const std::vector<std::string>& links) {
  std::string header = fmt::format("[export: {}, links:", notation::export_version);
  for (const std::string& name : links) header += ' ' + listed(name);
  return header + "]\n";
}

std::unique_ptr<SentenceWriter> make_proplets_writer(const Snapshot& snapshot) {
  return std::make_unique<PropletsWriter>(snapshot);
}

}  // namespace proplet::corpus
