#pragma once

// The attributes that every proplet answers to. Queries read them from pages (engine/match/attribute.cpp),
// and values_of() from a sentence in memory. Both take the names from here.

#include <array>
#include <string_view>

namespace proplet::storage {

enum class AttributeSource {
  unknown,
  stored,
  core_of_kind,  // `noun`, as in $x.noun
  core,
  sur,
  kind,
  area,
  mode,
  subject,
  id,
  prn,
  wrn,
  head,
  dep,
  left,
  right,
  // These are the same for a whole sentence.
  sent,
  meta,
  doc,
  file,
  doc_meta,
};

struct AttributeName {
  std::string_view name;
  AttributeSource source;
  std::string_view canonical = name;
  std::string_view key = name;  // of a sentence's or a document's comment
};

inline constexpr std::array<AttributeName, 21> built_in_attributes = {{
    {"core", AttributeSource::core},
    {"lemma", AttributeSource::core, "core"},
    {"sur", AttributeSource::sur},
    {"form", AttributeSource::sur, "sur"},
    {"deprel", AttributeSource::stored, "rel"},
    {"kind", AttributeSource::kind},
    {"area", AttributeSource::area},
    {"mode", AttributeSource::mode},
    {"subject", AttributeSource::subject},
    {"id", AttributeSource::id},
    {"prn", AttributeSource::prn},
    {"wrn", AttributeSource::wrn},
    {"head", AttributeSource::head},
    {"dep", AttributeSource::dep},
    {"left", AttributeSource::left},
    {"right", AttributeSource::right},
    {"sent", AttributeSource::sent},
    {"text", AttributeSource::meta},
    {"sent_id", AttributeSource::meta},
    {"doc", AttributeSource::doc},
    {"file", AttributeSource::file},
}};

inline constexpr std::string_view meta_prefix = "meta.";
/// `doc.KEY` is the comment `doc.KEY` of the document's first sentence, or else its comment `KEY`.
inline constexpr std::string_view document_prefix = "doc.";

/// Any name that is not built in has the source `stored`. The result is a view of the name.
inline AttributeName look_up_attribute(std::string_view name) {
  for (const AttributeName& known : built_in_attributes) {
    if (known.name == name) return known;
  }
  if (name.starts_with(meta_prefix))
    return {name, AttributeSource::meta, name, name.substr(meta_prefix.size())};
  if (name.starts_with(document_prefix))
    return {name, AttributeSource::doc_meta, name, name.substr(document_prefix.size())};
  return {name, AttributeSource::stored};
}

}  // namespace proplet::storage
