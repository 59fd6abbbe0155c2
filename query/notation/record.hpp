#pragma once

// What one pair of brackets says when it is data: a proplet, or a header for the proplets after it.

#include <proplet/model.hpp>

#include <map>
#include <set>
#include <variant>

#include "query/source_text.hpp"

namespace proplet::notation {

inline constexpr std::uint64_t export_version = 1;
inline constexpr std::size_t max_attributes = 10'000;  // of one proplet
inline constexpr std::string_view damaged_source =
    "source is damaged: it must stay as export wrote it, or be left out";

using AttributeSet = std::set<std::string, std::less<>>;
using Parameters = std::map<std::string, std::string>;

/// `[links: det case]`, or `[export: 1, links: det case]`.
struct LinksHeader {
  std::vector<std::string> attributes;
  bool exported = false;
};

/// `[doc: id, file: name, continued: true]`.
struct DocumentHeader {
  std::string id;
  std::optional<std::string> file{};
  bool continued = false;
};

/// `[sent: 4, text: "..."]`, or the same attributes within a proplet.
struct SentenceFacts {
  std::optional<std::uint64_t> sent;
  std::vector<std::pair<std::string, std::string>> meta;
  std::optional<std::string> doc;
  bool treebank = false;
  std::string source;
};

/// A proplet as it was typed: a prn or wrn of 0 was left out.
struct TypedProplet {
  Proplet proplet;
  SentenceFacts sentence;
  bool states_head = false;
  std::optional<Value> head_link;  // where the head is not given as a word number
  std::optional<Mode> prn_prefix;  // the book's a-11 and e-23
};

using Record = std::variant<TypedProplet, SentenceFacts, DocumentHeader, LinksHeader>;

/// Values of the attributes in `links` become links. A variable that `parameters` names is that value.
Record read_record(const syntax::SourceText& source, const syntax::Pattern& pattern,
                   const AttributeSet& links, const Parameters& parameters);

}  // namespace proplet::notation
