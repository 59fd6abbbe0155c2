// Writes JSON Lines.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "lang/io/proplets/record_writer.hpp"

namespace proplet::corpus {
namespace {

std::string json(const std::string& text) {
  const auto is_safe = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_safe)) return '"' + text + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

template <typename Element>
std::string json_array(const std::vector<Element>& elements, auto spell) {
  std::string array = "[";
  for (const Element& element : elements) array.append(array.size() > 1 ? "," : "").append(spell(element));
  return array + ']';
}

std::string json_value(const Value& value, bool links, Prn from) {
  if (value.kind == Value::Kind::gap) return "null";
  if (!links) return json(value.text);
  // A string that looks like a gap or an address would be read as one.
  const bool simple = value.kind == Value::Kind::link && !value.ambiguous && value.target.prn == from &&
                      value.text != "#" && value.text.find('@') == std::string::npos;
  if (simple) return json(value.text);
  if (value.kind == Value::Kind::plain) return fmt::format(R"({{"core":{},"prn":0}})", json(value.text));
  return fmt::format(R"({{"core":{},"prn":{},"wrn":{}}})", json(value.text), value.target.prn,
                     value.target.wrn);
}

bool repeats_a_key(const Sentence& sentence) {
  std::set<std::string_view> keys;
  for (const auto& pair : sentence.meta) keys.insert(pair.first);
  return keys.size() != sentence.meta.size();
}

class JsonlWriter : public RecordWriter {
 public:
  using RecordWriter::RecordWriter;

 private:
  void write_links(const std::vector<std::string>& declared, std::string& out) const override {
    out += jsonl_export_header(declared);
  }

  void write_document(const Document& document, bool continued, std::string& out) const override {
    out += fmt::format("{{\"doc\":{},\"file\":{}{}}}\n", json(document.id), json(document.file),
                       continued ? ",\"continued\":true" : "");
  }

  void write_header(const Sentence& sentence, std::string& out) const override {
    out += fmt::format("{{\"sent\":{}", sentence.number);
    if (repeats_a_key(sentence)) {
      out += ",\"meta\":" + json_array(sentence.meta, [](const auto& pair) {
               return fmt::format("[{},{}]", json(pair.first), json(pair.second));
             });
    } else {
      for (const auto& [key, value] : sentence.meta)
        out += fmt::format(",{}:{}", json(meta_attribute(key)), json(value));
    }
    if (sentence.treebank) out += ",\"treebank\":true";
    if (!sentence.source.empty()) out += ",\"source\":" + json(encoded_source(sentence));
    out += "}\n";
  }

  void write_proplet(const Proplet& proplet, std::string& out) const override {
    out += fmt::format("{{\"kind\":{},\"core\":{}", json(proplet.kind), json(proplet.core));
    for (const Feature& feature : proplet.features) {
      const bool links = is_link(feature.attribute);
      const auto spell = [&](const Value& value) { return json_value(value, links, proplet.prn); };
      const bool single =
          !links && feature.values.size() == 1 && feature.values[0].kind == Value::Kind::plain;
      out.append(",").append(json(feature.attribute)).append(":");
      out += single ? spell(feature.values[0]) : json_array(feature.values, spell);
    }
    if (proplet.subject) out += R"(,"subject":true)";
    if (proplet.area == Area::context) out += R"(,"area":"context")";
    if (proplet.mode == Mode::absolute) out += R"(,"mode":"absolute")";
    out += fmt::format(",\"prn\":{},\"wrn\":{},\"head\":{}}}\n", proplet.prn, proplet.wrn, proplet.head);
  }
};

}  // namespace

std::string jsonl_export_header(const std::vector<std::string>& links) {
  return fmt::format("{{\"export\":{},\"links\":{}}}\n", notation::export_version, json_array(links, json));
}

std::unique_ptr<SentenceWriter> make_jsonl_writer(const Snapshot& snapshot) {
  return std::make_unique<JsonlWriter>(snapshot);
}

}  // namespace proplet::corpus
