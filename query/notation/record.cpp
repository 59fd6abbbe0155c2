#include "query/notation/record.hpp"

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "query/notation/values.hpp"
#include "storage/base/spelling.hpp"
#include "storage/base/text.hpp"

namespace proplet::notation {
namespace {

constexpr std::string_view meta_prefix = "meta.";
constexpr std::uint32_t max_wrn = std::numeric_limits<std::int32_t>::max();

bool is_meta(std::string_view name) {
  return name == "text" || name == "sent_id" || name.starts_with(meta_prefix);
}
bool is_verb_alias(std::string_view name) { return name == "n/v" || name == "a/v"; }

/// A header has an attribute that marks it, and no attribute that a proplet would need.
bool is_header(const syntax::Pattern& pattern, auto marks, std::initializer_list<std::string_view> others) {
  bool marked = false;
  for (const syntax::Feature& feature : pattern.features) {
    if (marks(feature.attribute)) {
      marked = true;
    } else if (std::ranges::find(others, feature.attribute) == others.end()) {
      return false;
    }
  }
  return marked;
}

LinksHeader read_links_header(const ValueReader& reader, const syntax::Pattern& pattern) {
  LinksHeader header;
  for (const syntax::Feature& feature : pattern.features) {
    if (feature.attribute == "export") {
      if (reader.text(feature) != std::to_string(export_version)) {
        reader.fail(feature,
                    fmt::format("this export is in a format other than {}; it needs a newer PropletDB",
                                export_version));
      }
      header.exported = true;
      continue;
    }
    for (std::string& name : reader.texts(feature)) {
      if (!spelling::can_link(name)) {
        reader.fail(feature, spelling::attribute(name) + " cannot be a link attribute");
      }
      header.attributes.push_back(std::move(name));
    }
  }
  return header;
}

DocumentHeader read_document_header(const ValueReader& reader, const syntax::Pattern& pattern) {
  DocumentHeader header;
  for (const syntax::Feature& feature : pattern.features) {
    if (feature.attribute == "doc") header.id = reader.text(feature);
    if (feature.attribute == "file") header.file = reader.text(feature);
    if (feature.attribute == "continued") header.continued = reader.choice(feature, "true", "false");
  }
  return header;
}

bool read_sentence_fact(const ValueReader& reader, const syntax::Feature& feature, SentenceFacts& facts) {
  const std::string_view name = feature.attribute;
  if (name == "sent") {
    facts.sent = reader.number(feature, reader.text(feature), 0, max_prn);
  } else if (name == "doc") {
    facts.doc = reader.text(feature);
  } else if (is_meta(name)) {
    facts.meta.emplace_back(name.substr(name.starts_with(meta_prefix) ? meta_prefix.size() : 0),
                            fmt::to_string(fmt::join(reader.texts(feature), " ")));
  } else {
    return false;
  }
  return true;
}

SentenceFacts read_sentence_header(const ValueReader& reader, const syntax::Pattern& pattern) {
  SentenceFacts facts;
  for (const syntax::Feature& feature : pattern.features) {
    if (feature.items.empty() || read_sentence_fact(reader, feature, facts)) continue;
    if (feature.attribute == "treebank") {
      facts.treebank = reader.choice(feature, "true", "false");
    } else if (!absl::Base64Unescape(reader.text(feature), &facts.source)) {
      reader.fail(feature, damaged_source);
    }
  }
  return facts;
}

void read_prn(const ValueReader& reader, const syntax::Feature& feature, TypedProplet& typed) {
  std::string digits = reader.text(feature);
  if (digits.starts_with("a-") || digits.starts_with("e-")) {
    typed.prn_prefix = typed.proplet.mode = digits.front() == 'a' ? Mode::absolute : Mode::episodic;
    digits.erase(0, 2);
  }
  typed.proplet.prn = reader.number(feature, digits, 1, max_prn);
}

void read_head(const ValueReader& reader, const syntax::Feature& feature, TypedProplet& typed) {
  std::vector<Value> values = reader.values(feature, true);
  typed.states_head = true;
  if (values.empty()) return;
  if (values.size() > 1 || values.front().kind != Value::Kind::link) {
    reader.fail(feature, "head takes one word number, or one core value of the sentence");
  }
  if (values.front().target.prn == 0 && text::parse_integer(values.front().text)) {
    typed.proplet.head = static_cast<std::uint32_t>(reader.number(feature, values.front().text, 0, max_wrn));
  } else {
    typed.head_link = std::move(values.front());
  }
}

void read_reserved(const ValueReader& reader, const syntax::Feature& feature, TypedProplet& typed) {
  const std::string_view name = feature.attribute;
  Proplet& proplet = typed.proplet;
  if (name == "prn") {
    read_prn(reader, feature, typed);
  } else if (name == "wrn") {
    proplet.wrn = static_cast<std::uint32_t>(reader.number(feature, reader.text(feature), 1, max_wrn));
  } else if (name == "head") {
    read_head(reader, feature, typed);
  } else if (name == "subject") {
    proplet.subject = reader.choice(feature, "true", "false");
  } else if (name == "area") {
    proplet.area = reader.choice(feature, "language", "context") ? Area::language : Area::context;
  } else if (name == "mode") {
    proplet.mode = reader.choice(feature, "episodic", "absolute") ? Mode::episodic : Mode::absolute;
  } else if (name == "form" || name == "deprel") {
    reader.fail(feature, fmt::format("{} is a name for searching; store it as {}", name,
                                     name == "form" ? "sur" : "rel"));
  } else if (name == "core" || name == "lemma" || name == "kind" || is_verb_alias(name)) {
    reader.fail(
        feature,
        fmt::format(
            "{} cannot be stored: a proplet starts with its kind and its core value, as in [noun: dog]",
            name));
  } else if (!read_sentence_fact(reader, feature, typed.sentence)) {
    reader.fail(feature, fmt::format("{} cannot be stored in a proplet: the bank works it out", name));
  }
}

void add_feature(const ValueReader& reader, const syntax::Feature& feature, bool link, Proplet& proplet) {
  std::vector<Value> values = reader.values(feature, link);
  if (values.empty()) return;
  const auto earlier = std::ranges::find(proplet.features, feature.attribute, &Feature::attribute);
  if (earlier != proplet.features.end()) {
    std::ranges::move(values, std::back_inserter(earlier->values));
  } else {
    proplet.features.push_back({feature.attribute, std::move(values)});
  }
}

TypedProplet read_proplet(const ValueReader& reader, const syntax::Pattern& pattern,
                          const AttributeSet& links) {
  if (pattern.features.size() > max_attributes) {
    reader.fail(pattern.features[max_attributes],
                fmt::format("too many attributes: the limit is {}", max_attributes));
  }
  TypedProplet typed;
  Proplet& proplet = typed.proplet;
  proplet.features.reserve(pattern.features.size());
  for (const syntax::Feature& feature : pattern.features) {
    const std::string& name = feature.attribute;
    if (name.empty()) reader.fail(feature, "an attribute needs a name");
    const bool reserved = spelling::is_reserved(name);
    // The book writes `sur` above the core attribute.
    if (proplet.kind.empty() && name != "sur" && (!reserved || is_verb_alias(name))) {
      if (std::ranges::count(spelling::standard_links, name) != 0) {
        reader.fail(
            feature,
            name + " holds links, so it cannot be the core attribute, which comes first, as in [noun: dog]");
      }
      proplet.kind = reserved ? "verb" : name;
      proplet.core = reader.text(feature);
      if (proplet.core.empty()) reader.fail(feature, "the core value is empty");
    } else if (!reserved) {
      add_feature(reader, feature, links.contains(name), proplet);
    } else if (!feature.items.empty()) {
      read_reserved(reader, feature, typed);
    }
  }
  return typed;
}

/// A sentence's header with a key of the user's own must not pass for a proplet of that kind.
void refuse_spoilt_header(const ValueReader& reader, const syntax::Pattern& pattern, const Proplet& proplet) {
  const std::string& first = pattern.features.front().attribute;
  const std::string& kind = proplet.kind;
  if (proplet.prn != 0 || (first != "sent" && !is_meta(first))) return;
  if (kind == "noun" || kind == "verb" || kind == "adj" || kind == "fw") return;
  for (const syntax::Feature& feature : pattern.features) {
    const std::string& name = feature.attribute;
    if (spelling::is_reserved(name) || name == "treebank" || name == "source") continue;
    reader.fail(feature, fmt::format("a sentence's header has no attribute {}: write meta.{} for a note, or "
                                     "begin a proplet with its core attribute",
                                     spelling::attribute(name), name));
  }
}

}  // namespace

Record read_record(const syntax::SourceText& source, const syntax::Pattern& pattern,
                   const AttributeSet& links, const Parameters& parameters) {
  if (!pattern.label.empty()) source.fail(pattern.span, "a proplet that is stored has no label");
  const ValueReader reader(source, parameters);
  if (is_header(pattern, [](std::string_view name) { return name == "links"; }, {"export"})) {
    return read_links_header(reader, pattern);
  }
  if (is_header(pattern, [](std::string_view name) { return name == "doc"; }, {"file", "continued"})) {
    return read_document_header(reader, pattern);
  }
  if (is_header(pattern, [](std::string_view name) { return name == "sent" || is_meta(name); },
                {"doc", "treebank", "source"})) {
    return read_sentence_header(reader, pattern);
  }
  TypedProplet typed = read_proplet(reader, pattern, links);
  if (typed.proplet.kind.empty()) {
    source.fail(pattern.span, "a proplet needs a core attribute, such as noun, verb or adj");
  }
  refuse_spoilt_header(reader, pattern, typed.proplet);
  return typed;
}

}  // namespace proplet::notation
