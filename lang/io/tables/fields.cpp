#include "lang/io/tables/fields.hpp"

#include <algorithm>
#include <map>

#include "lang/io/text/cleaning.hpp"

namespace proplet::corpus {
namespace {

std::string spelt_as_key(std::string_view name) {
  std::string key = prose::with_single_spaces(name);
  std::ranges::replace_if(
      key, [](char c) { return c == ' ' || c == '='; }, '_');
  return key;
}

}  // namespace

bool is_reserved_key(std::string_view name) {
  const std::string key = spelt_as_key(name);
  return key == "text" || key == "sent_id" || key == "last_idy" || key.starts_with("newdoc") ||
         key.starts_with("newpar") || key.starts_with("global.");
}

std::string key_for(std::string_view name) {
  return (is_reserved_key(name) ? "field_" : "") + spelt_as_key(name);
}

void add_field(Fields& fields, const std::string& key, std::string_view value) {
  std::string line = prose::with_single_spaces(value);
  if (!key.empty() && !line.empty()) fields.emplace_back(key, std::move(line));
}

void overlay(Fields& fields, const Fields& newer) {
  std::multimap<std::string, std::size_t> places;
  for (std::size_t i = 0; i < fields.size(); ++i) places.emplace(fields[i].first, i);
  for (const auto& field : newer) {
    const auto place = places.lower_bound(field.first);
    if (place == places.end() || place->first != field.first) {
      fields.push_back(field);
    } else {
      fields[place->second] = field;
      places.erase(place);
    }
  }
}

void set_comments(storage::SentenceRecord& sentence, const Fields& fields) {
  if (fields.empty()) return;
  Fields comments;
  std::string_view meta = sentence.meta;
  for (std::string_view key, value; storage::take_meta(meta, key, value);) comments.emplace_back(key, value);
  overlay(comments, fields);
  sentence.meta.clear();
  for (const auto& [key, value] : comments) storage::append_meta(sentence.meta, key, value);
}

}  // namespace proplet::corpus
